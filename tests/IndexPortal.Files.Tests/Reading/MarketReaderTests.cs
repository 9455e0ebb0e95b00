namespace IndexPortal.Files.Tests.Reading;

public sealed class MarketReaderTests : IDisposable
{
    private const string Prices = "date,id,close\n2021-03-04,A,1\n";
    private readonly Scratch scratch = new();
    private readonly MarketReader reader = new([]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("quotes.csv")]
    [InlineData("prices.ods")]
    public void A_file_that_is_no_table_is_named_in_a_notice(string name) =>
        Read(name, Prices).Noting($"{name}: not read").Gives();

    [Theory]
    [InlineData(".prices.csv")]
    [InlineData("~$prices.xlsx")]
    [InlineData("prices.csv.part")]
    [InlineData(".git/prices.csv")]
    public void Hidden_and_unfinished_files_are_passed_over(string name) => Assert.Empty(Read(name, Prices).Files);

    [Fact]
    public void A_folder_can_hold_its_own_mappings()
    {
        scratch.Write("quotes.csv", Prices);
        scratch.Write("mappings.yaml", "files: quotes.csv\ntable: prices\n");

        scratch.Read().Gives("2021-03-04 A 1");
    }

    [Fact]
    public void The_problems_of_every_file_are_listed_together()
    {
        scratch.Write("prices.csv", Prices + "2021-03-05,A,x\n");
        scratch.Write("shares.csv", "date,id,shares\n2021-03-04,A,y\n");

        Assert.Equal(
            ["prices.csv, line 3", "shares.csv, line 2"],
            Assert.Throws<RefusalException>(() => scratch.Read().Accept()).Problems.Select(problem => problem[..18])
        );
    }

    [Fact]
    public void A_whole_market_needs_securities_and_prices()
    {
        scratch.Write("prices.csv", Prices);

        Assert.Contains(
            "no securities table",
            Assert.Throws<RefusalException>(() => reader.ReadWhole(MarketReader.FilesIn(scratch.Folder))).Message
        );
    }

    [Fact]
    public void A_missing_folder_is_refused() =>
        Assert.Contains(
            "no data folder",
            Assert.Throws<RefusalException>(() => MarketReader.FilesIn(scratch["none"])).Message
        );

    [Fact]
    public void A_file_that_vanished_is_a_problem() =>
        reader.Read([new SourceFile("prices.csv", scratch["none"])]).IsRefused("prices.csv: it cannot be read");

    [Fact]
    public void A_composition_has_factors_of_one_where_it_has_no_column()
    {
        var position = Assert.Single(
            reader.ReadComposition(scratch.Write("live.csv", "Ticker;Shares;Float\nNA;1.200.300;85%\n"))
        );

        Assert.Equal(("NA", 1200300, 0.85, 1), (position.Id, position.Shares, position.FreeFloat, position.Capping));
    }

    [Theory]
    [InlineData("id,shares,capping\nA,100,\n", "column 'capping'")]
    [InlineData("id,shares\n", "no rows")]
    public void A_composition_with_a_gap_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<RefusalException>(() => reader.ReadComposition(scratch.Write("live.csv", text))).Message
        );
}
