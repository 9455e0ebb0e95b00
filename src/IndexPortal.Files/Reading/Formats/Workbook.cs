using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Excel files, a grid for each visible sheet.</summary>
internal static class Workbook
{
    private const string Format = "an Excel workbook";

    public static List<Grid> Sheets(string path, bool zipped) => ValueRows.Guard(Format, () =>
    {
        if (zipped)
        {
            using var zip = ZipFile.OpenRead(path);
            Limits.CheckUnpacked(zip.Entries.Sum(entry => entry.Length), new FileInfo(path).Length, Limits.InMemoryBytes);
        }

        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        var sheets = new List<Grid>();
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            var sheet = index;
            if (reader.VisibleState is null or "visible")
            {
                sheets.Add(new Grid($"workbook, sheet '{reader.Name}'", () => new ValueRows(Values(path, sheet), Format), reader.Name));
            }
        }

        return sheets;
    });

    private static IExcelDataReader Open(Stream stream)
    {
        var fallback = TextEncodings.Western;
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = fallback });
    }

    private static IEnumerable<object?[]> Values(string path, int sheet)
    {
        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        for (var index = 0; index < sheet; index++)
        {
            reader.NextResult();
        }

        while (reader.Read())
        {
            yield return [.. Enumerable.Range(0, reader.FieldCount).Select(column => Shown(reader, column))];
        }
    }

    /// <summary>A number formatted as 0005 or 85% means what it shows. A formula that failed has no value.</summary>
    private static object? Shown(IExcelDataReader reader, int column) => (reader.GetValue(column), reader.GetNumberFormatString(column)) switch
    {
        (double number, { } format) when format.EndsWith('%') => new Percentage(number),
        (double number, { Length: > 1 } format) when double.IsInteger(number) && format.All(digit => digit == '0') => number.ToString(format, CultureInfo.InvariantCulture),
        var (value, _) => value,
    };
}
