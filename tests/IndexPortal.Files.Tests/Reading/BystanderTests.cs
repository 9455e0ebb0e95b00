using IndexPortal.Files.Tests.Reading.Formats;

namespace IndexPortal.Files.Tests.Reading;

/// <summary>Archives and exports that lie beside a whole market, and mappings that match no file.</summary>
public sealed class BystanderTests : IDisposable
{
    private const string Dividend = "date,id,type,amount\n2021-03-04,A,dividend,2\n";

    private const string Yahoo =
        "Date,Open,High,Low,Close,Adj Close,Volume,Dividends,Stock Splits\n2021-03-05,9,11,8,9.5,7,400,0.5,0.0\n";

    private static readonly string[] Market = ["2021-03-04 A 1", "A currency=EUR"];

    private readonly Scratch scratch = new();

    public BystanderTests()
    {
        scratch.Write("securities.csv", "id,currency\nA,EUR\n");
        scratch.Write("prices.csv", "date,id,close\n2021-03-04,A,1\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_stray_export_is_named_and_read_once_it_is_moved()
    {
        scratch.Write("A.csv", Yahoo);
        scratch.Read().Noting("A.csv: not read").Noting("such as prices/").Gives(Market);

        File.Delete(scratch["A.csv"]);
        scratch.Write("prices/A.csv", Yahoo);
        scratch.Read().Gives([.. Market, "2021-03-05 A 9.5 400"]);
    }

    [Theory]
    [InlineData("archive.zip")]
    [InlineData("prices-2020.zip")]
    [InlineData("actions-old.zip")]
    [InlineData("old/2020.zip")]
    public void An_archive_is_named_and_read_once_it_has_a_mapping(string name)
    {
        scratch.Write(name, ArchiveTests.Zip(("actions.csv", Dividend)));
        var remedy = $"{{files: \"{name}\"}}";

        scratch.Read("{files: '*', date_order: dmy}").Noting($"{name}: not read").Noting(remedy).Gives(Market);
        scratch.Read(remedy).Gives([.. Market, "2021-03-04 A Dividend 2"]);
    }

    [Fact]
    public void A_damaged_archive_with_a_stale_checksum_stops_nothing()
    {
        scratch.Write("backup.zip", "cut short");
        scratch.Write("backup.zip.md5", new string('a', 32));

        scratch.Read().Noting("backup.zip: not read").Gives(Market);
    }

    [Fact]
    public void An_archive_that_is_plainly_a_missing_table_is_read()
    {
        scratch.Write("actions.zip", ArchiveTests.Zip(("2021.csv", Dividend)));
        scratch.Write("eurofxref-hist.zip", ArchiveTests.Zip(("eurofxref-hist.csv", "Date,USD\n2021-03-04,1.25\n")));
        scratch.Read().Gives([.. Market, "2021-03-04 A Dividend 2", "2021-03-04 USD 1.25"]);

        scratch.Write("fx.csv", "date,currency,rate\n2021-03-04,USD,1.5\n");
        scratch.Read().Gives([.. Market, "2021-03-04 A Dividend 2", "2021-03-04 USD 1.5"]);
    }

    [Fact]
    public void Only_a_mapping_that_matches_no_file_even_in_an_archive_is_idle()
    {
        scratch.Write("actions.zip", ArchiveTests.Zip(("2021.csv", Dividend)));

        var reading = scratch.Read("[{files: 2021.csv}, {files: price.csv}, {files: live.csv, table: composition}]");

        Assert.Equal(["No file matches the mapping for 'price.csv', so it was not used."], reading.IdleMappings);
    }
}
