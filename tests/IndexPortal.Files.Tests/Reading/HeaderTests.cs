namespace IndexPortal.Files.Tests.Reading;

public class HeaderTests
{
    [Theory]
    [InlineData("Adj Close,Last,Close", "1,2,3")]
    [InlineData("Close,PX_LAST,Adj Close", "3,2,1")]
    [InlineData("Adj Close,Last", "1,3")]
    public void Close_comes_before_last_and_an_adjusted_close_is_never_used(string headers, string cells) =>
        Read("prices.csv", $"Date,Ticker,{headers}\n2021-03-04,A,{cells}\n").Gives("2021-03-04 A 3");

    [Fact]
    public void An_adjusted_close_alone_is_refused() =>
        Read("prices.csv", "Date,Ticker,Adj Close\n2021-03-04,A,1\n").IsRefused("line 1", "'close'", "as traded");

    [Fact]
    public void A_column_given_twice_is_refused() =>
        Read("prices.csv", "date,id,close,Close\n2021-03-04,A,1,2\n").IsRefused("'close' twice", "#3");

    [Fact]
    public void A_missing_column_is_named_although_another_delimiter_stumbles_on_the_quotes() =>
        Read("shares.csv", "\"date\";\"id, long\"\n\"2021-03-04\";\"A\"\n")
            .IsRefused("line 1", "needs the columns 'id', 'shares'");

    [Fact]
    public void An_unknown_header_that_may_be_an_optional_column_gets_a_notice() =>
        Read("shares.csv", "date,id,shares,FF_FACTOR\n2021-03-04,A,100,0.5\n")
            .Noting("not read: 'FF_FACTOR'")
            .Gives("2021-03-04 A 100");

    [Theory]
    [InlineData("Date")]
    [InlineData("Dates")]
    [InlineData("")]
    public void Wide_prices_have_a_column_for_each_security(string date) =>
        Read("prices.csv", $"{date};NA;0005;LOW\n2021-03-04;1,234;;7\n2021-03-05;#N/A N/A;2,5;8\n")
            .Gives("2021-03-04 NA 1.234", "2021-03-04 LOW 7", "2021-03-05 0005 2.5", "2021-03-05 LOW 8");

    [Theory]
    [InlineData("prices.csv", "Date,Open,High,Low,Kurs\n2021-03-04,1,2,3,4\n")]
    [InlineData("prices.csv", "Date,Kurs,Volume\n2021-03-04,1,2\n")]
    [InlineData("prices/AIR.csv", "Date,Kurs\n2021-03-04,1\n")]
    public void One_securitys_columns_are_not_taken_for_securities(string name, string text) =>
        Read(name, text).IsRefused("line 1", "'close'");

    [Fact]
    public void A_title_is_not_taken_for_a_wide_header() =>
        Read("prices.csv", "Date,Thursday\ndate,id,close\n2021-03-04,A,1\n").Gives("2021-03-04 A 1");

    [Fact]
    public void A_ticker_that_is_also_a_header_needs_wide_in_a_mapping()
    {
        const string Text = "Date,RIC,B\n2021-03-04,1,2\n";

        Read("prices.csv", Text).IsRefused("wide: close");
        Read("prices.csv", Text, "{files: '*', wide: close}").Gives("2021-03-04 RIC 1", "2021-03-04 B 2");
    }

    [Theory]
    [InlineData("prices/AIR.PA.csv", "AIR.PA")]
    [InlineData("prices/0005.txt", "0005")]
    [InlineData("prices/AIR.xlsm", "AIR")]
    [InlineData("prices/2021/03/x/NA.csv", "NA")]
    public void A_file_for_one_security_is_named_after_it(string name, string id) =>
        Read(name, "Date,Open,Close,Adj Close,Volume\n2021-03-04 00:00:00+01:00,9,10.5,8,300\n")
            .Gives($"2021-03-04 {id} 10.5 300");

    [Fact]
    public void An_ISIN_in_the_title_names_the_security() =>
        Read(
                "prices.csv",
                "\uFEFF\"History\"\nFR0000130809\nDate;Last;Close;\"Number of Shares\"\n31/12/2021;30.1;30.2;500\n"
            )
            .Gives("2021-12-31 FR0000130809 30.2 500");

    [Fact]
    public void The_ECBs_history_is_read_as_it_is() =>
        Read("eurofxref-hist.csv", "Date,USD,CYP,JPY,\n2021-03-05,1.19,N/A,129.125,\n2021-03-04,1.2,N/A,130,\n")
            .Gives("2021-03-05 USD 1.19", "2021-03-05 JPY 129.125", "2021-03-04 USD 1.2", "2021-03-04 JPY 130");

    [Fact]
    public void The_ECBs_daily_file_is_read_as_it_is() =>
        Read("eurofxref.csv", "Date, USD, CZK, \n4 March 2021, 1.2, 26.125, \n")
            .Gives("2021-03-04 USD 1.2", "2021-03-04 CZK 26.125");
}
