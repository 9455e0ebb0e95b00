namespace IndexPortal.Files.Tests.Reading.Formats;

public class TextTests
{
    private const string Names = "id,currency,name\n";
    private const string Prices = "date,id,close\n2021-03-04,A,1.5\n";

    [Theory]
    [InlineData("A,EUR,\"Alpha\nB,EUR,Beta\nC,EUR,Gamma\"\n")]
    [InlineData("A,EUR,12\" Records\nB,EUR,7\" Records\n")]
    [InlineData("A,EUR,\"Alpha\nB,EUR,Beta\n")]
    [InlineData("A,EUR,\"Alpha\nB,EUR,\"Beta\"\n")]
    [InlineData("A\",EUR\",Alpha\n")]
    [InlineData("A,EUR,\"Alp")]
    public void A_stray_quote_is_refused_where_it_opens(string rows) =>
        Read("securities.csv", Names + rows).IsRefused("line 2", "quote");

    [Theory]
    [InlineData("\"Two\nlines\"", "Two\nlines")]
    [InlineData("The \"A\" share", "The \"A\" share")]
    [InlineData(" \"One, two\" ", "One, two")]
    [InlineData("=\"0005\"", "0005")]
    [InlineData("\"=\"\"0005\"\"\"", "0005")]
    public void Quotes_that_close_are_read(string cell, string name) =>
        Read("securities.csv", $"{Names}A,EUR,{cell}\n").Gives($"A currency=EUR name={name}");

    [Fact]
    public void A_guessed_code_page_gets_a_notice() =>
        Read("securities.csv", Save.Encoded(Names + "A,EUR,Crédit\n", "windows-1252"))
            .Noting("read as windows-1252")
            .Gives("A currency=EUR name=Crédit");

    [Theory]
    [InlineData("windows-1251", false)]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    public void The_encoding_option_is_for_files_that_are_not_Unicode(string encoding, bool mark) =>
        Read(
                "securities.csv",
                Save.Encoded(Names + "A,EUR,Банк\n", encoding, mark),
                defaults: new Mapping { Encoding = "windows-1251" }
            )
            .Gives("A currency=EUR name=Банк");

    [Fact]
    public void A_file_in_two_encodings_is_refused() =>
        Read(
                "securities.csv",
                [.. Save.Encoded(Names + "A,EUR,Crédit\n", "utf-8"), .. Save.Encoded("B,EUR,Nestlé\n", "windows-1252")]
            )
            .IsRefused("part of it is UTF-8", "--encoding");

    [Fact]
    public void UTF_16_cut_within_a_character_is_refused() =>
        Read("prices.csv", Save.Encoded(Prices, "utf-16", mark: true)[..^1]).IsRefused("cut short");

    [Fact]
    public void A_file_that_ends_in_zero_bytes_is_refused() =>
        Read("prices.csv", Prices + string.Concat(Enumerable.Repeat("2021-03-05,B,2\n", 9000)) + new string('\0', 100))
            .IsRefused("zero bytes");

    [Fact]
    public void An_empty_file_is_refused() =>
        Read("prices.csv", "").IsRefused("prices.csv: it is empty", "date, id, close");

    [Fact]
    public void A_gzip_file_of_several_members_is_read_whole() =>
        Read(
                "prices.csv.gz",
                [.. Save.Gzip(Prices + "2021-03-05,A,"), .. Save.Gzip("2.5\n"), .. Save.Gzip("2021-03-08,A,3\n")]
            )
            .Gives("2021-03-04 A 1.5", "2021-03-05 A 2.5", "2021-03-08 A 3");

    [Fact]
    public void A_gzip_file_cut_anywhere_within_a_member_is_refused()
    {
        var first = Save.Gzip(Prices);
        byte[] whole = [.. first, .. Save.Gzip("2021-03-05,A,2.5\n")];

        Assert.All(Enumerable.Range(2, whole.Length - 2).Where(length => length != first.Length), length =>
            Read("prices.csv.gz", whole[..length]).IsRefused("prices.csv.gz")
        );
    }

    [Fact]
    public void A_long_gzip_file_without_its_last_byte_is_refused() =>
        Read(
                "prices.csv.gz",
                Save.Gzip(Prices + string.Concat(Enumerable.Range(0, 20_000).Select(row => $"2021-03-05,B,{row}\n")))[
                    ..^1
                ]
            )
            .IsRefused("damaged or cut short");

    [Fact]
    public void A_gzip_file_with_a_wrong_checksum_is_refused()
    {
        var bytes = Save.Gzip(Prices);
        bytes[^6] ^= 1;

        Read("prices.csv.gz", bytes).IsRefused("damaged");
    }
}
