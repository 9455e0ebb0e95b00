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
    [InlineData("Shares in thousands")]
    [InlineData("Shares (thousands)")]
    [InlineData("All amounts in USD")]
    public void A_title_that_names_a_unit_gets_a_notice_until_a_mapping_settles_it(string title)
    {
        var text = $"{title}\ndate,id,shares\n2021-03-04,A,2\n";

        Read("shares.csv", text).Noting($"was not applied: '{title}'").Gives("2021-03-04 A 2");
        Read("shares.csv", text, "{files: '*', scale: {shares: 1000}}").Gives("2021-03-04 A 2000");
        Assert.Empty(Read("shares.csv", text, "{files: '*', scale: {shares: 1000}}").Notices);
        Assert.Empty(Read("shares.csv", text, "{files: '*', header_line: 2}").Notices);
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

    [Theory]
    [InlineData("prices/field=adj_close/a.csv", "date,CCC,DDD")]
    [InlineData("prices.csv", "Date,Adj Close,Adj Close\n,CCC,DDD")]
    public void Closes_that_are_called_adjusted_get_a_notice(string name, string header) =>
        Read(name, $"{header}\n2024-04-08,48,19\n").Noting("suggests adjusted closes");

    [Theory]
    [InlineData("Adj Close", "{files: '*'}", true)]
    [InlineData("Adj Close", "{files: '*', wide: close}", false)]
    [InlineData("Unadjusted closes", "{files: '*'}", false)]
    [InlineData("Non-adjusted prices", "{files: '*'}", false)]
    public void A_sheet_of_adjusted_closes_gets_a_notice(string sheet, string mapping, bool isNoted)
    {
        var bytes = Save.Workbook(book => book.Sheet(sheet, ["date", "CCC", "DDD"], ["2024-04-08", 48, 19]));

        var notices = Read("prices.xlsx", bytes, mapping).Notices;

        Assert.Equal(isNoted, notices.Any(notice => notice.Contains("suggests adjusted", StringComparison.Ordinal)));
    }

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

    private static byte[] DividendShownAs(string format) =>
        Save.Workbook(book =>
        {
            var sheet = book.Sheet("Data", EventHeader, ["2024-04-10", "A", "dividend", 1.125]);
            sheet.Cell("D2").Style.NumberFormat.Format = format;
        });
}
