using System.Text;
using System.Text.Json;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Headers;

namespace IndexPortal.Files.Tests.Reading;

/// <summary>A price file read in blocks gives the bits, lines and messages that it gives row by row.</summary>
public class BlockTests
{
    /// <summary>The number of random files in each test. FUZZ_ROUNDS multiplies it.</summary>
    private static readonly int Files = 150 * FuzzTests.Rounds;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void Blocks_of_any_size_on_any_number_of_threads_read_as_rows_do(int oddities)
    {
        var accepted = 0;
        for (var seed = 0; seed < Files; seed++)
        {
            var random = new Random(seed);
            var file = new RandomPrices(seed + (oddities * 1_000_000), oddities);
            using var scratch = new Scratch();
            scratch.Write("prices.csv", file.Bytes);
            var careful = Read(scratch, plan: null, file.Defaults);
            accepted += careful.Problems.Count == 0 ? 1 : 0;
            foreach (var threads in new[] { 1, 3 })
            {
                var plan = new BlockPlan(random.Next(120, 300), random.Next(120, 3000), threads);
                Assert.True(Describe(careful) == Describe(Read(scratch, plan, file.Defaults)), $"Seed {seed}, {plan}");
            }
        }

        Assert.InRange(accepted, oddities == 0 ? Files * 0.9 : Files * 0.05, oddities == 0 ? Files : Files * 0.95);
    }

    [Fact]
    public void A_block_can_end_at_any_byte()
    {
        using var scratch = new Scratch();
        var lines = string.Concat(Enumerable.Range(0, 120).Select(Line));
        scratch.Write("prices.csv", "\uFEFFdate,id,close\r\n" + lines + "2021-01-01,S1,7");
        var careful = Read(scratch, plan: null);

        Assert.Equal(120, careful.Accept().Prices.Sum(column => column.Count));
        Assert.All(Enumerable.Range(1, 200), size =>
            Assert.Equal(Describe(careful), Describe(Read(scratch, new BlockPlan(40, size, 1 + (size % 2)))))
        );

        static string Line(int row)
        {
            if (row == 70)
            {
                return "\r\n# a remark\r\n";
            }

            var date = new DateOnly(2020, 1, 1).AddDays(row / 3);
            var id = row % 3 == 0 ? "\"É\"" : $"S{row % 3}";
            return $"{date:O},{id},{row + 1}.25\r\n";
        }
    }

    [Theory]
    [InlineData("2024-04-07 22:00:00")]
    [InlineData("2024-04-07T15:00:00Z")]
    [InlineData("2024-04-09T15:00:00Z")]
    public void A_midnight_far_into_a_file_is_refused_in_blocks_too(string time)
    {
        using var scratch = new Scratch();
        var before = string.Concat(Enumerable.Range(0, 200).Select(row => $"2024-04-05,S{row},1\n"));
        scratch.Write("prices.csv", $"date,id,close\n{before}{time},A,1\n2024-04-10,A,1\n");

        Read(scratch, new BlockPlan(100, 500, 1)).IsRefused("line 202", "midnight");
    }

    [Fact]
    public void Midnights_in_UTC_are_scanned_as_the_next_day_once_that_is_settled()
    {
        using var scratch = new Scratch();
        var lines = Enumerable.Range(0, 200).Select(row => $"2024-03-0{3 + (row % 2)}T15:00:00Z,S{row / 2},1\n");
        scratch.Write("prices.csv", "date,id,close\n" + string.Concat(lines));

        var inBlocks = Read(scratch, new BlockPlan(100, 500, 1));

        var last = inBlocks.Accept().Prices[^1];
        Assert.Equal((new DateOnly(2024, 3, 4), new DateOnly(2024, 3, 5)), (last[0].Date, last[1].Date));
        Assert.Equal(Describe(Read(scratch, plan: null)), Describe(inBlocks));
    }

    /// <summary>Otherwise the tests above would pass with no block ever scanned.</summary>
    [Fact]
    public void Nearly_every_tidy_file_is_scanned()
    {
        var scanned = Enumerable
            .Range(0, Files)
            .Count(seed =>
            {
                var file = new RandomPrices(seed, 0);
                var schema = TableSchema.Of(TableKind.Prices);
                var mapping = new Mapping { DecimalMark = file.Mark, DateOrder = DateOrder.Dmy };
                using var scratch = new Scratch();
                var path = scratch.Write("prices.csv", file.Bytes);
                var layout = Grids
                    .Of(path, null, null)
                    .Select(new HeaderMatcher(schema, mapping, "prices.csv").Find)
                    .MaxBy(HeaderMerit.Of);
                using var stream = Grids.Unpacked(path);
                return BlockFeed
                    .Read(stream, layout, new BlockPlan(300, 1000, 1))
                    .Skip(1)
                    .All(part => part.Prices is not null || part.Block.EndsMidLine);
            });

        Assert.InRange(scanned, Files * 0.95, Files);
    }

    private static MarketReading Read(Scratch scratch, BlockPlan plan, Mapping defaults = null) =>
        new MarketReader([], defaults) { Plan = plan }.Read(MarketReader.FilesIn(scratch.Folder));

    private static string Describe(MarketReading reading)
    {
        var text = new StringBuilder(JsonSerializer.Serialize(reading.Files));
        foreach (var column in reading.Tables.Prices)
        {
            text.AppendJoin(' ', "\n", column.Id, column.Currency, column.File, column.IsTidy, column.HasVolumes);
            text.AppendJoin(
                ' ',
                Enumerable
                    .Range(0, column.Count)
                    .Select(row => column[row])
                    .Select(row =>
                        (
                            row.Line,
                            row.Date.DayNumber,
                            BitConverter.DoubleToInt64Bits(row.Close),
                            row.Volume is { } volume ? BitConverter.DoubleToInt64Bits(volume) : (long?)null
                        )
                    )
            );
        }

        return text.ToString();
    }
}
