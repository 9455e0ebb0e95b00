namespace IndexPortal.Files.Tests.Reading;

/// <summary>What yfinance's download saves.</summary>
public class StackedHeaderTests
{
    private const string Row = "2024-03-04,9,19,10,20,300,400\n2024-03-05,9,,11,,500,\n";

    private const string Two =
        "Price,Adj Close,Adj Close,Close,Close,Volume,Volume\nTicker,A,B,A,B,A,B\nDate,,,,,,\n" + Row;

    private const string Adjusted =
        "Price,Close,High,Low,Open,Volume\nTicker,A,A,A,A,A\nDate,,,,,\n2024-03-04,10,11,8,9,300\n";

    [Theory]
    [InlineData("prices.csv", Two)]
    [InlineData("download.csv", Two)]
    [InlineData("prices.csv", "Price,Adj Close,,Close,,Volume,\nTicker,A,B,A,B,A,B\nDate,,,,,,\n" + Row)]
    [InlineData("prices.csv", "Ticker,A,B,A,B,A,B\nPrice,Adj Close,Adj Close,Close,Close,Volume,Volume\n" + Row)]
    [InlineData(
        "prices.csv",
        "Date,\"('Low', 'A')\",\"('Low', 'B')\",\"('Close', 'A')\",\"('Close', 'B')\","
            + "\"('Volume', 'A')\",\"('Volume', 'B')\"\n"
            + Row
    )]
    public void Each_ticker_gets_its_closes_and_volumes(string name, string text) =>
        Read(name, text).Noting("yfinance").Gives("2024-03-04 A 10 300", "2024-03-05 A 11 500", "2024-03-04 B 20 400");

    [Fact]
    public void A_download_without_adjusted_closes_beside_it_is_itself_adjusted()
    {
        Read("prices/A.csv", Adjusted).IsRefused("auto_adjust=False", "columns: {close: Close}");
        Read("prices/A.csv", Adjusted, "{files: '*', columns: {close: Close}}").Gives("2024-03-04 A 10 300");
    }

    [Fact]
    public void A_mapping_can_give_the_id_of_one_ticker_only()
    {
        const string Mapping = "{files: '*', columns: {close: Close}, values: {id: $name}}";

        Read("prices/X.csv", Adjusted, Mapping).Gives("2024-03-04 X 10 300");
        Read("prices/X.csv", Two, Mapping).IsRefused("several tickers");
    }

    [Fact]
    public void A_bad_cell_is_named_by_its_field_and_ticker() =>
        Read("prices.csv", Two.Replace(",20,", ",x,")).IsRefused("line 4, column 'Close B'");
}
