using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Excel files, a grid for each sheet.</summary>
internal static partial class Workbook
{
    private const string Format = "an Excel workbook";

    public static List<Grid> Sheets(string path, bool zipped) => ValueRows.Guard(Format, () =>
        {
            if (zipped)
            {
                using var zip = ZipFile.OpenRead(path);
                Limits.CheckUnpacked(
                    zip.Entries.Sum(entry => entry.Length),
                    new FileInfo(path).Length,
                    Limits.InMemoryBytes
                );
            }

            using var stream = File.OpenRead(path);
            using var reader = Open(stream);
            var sheets = new List<Grid>();
            for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
            {
                var (sheet, name) = (index, reader.Name);
                var failed = new Lazy<Dictionary<(int, int), string>>(() => zipped ? FailedCells.In(path, name) : []);
                sheets.Add(
                    new Grid(
                        $"workbook, sheet '{name}'",
                        () => new ValueRows(Values(path, sheet, failed), Format),
                        name,
                        IsHidden: reader.VisibleState is not (null or "visible")
                    )
                );
            }

            return sheets;
        });

    private static IExcelDataReader Open(Stream stream)
    {
        var fallback = TextEncodings.Western;
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = fallback });
    }

    private static IEnumerable<object?[]> Values(string path, int sheet, Lazy<Dictionary<(int, int), string>> failed)
    {
        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        for (var index = 0; index < sheet; index++)
        {
            reader.NextResult();
        }

        for (var row = 0; reader.Read(); row++)
        {
            yield return
            [
                .. Enumerable
                    .Range(0, reader.FieldCount)
                    .Select(column => failed.Value.GetValueOrDefault((row, column)) ?? Shown(reader, column)),
            ];
        }
    }

    /// <summary>A number formatted as 0005 or 85% means what it shows.</summary>
    private static object? Shown(IExcelDataReader reader, int column) =>
        (reader.GetValue(column), reader.GetNumberFormatString(column)) switch
        {
            (double number, { } format) when format.Contains('%') && Literals().Replace(format, "").Contains('%') =>
                new Percentage(number),
            (double number, { Length: > 1 } format)
                when double.IsInteger(number) && format.All(digit => digit == '0') => number.ToString(
                format,
                CultureInfo.InvariantCulture
            ),
            var (value, _) => value,
        };

    /// <summary>The parts of a number format that are only shown: a % among them multiplies nothing.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literals();
}
