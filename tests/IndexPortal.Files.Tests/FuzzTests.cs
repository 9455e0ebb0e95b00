using System.Text;
using IndexPortal.Engine.Market;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Tests.Reading.Formats;

namespace IndexPortal.Files.Tests;

/// <summary>
/// Damaged input gives a result, reported problems or a refusal, and nothing else. The environment variable
/// FUZZ_ROUNDS multiplies the number of cases.
/// </summary>
public class FuzzTests
{
    private const string MappingYaml = """
        - files: "prices*"
          table: prices
          header_line: 1
          columns: {close: "#3", id: id}
          values: {currency: EUR}
          scale: {close: 0.01}
          suffixes: {K: 1000}
          translate: {id: {NA: GLE}}
          except: {volume: ["0", x]}
          decimal: point
          encoding: utf-8
        """;

    internal static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("FUZZ_ROUNDS"),
        out var rounds
    )
        ? rounds
        : 1;

    private static readonly byte[][] Splinters =
    [
        .. new[]
        {
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "-",
            ".",
            "%",
            "#",
            ":",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "*a",
            "&a ",
            "'",
            "0",
            "9",
            "e308",
            "1e-320",
            "99999999999999999999",
            "NA",
            "null",
            "31/12/99",
            "2199-12-31",
            "1900-01-01",
            "\uFEFF",
            "\uFFFE",
            "\0",
            "é",
            "😀",
            "Total",
            "\"\\uD800\"",
            "\"\\0\"",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    [Theory]
    [InlineData("csv", 1500)]
    [InlineData("csv.gz", 200)]
    [InlineData("xlsx", 200)]
    [InlineData("parquet", 300)]
    public void A_damaged_table_never_crashes_the_reader(string format, int cases)
    {
        using var scratch = new Scratch();
        var files = Array.ConvertAll(Sample.All, sample => format switch
            {
                "xlsx" => Save.Workbook(sample),
                "parquet" => Save.Parquet(sample),
                "csv.gz" => Save.Gzip(Save.Text(sample)),
                _ => Encoding.UTF8.GetBytes(Save.Text(sample)),
            });
        var securities = Read("securities.csv", Save.Text(Sample.Of("securities"))).Accept();
        Fuzz(cases, random =>
        {
            var table = random.Next(files.Length);
            var name = $"{Sample.All[table].Name}.{format}";

            // Most damage to a zip file only breaks its checksums, so the sheet inside is damaged too.
            var bytes =
                format == "xlsx" && random.Next(4) > 0
                    ? Save.Rezip(files[table], (part, content) =>
                        part.EndsWith("sheet1.xml", StringComparison.Ordinal) ? Mutate(content, random) : content
                    )
                    : Mutate(files[table], random);
            var reading = new MarketReader([]).Read([new SourceFile(name, scratch.Write(name, bytes))]);
            Assert.All(reading.Problems, problem => Assert.StartsWith(name, problem));
            MarketData.From(securities, reading.Accept());
        });
    }

    [Fact]
    public void Damaged_XML_never_crashes_the_reader() =>
        Fuzz(300, random =>
            MarketData.From(Read("fx.xml", Mutate(Encoding.UTF8.GetBytes(EcbXmlTests.Rates), random)).Accept())
        );

    [Fact]
    public void A_damaged_container_never_crashes_the_reader()
    {
        (string Name, byte[] Bytes)[] files =
        [
            ("prices.parquet", Convert.FromBase64String(ParquetWriterTests.DuckDb)),
            ("withholding.xls", Encoding.UTF8.GetBytes(SpreadsheetQuirkTests.Xml)),
            ("data.zip", ArchiveTests.Zip(("x/prices.csv", Save.Text(Sample.Of("prices"))))),
        ];
        Fuzz(450, random =>
        {
            var (name, bytes) = files[random.Next(files.Length)];
            Read(name, Mutate(bytes, random)).Accept();
        });
    }

    [Fact]
    public void A_damaged_mapping_never_crashes_the_reader() =>
        Fuzz(1000, random =>
            MarketData.From(Read("prices.csv", Save.Text(Sample.Of("prices")), Mutate(MappingYaml, random)).Accept())
        );

    [Fact]
    public void A_damaged_rule_book_never_crashes_its_loader()
    {
        var books = RuleBookFile.ShippedIds.Select(RuleBookFile.Load).ToList();
        Fuzz(800, random =>
        {
            var texts = books[random.Next(books.Count)].Texts;
            new RuleBookFile([texts[0] with { Yaml = Mutate(texts[0].Yaml, random) }, .. texts.Skip(1)]).Read();
        });
    }

    private static void Fuzz(int cases, Action<Random> attempt)
    {
        var outcomes = Enumerable
            .Range(0, cases * Rounds)
            .Select(seed => (Seed: seed, Error: Record.Exception(() => attempt(new Random(seed)))))
            .ToList();
        var crashes = outcomes.FindAll(outcome => outcome.Error is not (null or RefusalException));

        Assert.True(
            crashes.Count == 0,
            string.Join(
                '\n',
                crashes.DistinctBy(crash => crash.Error.TargetSite).Select(crash => $"Seed {crash.Seed}: {crash.Error}")
            )
        );
        Assert.Contains(outcomes, outcome => outcome.Error is RefusalException);
    }

    private static string Mutate(string text, Random random) =>
        Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(text), random));

    /// <summary>Damages bytes up to three times: cuts them short, or drops, repeats, changes or adds a few.</summary>
    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (var changes = random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--)
        {
            var at = random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, at + random.Next(1, 12));
            bytes = random.Next(10) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 or 4 or 5 =>
                [
                    .. bytes[..at],
                    (byte)random.Next(random.Next(2) == 0 ? 128 : 256),
                    .. bytes[(at + 1)..],
                ],
                6 => [.. bytes[..at], .. Splinters[random.Next(Splinters.Length)], .. bytes[end..]],
                _ => [.. bytes[..at], .. Splinters[random.Next(Splinters.Length)], .. bytes[at..]],
            };
        }

        return bytes;
    }
}
