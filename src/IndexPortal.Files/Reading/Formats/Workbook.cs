using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;
using FailedCellTexts = System.Collections.Generic.Dictionary<(int Row, int Column), string>;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Reads Excel files, as a grid for each sheet.</summary>
internal static partial class Workbook
{
    private const string Format = "an Excel workbook";

    /// <param name="zipped">True for an .xlsx file, false for the older .xls.</param>
    public static List<Grid> Sheets(string path, bool zipped) => ValueRows.Guard(Format, () => List(path, zipped));

    private static List<Grid> List(string path, bool zipped)
    {
        if (zipped)
        {
            CheckUnpackedSize(path);
        }

        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        var sheets = new List<Grid>();
        while (sheets.Count < reader.ResultsCount)
        {
            var isHidden = reader.VisibleState is not (null or "visible");
            sheets.Add(Sheet(path, zipped, position: sheets.Count, reader.Name, isHidden));
            reader.NextResult();
        }

        return sheets;
    }

    private static void CheckUnpackedSize(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        var unpacked = zip.Entries.Sum(entry => entry.Length);
        Limits.CheckUnpacked(unpacked, new FileInfo(path).Length, Limits.InMemoryBytes);
    }

    private static Grid Sheet(string path, bool zipped, int position, string name, bool isHidden)
    {
        // A sheet may be opened several times, or never, so its failed cells are looked for once and only if needed.
        var failed = new Lazy<FailedCellTexts>(() => zipped ? FailedCells.In(path, name) : []);
        return new Grid(
            $"workbook, sheet '{name}'",
            () => new ValueRows(Values(path, position, failed), Format),
            name,
            IsHidden: isHidden
        );
    }

    private static IExcelDataReader Open(Stream stream)
    {
        // This comes first because it registers the code pages, which the library's configuration needs.
        var fallback = TextEncodings.Western;
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = fallback });
    }

    private static IEnumerable<object?[]> Values(string path, int position, Lazy<FailedCellTexts> failed)
    {
        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        for (var skipped = 0; skipped < position; skipped++)
        {
            reader.NextResult();
        }

        for (var row = 0; reader.Read(); row++)
        {
            var values = new object?[reader.FieldCount];
            for (var column = 0; column < values.Length; column++)
            {
                values[column] = failed.Value.GetValueOrDefault((row, column)) ?? Shown(reader, column);
            }

            yield return values;
        }
    }

    /// <summary>A cell's value. A number that is formatted as 0005 or 85% means what it shows.</summary>
    private static object? Shown(IExcelDataReader reader, int column)
    {
        var value = reader.GetValue(column);
        var format = reader.GetNumberFormatString(column);
        if (value is not double number || format is null)
        {
            return value;
        }

        if (format.Contains('%') && Literals().Replace(format, "").Contains('%'))
        {
            return new Percentage(number);
        }

        var padsWithZeros = format.Length > 1 && format.All(digit => digit == '0');
        return padsWithZeros && double.IsInteger(number)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : value;
    }

    /// <summary>The parts of a number format that are only shown: a % among them multiplies nothing.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literals();
}
