namespace IndexPortal.Files.Tests.Reading;

public class MappingChoiceTests
{
    private const string Investing =
        "\"Date\",\"Dernier\",\"Ouv.\",\"Plus Haut\",\"Plus Bas\",\"Vol.\",\"Variation %\"\n"
        + "\"04/03/2021\",\"1.020,50\",\"1.010,00\",\"1.030,00\",\"1.005,00\",\"12,5K\",\"0,50%\"\n";

    private const string Yahoo =
        "Date,Open,High,Low,Close,Adj Close,Volume,Dividends,Stock Splits\n"
        + "2021-03-04 00:00:00+01:00,9,11,8,10,7,300,0.0,0.0\n"
        + "2021-03-05 00:00:00+01:00,9,11,8,9.5,7,400,0.5,0.0\n";

    [Fact]
    public void A_mapping_for_each_years_column_reads_them_all() =>
        Read(
                "research.csv",
                "id,A,B\nX,1,2\n",
                """
                - {files: '*', columns: {scope1: A}, values: {date: 2020-12-31}}
                - {files: '*', columns: {scope1: B}, values: {date: 2021-12-31}}
                """
            )
            .Gives("2020-12-31 X b=2 scope1=1", "2021-12-31 X a=1 scope1=2");

    [Fact]
    public void A_mapping_for_each_block_reads_them_all()
    {
        var reading = Read(
            "prices.csv",
            "Date,Close,Date,Close\n2021-03-04,1,2021-03-05,2\n",
            """
            - {files: '*', columns: {date: '#1', close: '#2'}, values: {id: A}}
            - {files: '*', columns: {date: '#3', close: '#4'}, values: {id: B}}
            """
        );

        reading.Gives("2021-03-04 A 1", "2021-03-05 B 2");
        Assert.Empty(reading.Notices);
    }

    [Theory]
    [InlineData("{files: 'prices*', columns: {close: Ask}, values: {id: B}}", "an earlier one for 'prices.csv'")]
    [InlineData("{files: prices.csv, columns: {close: Ask}, values: {id: A}}", "an earlier one for 'prices.csv'")]
    public void A_mapping_that_is_overruled_is_named(string second, string notice) =>
        Read(
                "prices.csv",
                "date,Bid,Ask\n2021-03-04,1,2\n",
                $"[{{files: prices.csv, columns: {{close: Bid}}, values: {{id: A}}}}, {second}]"
            )
            .Noting(notice)
            .Gives("2021-03-04 A 1");

    [Theory]
    [InlineData("investing-fr", "A.csv", Investing, "2021-03-04 A 1020.5 12500")]
    [InlineData("investing-fr", "prices/A.csv", Investing, "2021-03-04 A 1020.5 12500")]
    [InlineData(
        "investing-en",
        "A.csv",
        "Date,Price,Open,High,Low,Vol.,Change %\n03/15/2021,\"1,020.50\",1,2,1,1.5M,0.5%\n",
        "2021-03-15 A 1020.5 1500000"
    )]
    [InlineData(
        "yahoo-history-with-dividends",
        "A.csv",
        Yahoo,
        "2021-03-04 A 10 300|2021-03-05 A 9.5 400|2021-03-05 A Dividend 0.5"
    )]
    [InlineData(
        "yahoo-history",
        "A.csv",
        "Date,Open,High,Low,Close,Adj Close,Volume\n2021-03-04,9,11,8,10,7,300\n",
        "2021-03-04 A 10 300"
    )]
    [InlineData(
        "euronext-history",
        "downloads/quote.csv",
        "History\nFR0000130809\nDate;Open;High;Low;Last;Close;Number of Shares;Number of Trades;Turnover\n"
            + "04/03/2021;9;11;8;10.1;10;300;5;3000;9.9\n",
        "2021-03-04 FR0000130809 10 300"
    )]
    [InlineData(
        "euronext-list",
        "list.csv",
        "Name;ISIN;Symbol;Market;Trading Currency;Last;Last Date/Time;Volume\nEquities\n"
            + "Alpha;FR0000130809;A;Paris;EUR;10.5;04/03/2021 17:35;300\n",
        "2021-03-04 A 10.5 300 EUR|A currency=EUR isin=FR0000130809 last=10.5 last_date_time=04/03/2021 17:35 "
            + "market=Paris name=Alpha volume=300"
    )]
    [InlineData(
        "ishares-holdings-de",
        "fund.csv",
        "Stand,4.März2021\nEmittententicker,Name,Anlageklasse,Standort,Börse,Marktwährung\n"
            + "A,ALPHA,Aktien,Norwegen,Oslo,NOK\nEUR,EUR CASH,Geldmarkt,Europäische Union,-,EUR\n",
        "ALPHA anlageklasse=Aktien börse=Oslo currency=NOK domicile=NO name=ALPHA ticker=A"
    )]
    [InlineData(
        "sustainalytics-yahoo",
        "esg_2021.csv",
        ",totalEsg,environmentScore,socialScore,governanceScore,company_ticker\nValue,6,1,2,3,A\n",
        "2021-12-31 A environment_score=1 governance_score=3 social_score=2 total_esg=6"
    )]
    public void A_common_export_is_known_by_its_header(string shipped, string name, string text, string rows) =>
        Read(name, text).Noting($"shipped mapping '{shipped}'").Gives(rows.Split('|'));

    [Fact]
    public void A_users_mapping_takes_the_shipped_ones_place()
    {
        var reading = Read("A.csv", Yahoo, "{files: '*', table: prices, values: {id: B}}");

        reading.Gives("2021-03-04 B 10 300", "2021-03-05 B 9.5 400");
        Assert.Empty(reading.Notices);
    }

    [Fact]
    public void A_file_that_is_named_after_its_table_gives_no_other() =>
        Read("prices/A.csv", Yahoo).Gives("2021-03-04 A 10 300", "2021-03-05 A 9.5 400");

    [Fact]
    public void A_tables_name_is_not_taken_for_an_id() =>
        Read("prices.csv", Investing).IsRefused("needs the column 'id'");
}
