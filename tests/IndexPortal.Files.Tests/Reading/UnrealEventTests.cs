namespace IndexPortal.Files.Tests.Reading;

/// <summary>Events that a title, a name or a status calls cancelled or forecast.</summary>
public class UnrealEventTests
{
    private const string Header = "date,id,type,amount\n";
    private const string Row = "2021-03-04,A,dividend,2\n";
    private const string AsRead = "2021-03-04 A Dividend 2";

    [Theory]
    [InlineData("actions.csv", "Cancelled events\n" + Header + Row)]
    [InlineData("actions.csv", "Withdrawn dividends\n" + Header + Row)]
    [InlineData("actions.csv", Header + "Cancelled events\n" + Row)]
    [InlineData("actions/cancelled/2021-03.csv", Header + Row)]
    public void Cancelled_events_are_refused_until_a_mapping_says_what_they_are(string name, string text)
    {
        Read(name, text).IsRefused("list of cancelled events", "values: {cancelled: yes}");
        Read(name, text, "{files: '*', values: {cancelled: no}}").Gives(AsRead);
    }

    [Fact]
    public void A_heading_of_cancelled_events_between_rows_is_refused() =>
        Read("actions.csv", $"{Header}{Row}Cancelled events\n2021-03-05,B,dividend,1\n")
            .IsRefused("line 3", "may head");

    [Theory]
    [InlineData("actions.csv", "Dividends including cancelled ones\n")]
    [InlineData("actions.csv", "Dividend forecast\n")]
    [InlineData("actions-forecast.csv", "")]
    public void Looser_words_get_a_notice(string name, string title) =>
        Read(name, title + Header + Row).Noting("suggests").Gives(AsRead);

    [Theory]
    [InlineData("Cancelled")]
    [InlineData("Estimated")]
    public void A_status_that_is_not_real_is_refused_until_it_is_left_out(string status)
    {
        var text = $"date,id,type,amount,status\n2021-03-04,A,dividend,2,Confirmed\n2021-03-05,B,dividend,1,{status}\n";
        var remedy = $"except: {{status: {status}}}";

        Read("actions.csv", text).IsRefused("line 3", remedy);
        Read("actions.csv", text, $"{{files: '*', {remedy}}}").Gives(AsRead);
    }

    [Fact]
    public void A_sheet_of_forecasts_is_refused_until_the_other_is_named()
    {
        var bytes = Save.Workbook(book =>
        {
            book.Sheet("Confirmed", ["date", "id", "type", "amount"], ["2021-03-04", "A", "dividend", 2]);
            book.Sheet("Forecast", ["date", "id", "type", "amount"], ["2021-03-05", "B", "dividend", 1]);
        });

        Read("actions.xlsx", bytes).IsRefused("named like a forecast");
        Read("actions.xlsx", bytes, "{files: '*', sheet: Confirmed}").Gives(AsRead);
    }
}
