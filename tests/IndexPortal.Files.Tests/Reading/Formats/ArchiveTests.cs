using System.IO.Compression;
using System.Text;

namespace IndexPortal.Files.Tests.Reading.Formats;

/// <summary>Zip archives, and checksum files.</summary>
public sealed class ArchiveTests : IDisposable
{
    private const string Prices = "date,id,close\n2021-03-04,A,1\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_ECBs_zip_is_read() =>
        Read("eurofxref-hist.zip", Zip(("eurofxref-hist.csv", "Date,USD,\n2021-03-04,1.25,\n")))
            .Gives("2021-03-04 USD 1.25");

    [Fact]
    public void A_zipped_folder_gives_its_tables_and_names_the_rest()
    {
        var zip = Zip(("x/prices.csv", Prices), ("x/securities.csv", "id,currency\nA,EUR\n"), ("x/logo.png", "?"));

        var reading = Read("delivery.zip", zip);

        reading.Noting("delivery.zip [x/logo.png]: not read").Gives("2021-03-04 A 1", "A currency=EUR");
        Assert.All(reading.Files, file => Assert.NotNull(file.Table));
    }

    [Fact]
    public void An_archive_named_after_a_table_is_its_folder() =>
        Read("prices.zip", Zip(("AIR.PA.csv", "date,close\n2021-03-04,2\n"), ("README.txt", "Hello")))
            .Noting("[README.txt]: not read")
            .Gives("2021-03-04 AIR.PA 2");

    [Fact]
    public void A_mapping_for_the_archive_serves_its_files()
    {
        var zip = Zip(("export.csv", Prices));

        Read("eod.zip", zip).Noting("give its table in a mapping").Gives();
        Read("eod.zip", zip, "{files: eod.zip, table: prices}").Gives("2021-03-04 A 1");
    }

    [Fact]
    public void A_file_that_lies_unpacked_beside_its_archive_counts_once()
    {
        scratch.Write("backup.zip", Zip(("prices.csv", Prices.Replace(",1", ",2"))));
        scratch.Write("prices.csv", Prices);
        scratch.Read().Noting("outside the archive is used").Gives("2021-03-04 A 1");

        File.Delete(scratch["prices.csv"]);
        scratch.Read().Gives("2021-03-04 A 2");
    }

    [Fact]
    public void A_problem_names_the_archive_and_the_file() =>
        Read("eod.zip", Zip(("prices.csv", Prices + "2021-03-05,A,x\n"))).IsRefused("eod.zip [prices.csv], line 3");

    [Fact]
    public void A_changed_digit_or_a_cut_is_noticed()
    {
        var zip = Zip(("prices.csv", Prices));
        Read("eod.zip", zip[..^9]).IsRefused("cut short");

        zip[zip.AsSpan().IndexOf(",A,1"u8) + 3] = (byte)'7';
        Read("eod.zip", zip).IsRefused("does not match its checksum");
    }

    [Theory]
    [InlineData(8, 1, "protected by a password")]
    [InlineData(10, 14, "a method that cannot be read")]
    [InlineData(27, 100, "times its size")]
    public void What_an_entry_states_is_refused_for_its_true_cause(int offset, byte value, string cause)
    {
        var zip = Zip(("prices.csv", Prices));
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + offset] = value;

        Read("eod.zip", zip).IsRefused(cause);
    }

    [Theory]
    [InlineData("prices.csv.md5", "3a9c855d3d9222dc4f33ef96c7396f83  prices.csv\n")]
    [InlineData("prices.md5", "3a9c855d3d9222dc4f33ef96c7396f83")]
    [InlineData("prices.csv.sha1", "SHA1 (/out/prices.csv) = 75c77f9946fae3ccbaa774854a56653dffe53625\r\n")]
    [InlineData("SHA256SUMS", "877ababb775ec34e0318223bc1676c53fb6bf32f6a033bb64298cd3c5d553500 *./prices.csv\n")]
    [InlineData("checksums.txt", "877ababb775ec34e0318223bc1676c53fb6bf32f6a033bb64298cd3c5d553500 *./prices.csv\n")]
    public void A_checksum_is_verified_and_is_no_stray_file(string name, string content)
    {
        scratch.Write(name, content);
        scratch.Write("prices.csv", Prices.Replace(",1", ",2"));
        scratch.Read().IsRefused("prices.csv: it does not match", name);

        scratch.Write("prices.csv", Prices);
        var reading = scratch.Read("{files: '*', table: prices}");

        reading.Gives("2021-03-04 A 1");
        Assert.Contains("checksum verified", Assert.Single(reading.Files).Format);
    }

    [Fact]
    public void A_checksum_without_its_file_is_named()
    {
        var reading = Read("prices.csv.md5", new string('a', 32));

        reading.Noting("prices.csv did not come with it").Gives();
        Assert.NotNull(Assert.Single(reading.Files).Table);
    }

    [Fact]
    public void An_empty_checksum_file_is_refused() => Read("prices.csv.md5", "").IsRefused("holds no MD5 checksum");

    internal static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}
