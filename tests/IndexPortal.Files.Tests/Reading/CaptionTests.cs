namespace IndexPortal.Files.Tests.Reading;

/// <summary>Titles and names that give a unit, or say that closes are adjusted.</summary>
public class CaptionTests
{
    private const string Shares = "date,id,shares\n2021-03-04,A,2\n";
    private const string Prices = "date,id,close,volume\n2021-03-04,A,150,2\n";
    private const string Revenue = "date,id,revenue\n2021-03-04,A,2\n";
    private const string Dividend = "date,id,type,amount\n2021-03-04,A,dividend,2\n";

    [Theory]
    [InlineData("shares", "Shares in thousands", Shares, "shares: 1000", "A 2000")]
    [InlineData("shares", "ACME shares outstanding (millions)", Shares, "shares: 1000000", "A 2000000")]
    [InlineData("shares", "All figures in '000", Shares, "shares: 1000", "A 2000")]
    [InlineData("prices", "Daily closes. Volume in thousands", Prices, "volume: 1000", "A 150 2000")]
    [InlineData("research", "Revenue in EUR billions", Revenue, "revenue: 1000", "A revenue=2000")]
    public void A_clear_unit_is_refused_until_it_is_scaled(
        string table,
        string title,
        string text,
        string scale,
        string row
    )
    {
        var scaled = Read($"{table}.csv", $"{title}\n{text}", $"{{files: '*', scale: {{{scale}}}}}");

        Read($"{table}.csv", $"{title}\n{text}").IsRefused(title, $"scale: {{{scale}}}");
        scaled.Gives($"2021-03-04 {row}");
        Assert.Empty(scaled.Notices);
    }

    [Theory]
    [InlineData("Rates in basis points", "10", "0.01", 0.1)]
    [InlineData("Rates as decimal fractions", "0.053", "100", 5.3)]
    public void An_interest_rate_in_another_unit_is_refused_until_it_is_scaled(
        string title,
        string written,
        string scale,
        double percent
    )
    {
        var text = $"{title}\ndate,name,percent\n2021-03-04,SOFR,{written}\n";
        var remedy = $"scale: {{percent: {scale}}}";

        Read("interest.csv", text).IsRefused(title, remedy);
        var scaled = Read("interest.csv", text, $"{{files: '*', {remedy}}}").Accept();
        Assert.Equal(percent, Assert.Single(scaled.Interest).Percent, precision: 12);
    }

    [Fact]
    public void Exchange_rates_that_a_title_turns_round_are_not_read_in_silence()
    {
        const string Rates = "date,currency,rate\n2021-03-04,CHF,0.9\n";

        Read("fx.csv", $"Euros per unit of currency\n{Rates}").IsRefused("euros per unit", "Convert the figures");
        Read("fx.csv", $"Rates per US dollar\n{Rates}").Noting("was not applied");
        Read("fx.csv", $"Units of currency per euro\n{Rates}").Gives("2021-03-04 CHF 0.9");
    }

    [Theory]
    [InlineData(Shares + "\nShares in thousands\n")]
    [InlineData("date,id,shares\nShares in thousands\n2021-03-04,A,2\n")]
    public void A_unit_in_a_footer_or_a_subtitle_counts_as_in_a_title(string text)
    {
        Read("shares.csv", text).IsRefused("scale: {shares: 1000}");
        Read("shares.csv", text, "{files: '*', scale: {shares: 1000}}").Gives("2021-03-04 A 2000");
        Read("shares.csv", text, "{files: '*', header_line: 1}").Gives("2021-03-04 A 2");
    }

    [Theory]
    [InlineData("actions", "Dividends in percent", Dividend, "A Dividend 2")]
    [InlineData("research", "All amounts in USD millions", Revenue, "A revenue=2")]
    public void A_unit_that_no_scale_converts_is_refused_until_confirmed(
        string table,
        string title,
        string text,
        string row
    )
    {
        Read($"{table}.csv", $"{title}\n{text}").IsRefused("Convert the figures", "header_line: 2");
        Read($"{table}.csv", $"{title}\n{text}", "{files: '*', header_line: 2}").Gives($"2021-03-04 {row}");
    }

    [Theory]
    [InlineData("shares", "Market value in millions", Shares, "A 2")]
    [InlineData("shares", "In millions of euros", Shares, "A 2")]
    [InlineData("shares", "In thousands except shares", Shares, "A 2")]
    [InlineData("shares", "All amounts in USD", Shares, "A 2")]
    [InlineData("research", "Revenue in millions", Revenue, "A revenue=2")]
    [InlineData("prices", "UK prices in pence", Prices, "A 150 2")]
    public void A_unit_that_may_be_about_other_figures_gets_a_notice(
        string table,
        string title,
        string text,
        string row
    ) => Read($"{table}.csv", $"{title}\n{text}").Noting($"was not applied: '{title}'").Gives($"2021-03-04 {row}");

    [Theory]
    [InlineData("shares", "BN", Shares, "A 2")]
    [InlineData("prices", "GBX", Prices, "A 150 2")]
    public void A_ticker_is_no_unit(string table, string title, string text, string row) =>
        Read($"{table}.csv", $"{title}\n{text}").Gives($"2021-03-04 {row}");

    [Theory]
    [InlineData("prices", "All prices in pence", Prices, "A 150 2 GBX")]
    [InlineData("actions", "Dividends (GBp)", Dividend, "A Dividend 2 GBX")]
    public void Pence_become_the_rows_currency(string table, string title, string text, string row) =>
        Read($"{table}.csv", $"{title}\n{text}").Noting("taken to be in pence").Gives($"2021-03-04 {row}");

    [Theory]
    [InlineData("prices/field=adj_close/a.csv", "date,CCC,DDD\n2024-04-08,48,\n", "wide: close")]
    [InlineData("prices-adjusted-close.csv", "date,id,close\n2024-04-08,CCC,48\n", "columns: {close: close}")]
    [InlineData("prices.csv", "Adjusted prices\ndate,id,Last\n2024-04-08,CCC,48\n", "columns: {close: Last}")]
    public void Closes_that_are_called_adjusted_are_refused_until_confirmed(string name, string text, string remedy)
    {
        Read(name, text).IsRefused("the closes are adjusted", remedy);
        Read(name, text, $"{{files: '*', {remedy}}}").Gives("2024-04-08 CCC 48");
    }

    [Fact]
    public void A_sheet_of_adjusted_closes_is_refused_until_the_other_is_named()
    {
        var bytes = Save.Workbook(book =>
        {
            book.Sheet("Adj Close", ["date", "CCC", "DDD"], ["2024-04-08", 47, 18]);
            book.Sheet("Unadjusted closes", ["date", "CCC", "DDD"], ["2024-04-08", 48, 19]);
        });

        Read("prices.xlsx", bytes).IsRefused("'Adj Close' says", "under 'sheet'");
        Read("prices.xlsx", bytes, "{files: '*', sheet: Unadjusted closes}")
            .Gives("2024-04-08 CCC 48", "2024-04-08 DDD 19");
    }

    [Theory]
    [InlineData("prices_without_adj_close.csv", "")]
    [InlineData("prices.csv", "Adjusted prices can be had from the sales desk\n")]
    public void A_remark_on_adjusted_closes_gets_a_notice(string name, string title) =>
        Read(name, title + Prices).Noting("suggests adjusted closes").Gives("2021-03-04 A 150 2");
}
