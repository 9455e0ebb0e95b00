namespace IndexPortal.Files.Tests.Reading;

/// <summary>What a file says about its figures outside the cells that are read.</summary>
public class TellingSignsTests
{
    private static readonly object[] EventHeader = ["date", "id", "type", "amount"];

    [Theory]
    [InlineData("[$£-809]#,##0.00", "GBP")]
    [InlineData("#,##0.00 [$USD]", "USD")]
    [InlineData("\"$\"#,##0.00", "$")]
    [InlineData("#,##0.00\\ \"€\";[Red]\\-#,##0.00\\ \"€\"", "EUR")]
    [InlineData("_-£* #,##0.00_-", "GBP")]
    [InlineData("[$-409]#,##0.00", "")]
    [InlineData("#,##0.00_€", "")]
    [InlineData("0.00", "")]
    public void A_number_format_gives_an_amount_its_currency(string format, string currency)
    {
        var dividend = Assert.Single(Read("actions.xlsx", DividendShownAs(format)).Accept().Actions);

        Assert.Equal((1.125, currency), (dividend.Amount.Value, dividend.Currency ?? ""));
    }

    [Theory]
    [InlineData("{files: '*', values: {currency: USD}}", 1.125, "USD")]
    [InlineData("{files: '*', scale: {amount: 100}}", 112.5, "")]
    public void A_stated_currency_or_a_scale_overrules_the_format(string mapping, double amount, string currency)
    {
        var dividend = Assert.Single(Read("actions.xlsx", DividendShownAs("£0.00"), mapping).Accept().Actions);

        Assert.Equal((amount, currency), (dividend.Amount.Value, dividend.Currency ?? ""));
    }

    [Theory]
    [InlineData("2024-04-07 22:00:00")]
    [InlineData("2024-01-07T23:00")]
    [InlineData("14/04/2024 22:00")]
    public void Mondays_midnight_saved_as_UTC_without_a_zone_is_refused(string time) =>
        Read("prices.csv", $"date,id,close\n{time},A,1\n").IsRefused("line 2", "a day early");

    [Fact]
    public void Mondays_midnight_is_refused_in_a_workbook_too()
    {
        var time = new DateTime(2024, 4, 7, 22, 0, 0, DateTimeKind.Unspecified);
        var bytes = Save.Workbook(book => book.Sheet("Data", ["date", "id", "close"], [time, "A", 1]));

        Read("prices.xlsx", bytes).IsRefused("a day early");
    }

    [Theory]
    [InlineData("2024-04-07", "15:00:00")]
    [InlineData("2024-04-08", "22:00:00")]
    public void A_local_closing_time_is_dropped(string day, string time) =>
        Read("prices.csv", $"date,id,close\n{day} {time},A,1\n").Gives($"{day} A 1");

    [Fact]
    public void An_ex_date_that_differs_from_the_date_is_refused_until_a_mapping_chooses()
    {
        const string Text = "Date,Ex-Date,id,type,amount\n2024-04-02,2024-04-10,A,dividend,1.25\n";

        var mapped = Read("actions.csv", Text, "{files: '*', columns: {date: Ex-Date}}");

        Read("actions.csv", Text).IsRefused("line 2", "columns: {date: Ex-Date}");
        Assert.Equal(new DateOnly(2024, 4, 10), Assert.Single(mapped.Accept().Actions).Date);
    }

    [Theory]
    [InlineData("")]
    [InlineData("20240410")]
    public void An_ex_date_that_is_empty_or_agrees_does_no_harm(string exDate)
    {
        var reading = Read("actions.csv", $"Date,Ex-Date,id,type,amount\n2024-04-10,{exDate},A,dividend,1.25\n");

        Assert.Equal(new DateOnly(2024, 4, 10), Assert.Single(reading.Accept().Actions).Date);
    }

    [Fact]
    public void A_sheet_of_cancelled_events_is_not_read_as_live_ones()
    {
        var bytes = Save.Workbook(book =>
        {
            book.Sheet("Dividends", EventHeader, ["2024-04-10", "A", "dividend", 1]);
            book.Sheet("Cancelled", EventHeader, ["2024-04-10", "B", "dividend", 2]);
        });

        var mapped = Read("actions.xlsx", bytes, "{files: '*', sheet: Dividends}");

        Read("actions.xlsx", bytes).IsRefused("'Cancelled' is named like a list of cancelled events");
        Assert.Equal("A", Assert.Single(mapped.Accept().Actions).Id);
    }

    [Fact]
    public void A_rate_with_another_base_than_the_euro_is_refused()
    {
        const string Text = "date,base,currency,rate\n2024-04-08,EUR,CHF,0.98\n2024-04-08,USD,GBP,0.79\n";

        Read("fx.csv", Text).IsRefused("line 3", "only: {base: EUR}");
        Read("fx.csv", Text, "{files: '*', only: {base: EUR}}").Gives("2024-04-08 CHF 0.98");
    }

    [Theory]
    [InlineData("Cancelled", "values: {cancelled: no}")]
    [InlineData("old", "sheet: old")]
    [InlineData("Draft 2", "sheet: Draft 2")]
    [InlineData("Old events", "sheet: Old events")]
    [InlineData("DO NOT USE - see new file", "sheet: DO NOT USE - see new file")]
    public void An_only_sheet_that_is_named_as_not_live_is_refused_until_a_mapping_vouches(string sheet, string remedy)
    {
        Read("actions.xlsx", DividendIn(sheet)).IsRefused($"'{sheet}' is named like", remedy);
        Read("actions.xlsx", DividendIn(sheet), $"{{files: '*', {remedy}}}").Gives("2024-04-10 A Dividend 1");
    }

    [Theory]
    [InlineData("Old Mutual", false)]
    [InlineData("Excl. cancelled", false)]
    [InlineData("Copy of Sheet1", true)]
    public void Other_names_of_an_only_sheet_get_a_notice_at_most(string sheet, bool isNoted)
    {
        var reading = Read("actions.xlsx", DividendIn(sheet));

        reading.Gives("2024-04-10 A Dividend 1");
        Assert.Equal(isNoted, reading.Notices.Count > 0);
    }

    [Fact]
    public void Old_prices_are_history_unless_they_are_not_to_be_used()
    {
        Read("prices.xlsx", CloseIn("Old")).Noting("named like a leftover").Gives("2024-04-10 A 5");
        Read("prices.xlsx", CloseIn("Superseded")).IsRefused("named like a leftover");

        static byte[] CloseIn(string sheet) =>
            Save.Workbook(book => book.Sheet(sheet, ["date", "id", "close"], ["2024-04-10", "A", 5]));
    }

    [Fact]
    public void A_file_of_cancelled_events_can_take_them_back()
    {
        const string Text = "date,id,type,amount\n2024-04-10,A,dividend,1\n";

        var mapped = Read("actions_cancelled.csv", Text, "{files: '*', values: {cancelled: yes}}");

        Read("actions_cancelled.csv", Text).IsRefused("values: {cancelled: yes}");
        Assert.True(Assert.Single(mapped.Accept().Actions).Cancelled);
    }

    [Theory]
    [InlineData("fx", "date,currency,rate", "USD", "£0.00", "rate", "2024-04-10 USD 2")]
    [InlineData("fx", "date,CHF,USD", "", "£0.00", "rate", "2024-04-10 USD 2")]
    [InlineData("research", "date,id,revenue", "A", "\"$\"0", "revenue", "2024-04-10 A revenue=2")]
    [InlineData("research", "date,id,scope1", "A", "0 \"€\"", "scope1", "2024-04-10 A scope1=2")]
    [InlineData("shares", "date,id,shares", "A", "0 \"€\"", "shares", "2024-04-10 A 2")]
    public void A_format_that_contradicts_the_unit_is_refused_until_a_mapping_confirms(
        string table,
        string header,
        string subject,
        string format,
        string column,
        string row
    )
    {
        var bytes = FigureShownAs(header, subject, format);
        var remedy = $"scale: {{{column}: 1}}";

        Read($"{table}.xlsx", bytes).IsRefused("line 2", "number format", remedy);
        Read($"{table}.xlsx", bytes, $"{{files: '*', {remedy}}}").Gives(row);
    }

    [Theory]
    [InlineData("fx", "date,currency,rate", "USD", "\"$\"0.00", "2024-04-10 USD 2")]
    [InlineData("research", "date,id,revenue", "A", "0 \"€\"", "2024-04-10 A revenue=2")]
    [InlineData("research", "date,id,fines", "A", "£0", "2024-04-10 A fines=2")]
    public void A_format_that_fits_the_unit_does_no_harm(
        string table,
        string header,
        string subject,
        string format,
        string row
    ) => Read($"{table}.xlsx", FigureShownAs(header, subject, format)).Gives(row);

    [Fact]
    public void A_format_that_the_rows_currency_overrules_is_named() =>
        Read("actions.xlsx", DividendShownAs("£0.00"), "{files: '*', values: {currency: USD}}")
            .Noting("shown in GBP")
            .Gives("2024-04-10 A Dividend 1.125 USD");

    private static byte[] DividendIn(string sheet) =>
        Save.Workbook(book => book.Sheet(sheet, EventHeader, ["2024-04-10", "A", "dividend", 1]));

    private static byte[] FigureShownAs(string header, string subject, string format) =>
        Save.Workbook(book =>
        {
            var sheet = book.Sheet("Data", [.. header.Split(',')], ["2024-04-10", subject, 2]);
            sheet.Cell("C2").Style.NumberFormat.Format = format;
        });

    private static byte[] DividendShownAs(string format) =>
        Save.Workbook(book =>
        {
            var sheet = book.Sheet("Data", EventHeader, ["2024-04-10", "A", "dividend", 1.125]);
            sheet.Cell("D2").Style.NumberFormat.Format = format;
        });
}
