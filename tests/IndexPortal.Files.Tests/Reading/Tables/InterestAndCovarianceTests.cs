using IndexPortal.Engine;
using IndexPortal.Files.Writing;

namespace IndexPortal.Files.Tests.Reading.Tables;

public class InterestAndCovarianceTests
{
    [Theory]
    [InlineData("date,name,percent\n2021-03-04,ESTR,-0.56\n2021-03-05,ESTR,3.5%\n2021-03-08,ESTR,\n")]
    [InlineData("Rate;Benchmark;Fixing date\n-0,56;ESTR;2021-03-04\n3,5 %;ESTR;2021-03-05\n")]
    [InlineData(
        "date,bp\n2021-03-04,-56\n2021-03-05,350\n",
        "{files: interest*, columns: {percent: bp}, values: {name: ESTR}, scale: {percent: 0.01}}"
    )]
    public void Rates_are_read_in_percent(string text, string mapping = null) =>
        Assert.Equal(["2021-03-04 ESTR -0.56", "2021-03-05 ESTR 3.5"], Rates(Read("interest-2021.csv", text, mapping)));

    [Fact]
    public void A_file_with_a_column_for_each_rate_takes_a_mapping_for_each()
    {
        const string Mappings = """
            - {files: rates.csv, table: interest, columns: {percent: ESTR}, values: {name: ESTR}}
            - {files: rates.csv, table: interest, columns: {percent: SOFR}, values: {name: SOFR}}
            """;

        var reading = Read("rates.csv", "date,ESTR,SOFR\n2024-03-04,3.9,5.3\n", Mappings);

        Assert.Equal(["2024-03-04 ESTR 3.9", "2024-03-04 SOFR 5.3"], Rates(reading));
    }

    [Theory]
    [InlineData("interest", "date,name,percent\n2021-03-04,ESTR,high", "percent", "not a number")]
    [InlineData("interest", "date,name,percent\n2021-03-04,ESTR,3500", "percent", "percent a year")]
    [InlineData("interest", "date,name,percent\n2021-03-04,,3", "name", "no value")]
    [InlineData(
        "covariances",
        "date,model,factor,other_factor,covariance\n2021-03-04,E,A,B,",
        "covariance",
        "no value"
    )]
    public void A_bad_cell_is_refused(string table, string text, string column, string cause) =>
        Read($"{table}.csv", $"{text}\n").IsRefused($"{table}.csv, line 2, column '{column}'", cause);

    [Theory]
    [InlineData("interest-cover.csv", "date,id,cover\n2021-03-04,A,4.2\n")]
    [InlineData("interest.txt", "Companies of interest.\n")]
    [InlineData("interest/old.xlsx", "")]
    [InlineData("covariances.csv", "id,A,B\nA,1,0\nB,0,1\n")]
    public void A_file_that_only_has_the_name_is_passed_over(string name, string text)
    {
        var reading = Read(name, text).Noting($"{name}: not read.");

        Assert.Empty(reading.Problems);
        Assert.Null(Assert.Single(reading.Files).Table);
    }

    [Fact]
    public void A_file_that_a_mapping_calls_the_table_must_be_it() =>
        Read("interest.csv", "date,id,cover\n2021-03-04,A,4.2\n", "{files: interest.csv, table: interest}")
            .IsRefused("the interest table needs");

    [Fact]
    public void Both_tables_are_written_as_they_were_read()
    {
        const string Interest = "date,name,percent\n2021-03-04,ESTR,-0.56\n";
        const string Covariances = "date,model,factor,other_factor,covariance\n2021-03-04,Europe,Market,Size,-0.0012\n";
        using var given = new Scratch();
        using var written = new Scratch();
        given.Write("interest.csv", Interest);
        given.Write("covariances.csv", Covariances);

        MarketFiles.Write(given.Read().Accept(), written.Folder);

        Assert.Equal(Interest, File.ReadAllText(written["interest.csv"]).ReplaceLineEndings("\n"));
        Assert.Equal(Covariances, File.ReadAllText(written["covariances.csv"]).ReplaceLineEndings("\n"));
    }

    private static IEnumerable<string> Rates(MarketReading reading) =>
        reading.Accept().Interest.Select(row => $"{row.Date.Iso()} {row.Name} {row.Percent.Plain()}");
}
