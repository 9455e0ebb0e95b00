using System.Buffers.Binary;

namespace IndexPortal.Files.Tests.Reading;

public class LimitsTests
{
    private const string Header = "date,id,close\n";

    [Fact]
    public void A_file_above_8_GB_is_refused_unread()
    {
        using var scratch = new Scratch();
        using (var sparse = File.Create(scratch["prices.csv"]))
        {
            sparse.SetLength((8L << 30) + 1);
        }

        scratch.Read().IsRefused("prices.csv", "limit of 8 GB");
    }

    [Fact]
    public void Unpacking_stops_at_16_GB() =>
        Assert.Contains(
            "limit of 16 GB",
            Assert
                .Throws<BadFileException>(() => Limits.CheckUnpacked((16L << 30) + 1, 4L << 30, Limits.UnpackedBytes))
                .Message
        );

    [Fact]
    public void A_gzip_bomb_is_refused()
    {
        var megabyte = Save.Gzip(string.Concat(Enumerable.Repeat(new string(' ', 8191) + "\n", 128)));

        Read("prices.csv.gz", [.. Save.Gzip(Header), .. Enumerable.Repeat(megabyte, 200).SelectMany(bytes => bytes)])
            .IsRefused("more than 250 times its size");
    }

    [Theory]
    [InlineData(3u << 30, "limit of 2 GB")]
    [InlineData(100u << 20, "more than 250 times its size")]
    [InlineData(3u << 29, "more than 100 times its size")]
    public void A_workbook_that_declares_too_much_is_refused_unread(uint size, string cause)
    {
        var bytes = Save.Workbook(Sample.Of("prices"));
        BinaryPrimitives.WriteUInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            size
        );

        Read("prices.xlsx", bytes).IsRefused(cause);
    }

    [Fact]
    public void Empty_rows_count_against_a_limit() =>
        Read("prices.csv.gz", Save.Gzip(Header + new string('\n', 1_100_000))).IsRefused("1048576 empty rows");

    [Fact]
    public void Too_many_columns_are_refused() =>
        Read("prices.csv", "date" + new string(',', 200_000) + "\n").IsRefused("line 1", "limit of 200000 columns");

    [Fact]
    public void Too_many_fields_are_refused() =>
        Read("research.csv", "date,id" + string.Concat(Enumerable.Range(0, 1999).Select(field => $",f{field}")))
            .IsRefused("limit of 2000 fields");

    [Fact]
    public void A_cell_may_have_10000_characters_and_no_more()
    {
        var name = new string('x', 10_000);

        Read("securities.csv", $"id,currency,name\nA,EUR,{name}\n").Gives($"A currency=EUR name={name}");
        Read("securities.csv", $"id,currency,name\nA,EUR,{name}x\n").IsRefused("line 2", "limit of 10000 characters");
        Read("securities.xlsx", Save.Workbook(book => book.Sheet("Data", ["id", "currency"], [name + "x", "EUR"])))
            .IsRefused("line 2", "limit of 10000 characters");
    }

    [Fact]
    public void An_endless_row_is_refused() =>
        Read("prices.csv", Header + new string('x', 17 << 20)).IsRefused("line 2", "longer than the limit");

    [Fact]
    public void An_id_may_have_100_characters_and_no_more()
    {
        var id = new string('X', 100);

        Read("prices.csv", $"{Header}2021-03-04,{id},1\n").Gives($"2021-03-04 {id} 1");
        Read("prices.csv", $"{Header}2021-03-04,{id}X,1\n").IsRefused("line 2", "at most 100 characters");
    }

    [Fact]
    public void More_than_a_million_ids_are_refused() =>
        Read(
                "members.csv",
                "from,index,id\n"
                    + string.Concat(Enumerable.Range(0, 500_001).Select(row => $"2021-03-04,A{row},B{row}\n"))
            )
            .IsRefused("line 500002", "limit of 1000000 securities");

    [Fact]
    public void The_header_may_follow_50_titles_and_no_more()
    {
        var titles = string.Concat(Enumerable.Repeat("A title\n", 50));

        Read("prices.csv", titles + Header + "2021-03-04,A,1\n").Gives("2021-03-04 A 1");
        Read("prices.csv", titles + "A title\n" + Header).IsRefused("needs the columns");
    }

    [Fact]
    public void A_footer_of_more_than_50_rows_is_refused() =>
        Read("prices.csv", Header + string.Concat(Enumerable.Repeat("Some small print\n", 51)))
            .IsRefused("line 52", "more than 50 rows");

    [Fact]
    public void Reading_stops_after_50_bad_rows()
    {
        var problems = Read("prices.csv", Header + string.Concat(Enumerable.Repeat("2021-03-04,A,x\n", 500))).Problems;

        Assert.Equal(51, problems.Count);
        Assert.Contains("line 51: reading stopped here", problems[^1]);
    }

    [Fact]
    public void A_file_nested_too_deep_is_refused_and_not_missed() =>
        Assert.Contains(
            "limit of 8 folders",
            Assert.Throws<RefusalException>(() => Read("prices/1/2/3/4/5/6/7/8/9/10/11/A.csv", Header)).Message
        );

    [Theory]
    [InlineData('#', (1 << 20) + 1, "larger than 1 MB")]
    [InlineData('[', 100, "more than 20 levels")]
    public void Oversized_YAML_is_refused(char character, int count, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<RefusalException>(() =>
                    Mapping.Parse(new string(character, count) + new string(']', 100), "m.yaml")
                )
                .Message
        );
}
