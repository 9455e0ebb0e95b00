namespace IndexPortal.Files.Tests.Reading;

/// <summary>Two companies under one ticker, and two sheets under one header.</summary>
public class TwinsTests
{
    private const string Members = "values: {index: P, from: 2021-03-04}";
    private const string Dividends = "values: {id: A, type: dividend}";

    [Fact]
    public void Two_members_with_one_ticker_are_refused_until_a_mapping_tells_them_apart()
    {
        const string Text = "Ticker,Name,Exchange\nA,Alpha,Paris\nA,Apex,Madrid\n";

        Read("members.csv", Text, $"{{files: '*', {Members}}}")
            .IsRefused("line 3", "'A' stands for two securities", "'Apex' on line 3 and 'Alpha' on line 2");
        Read("members.csv", Text, $"{{files: '*', {Members}, columns: {{id: Name}}}}")
            .Gives("P Alpha 2021-03-04", "P Apex 2021-03-04");
        Read("members.csv", Text, $"{{files: '*', {Members}, except: {{Exchange: Madrid}}}}").Gives("P A 2021-03-04");
    }

    [Theory]
    [InlineData("members.csv", "index,id,from,exchange\nP,A,2020-01-02,Paris\nP,A,2021-03-04,Madrid")]
    [InlineData("shares.csv", "date,id,shares,name\n2021-03-04,A,9,Alpha\n2021-03-04,A,9,Apex")]
    [InlineData("research.csv", "date,id,scope1,debt,isin\n2021-03-04,A,1,,FR0000120271\n2021-03-04,A,,2,US0378331005")]
    public void Other_tables_refuse_them_too(string name, string text) =>
        Read(name, text + "\n").IsRefused("line 3", "two securities");

    [Theory]
    [InlineData("members.csv", "index,id,from,to,name\nP,A,2020-01-02,2020-06-30,Alpha\nP,A,2021-03-04,,Apex")]
    [InlineData("members.csv", "index,id,from,name\nP,A,2021-03-04,Alpha S.A.\nP,A,2021-03-04,ALPHA SA")]
    [InlineData("shares.csv", "date,id,shares,name\n2021-03-04,A,9,Alpha\n2021-03-05,A,9,Apex")]
    public void A_new_name_or_another_spelling_is_no_second_company(string name, string text) =>
        Assert.Equal(2, Lines(Read(name, text + "\n").Accept()).Length);

    [Fact]
    public void Events_under_one_ticker_and_two_names_get_a_notice() =>
        Read("actions.csv", "date,id,name,type\n2021-03-04,A,Alpha,removal\n2021-03-05,A,Apex,removal\n")
            .Noting("'A' was taken for one security, although its name is 'Apex' on line 3");

    [Theory]
    [InlineData("Old", "named like a leftover")]
    [InlineData("Sheet2", "both have rows for A")]
    public void A_sheet_that_may_be_left_over_is_refused_until_a_mapping_chooses(string sheet, string cause)
    {
        var bytes = Workbook(sheet, "Sheet1");

        Read("actions.xlsx", bytes, $"{{files: '*', {Dividends}}}").IsRefused($"sheets '{sheet}' and 'Sheet1'", cause);
        Read("actions.xlsx", bytes, $"{{files: '*', {Dividends}, sheet: Sheet1}}")
            .Noting($"the sheet '{sheet}' was not read")
            .Gives("2021-03-04 A Dividend 1");
        Read("actions.xlsx", bytes, $"{{files: '*', {Dividends}, sheet: '*'}}")
            .Gives("2020-03-04 A Dividend 3", "2021-03-04 A Dividend 1");
    }

    [Fact]
    public void A_sheet_for_each_year_is_one_table() =>
        Read("actions.xlsx", Workbook("2020", "2021"), $"{{files: '*', {Dividends}}}")
            .Noting("sheets '2020', '2021' were read as one table")
            .Gives("2020-03-04 A Dividend 3", "2021-03-04 A Dividend 1");

    private static byte[] Workbook(string first, string second) =>
        Save.Workbook(book =>
        {
            book.Sheet(first, ["date", "amount"], [new DateOnly(2020, 3, 4), 3]);
            book.Sheet(second, ["date", "amount"], [new DateOnly(2021, 3, 4), 1]);
        });
}
