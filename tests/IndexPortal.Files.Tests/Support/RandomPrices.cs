using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace IndexPortal.Files.Tests.Support;

/// <summary>A long price file in one of the many ways that vendors write them, with some cells, lines or bytes that are out of the ordinary.</summary>
internal sealed class RandomPrices
{
    private static readonly string[] Ids =
    [
        "A",
        "AB",
        "NA",
        "0005",
        "1E5",
        "Société",
        "FR0000120271",
        "A VERY LONG NAME OF A LISTED SECURITY",
    ];

    private static readonly string[] OddCells =
    [
        "",
        " ",
        "NA",
        "#N/A",
        "#REF!",
        "-",
        "0",
        "-0",
        "-3.5",
        "+2",
        "(4)",
        "1e3",
        "1E+400",
        "12.",
        ".5",
        ",5",
        "1.234",
        "1,234",
        "1.234,5",
        "1,234.5",
        "1 234",
        "1.2.3",
        "5%",
        "5K",
        "12x",
        " 7 ",
        "999999999999999",
        "1000000000000000",
        "1000000000000001",
        "0.000000000000001",
        "99999999999999.9",
        "123456789012345.6",
        "\"8\"",
        "\"1,5\"",
        "\"a\nb\"",
        "\"a\r\nb\"",
        "\"a\"\"b\"",
        "\"",
        "a\"b",
        "\"\"",
        "=\"A\"",
        "'-A",
        " A",
        "\"A\"",
        "\" A \"",
        "\uFEFFA",
        "\u00A0A",
        "A\u0001",
        "#A",
        "TOTAL",
        "usd",
        "GBp",
        "EURO",
        "2020-02-30",
        "1899-12-31",
        "20200304",
        "03/04/20",
        "13/04/2020",
        "04/13/2020",
        "4 Mar 2020",
        "2020-03-04T23:00:00Z",
        "2020-03-04 17:30",
        "43894",
        new('9', 70),
        new('x', 101),
        new('x', 10_001),
    ];

    private static readonly string[] OddLines =
    [
        "",
        " ",
        "# a remark",
        "Source: a vendor",
        "Total",
        "-----",
        "\u001A",
        "2020-01-02",
        "\uFEFF",
    ];

    private readonly Random random;

    public RandomPrices(int seed, int oddities)
    {
        random = new Random(seed);
        var (delimiter, lineBreak, quote) = (Pick(",", ",", ";", "\t", "|"), Pick("\n", "\r\n"), Pick("", "", "\""));
        Mark = delimiter == "," ? DecimalMark.Point : Pick(DecimalMark.Point, DecimalMark.Comma);
        Defaults = random.Next(5) == 0 ? new Mapping { DecimalMark = Mark } : null;
        var (dateFormat, closeFormat, volumeFormat) = (
            Pick("yyyy-MM-dd", "yyyy-MM-dd", "yyyyMMdd", "dd/MM/yyyy", "yyyy-MM-dd 00:00:00"),
            Pick("F2", "F4", "0.###", "R", "F0"),
            Pick("F0", "F0", "F1", "G4")
        );
        string[] columns =
        [
            "date",
            "id",
            "close",
            .. new[] { "volume", "currency", "remark" }.Where(_ => random.Next(2) == 0),
        ];
        random.Shuffle(columns);

        var (securities, days, order) = (random.Next(1, Ids.Length + 1), random.Next(60, 90), random.Next(3));
        var rows = Enumerable
            .Range(0, securities * days)
            .Select(row => (Id: row % securities, Day: row / securities))
            .OrderBy(row =>
                order == 0 ? 0
                : order == 1 ? row.Id
                : random.Next()
            )
            .Select(row => Array.ConvertAll(columns, column => column switch
                    {
                        "date" => quote
                            + new DateTime(2020, 1, 1)
                                .AddDays(row.Day)
                                .ToString(dateFormat, CultureInfo.InvariantCulture)
                            + quote,
                        "id" => quote + Ids[row.Id] + quote,
                        "close" => random.Next(30) == 0
                            ? Pick("", "NA")
                            : Number(Math.Pow(10, random.NextDouble() * 5) / 10, closeFormat),
                        "volume" => row.Id == 1 || row.Day < 20 ? "" : Number(random.NextDouble() * 1e6, volumeFormat),
                        "currency" => row.Id switch
                        {
                            0 => "",
                            1 => "GBp",
                            _ => "EUR",
                        },
                        _ => Pick("", "as traded", "é"),
                    }))
            .ToList();

        var kinds = Enumerable.Range(0, oddities).Select(_ => random.Next(16)).ToList();
        kinds
            .FindAll(kind => kind < 10)
            .ForEach(_ => rows[random.Next(rows.Count)][random.Next(columns.Length)] = Pick(OddCells));
        var spare = Pick("", "", delimiter);
        var lines = rows.Prepend(columns).Select(cells => string.Join(delimiter, cells) + spare).ToList();
        foreach (var kind in kinds.Where(kind => kind is >= 10 and < 15))
        {
            var at = random.Next(1, lines.Count);
            lines.Insert(
                random.Next(3) == 0 ? lines.Count : at,
                kind switch
                {
                    10 => lines[0],
                    11 => lines[at] + Pick(delimiter, delimiter + delimiter, delimiter + "x", "\r", "\r" + lines[at]),
                    12 => lines[at][..random.Next(lines[at].Length + 1)],
                    _ => Pick(OddLines),
                }
            );
        }

        Bytes = Encoding.UTF8.GetBytes(
            Pick("", "", "\uFEFF", "Closing prices" + lineBreak + lineBreak)
                + string.Join(lineBreak, lines)
                + Pick(lineBreak, lineBreak, "")
        );
        kinds.FindAll(kind => kind == 15).ForEach(_ => Bytes[random.Next(Bytes.Length)] = Pick<byte>(0, 0xE9, 13, 10));
        Bytes = random.Next(10) == 0 ? Packed(Bytes) : Bytes;
    }

    public byte[] Bytes { get; }

    public DecimalMark Mark { get; }

    public Mapping Defaults { get; }

    private static byte[] Packed(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    private string Number(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('.', Mark == DecimalMark.Point ? '.' : ',');
}
