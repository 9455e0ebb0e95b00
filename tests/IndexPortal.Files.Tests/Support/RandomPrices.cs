using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace IndexPortal.Files.Tests.Support;

/// <summary>
/// A long price file in one of the many ways that vendors write them, with some cells, lines or bytes that are out of
/// the ordinary.
/// </summary>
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

    /// <summary>An oddity is drawn from these, so each is as likely as it is frequent here.</summary>
    private static readonly Oddity[] Oddities =
    [
        .. Enumerable.Repeat(Oddity.Cell, 10),
        Oddity.RepeatedHeader,
        Oddity.LongLine,
        Oddity.CutLine,
        Oddity.OtherLine,
        Oddity.OtherLine,
        Oddity.Byte,
    ];

    private readonly Random random;
    private readonly string delimiter;
    private readonly string lineBreak;
    private readonly string quote;
    private readonly string dateFormat;
    private readonly string closeFormat;
    private readonly string volumeFormat;

    public RandomPrices(int seed, int oddities)
    {
        random = new Random(seed);
        delimiter = Pick(",", ",", ";", "\t", "|");
        lineBreak = Pick("\n", "\r\n");
        quote = Pick("", "", "\"");
        Mark = delimiter == "," ? DecimalMark.Point : Pick(DecimalMark.Point, DecimalMark.Comma);
        Defaults = OneIn(5) ? new Mapping { DecimalMark = Mark } : null;
        dateFormat = Pick("yyyy-MM-dd", "yyyy-MM-dd", "yyyyMMdd", "dd/MM/yyyy", "yyyy-MM-dd 00:00:00");
        closeFormat = Pick("F2", "F4", "0.###", "R", "F0");
        volumeFormat = Pick("F0", "F0", "F1", "G4");

        string[] columns = ["date", "id", "close", .. new[] { "volume", "currency", "remark" }.Where(_ => OneIn(2))];
        random.Shuffle(columns);
        var rows = Rows(columns);
        var drawn = Enumerable.Range(0, oddities).Select(_ => Pick(Oddities)).ToList();
        var lines = Lines(columns, rows, drawn);
        Bytes = Encode(lines, oddBytes: drawn.Count(oddity => oddity == Oddity.Byte));
    }

    private enum Oddity
    {
        Cell,
        RepeatedHeader,
        LongLine,
        CutLine,
        OtherLine,
        Byte,
    }

    private enum RowOrder
    {
        ByDate,
        BySecurity,
        Shuffled,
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

    private List<string[]> Rows(string[] columns)
    {
        var securities = random.Next(1, Ids.Length + 1);
        var days = random.Next(60, 90);
        var order = Pick(Enum.GetValues<RowOrder>());
        return Enumerable
            .Range(0, securities * days)
            .Select(row => (Security: row % securities, Day: row / securities))
            .OrderBy(row =>
                order switch
                {
                    RowOrder.ByDate => row.Day,
                    RowOrder.BySecurity => row.Security,
                    _ => random.Next(),
                }
            )
            .Select(row => Array.ConvertAll(columns, column => Cell(column, row.Security, row.Day)))
            .ToList();
    }

    private string Cell(string column, int security, int day) =>
        column switch
        {
            "date" => quote + Date(day) + quote,
            "id" => quote + Ids[security] + quote,
            "close" when OneIn(30) => Pick("", "NA"),
            "close" => Number(Math.Pow(10, random.NextDouble() * 5) / 10, closeFormat),
            "volume" when security == 1 || day < 20 => "",
            "volume" => Number(random.NextDouble() * 1e6, volumeFormat),
            "currency" when security == 0 => "",
            "currency" when security == 1 => "GBp",
            "currency" => "EUR",
            _ => Pick("", "as traded", "é"),
        };

    /// <summary>The header and the rows as lines, with the odd cells and lines put in.</summary>
    private List<string> Lines(string[] columns, List<string[]> rows, List<Oddity> oddities)
    {
        foreach (var _ in oddities.Where(oddity => oddity == Oddity.Cell))
        {
            var row = rows[random.Next(rows.Count)];
            row[random.Next(columns.Length)] = Pick(OddCells);
        }

        var spareDelimiter = Pick("", "", delimiter);
        var lines = rows.Prepend(columns).Select(cells => string.Join(delimiter, cells) + spareDelimiter).ToList();
        foreach (var oddity in oddities.Where(oddity => oddity is not (Oddity.Cell or Oddity.Byte)))
        {
            var at = random.Next(1, lines.Count);
            var place = OneIn(3) ? lines.Count : at;
            lines.Insert(place, OddLine(oddity, header: lines[0], lines[at]));
        }

        return lines;
    }

    private string OddLine(Oddity oddity, string header, string line) =>
        oddity switch
        {
            Oddity.RepeatedHeader => header,
            Oddity.LongLine => line + Pick(delimiter, delimiter + delimiter, delimiter + "x", "\r", "\r" + line),
            Oddity.CutLine => line[..random.Next(line.Length + 1)],
            _ => Pick(OddLines),
        };

    private byte[] Encode(List<string> lines, int oddBytes)
    {
        var start = Pick("", "", "\uFEFF", "Closing prices" + lineBreak + lineBreak);
        var end = Pick(lineBreak, lineBreak, "");
        var bytes = Encoding.UTF8.GetBytes(start + string.Join(lineBreak, lines) + end);
        for (var count = 0; count < oddBytes; count++)
        {
            bytes[random.Next(bytes.Length)] = (byte)Pick('\0', 'é', '\r', '\n');
        }

        return OneIn(10) ? Packed(bytes) : bytes;
    }

    private bool OneIn(int chances) => random.Next(chances) == 0;

    private string Date(int day) =>
        new DateTime(2020, 1, 1).AddDays(day).ToString(dateFormat, CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    private string Number(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('.', Mark == DecimalMark.Point ? '.' : ',');
}
