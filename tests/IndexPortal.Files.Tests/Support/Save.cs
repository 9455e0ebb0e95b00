using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Parquet;
using Parquet.Schema;

namespace IndexPortal.Files.Tests.Support;

/// <summary>Writes samples as other programs do.</summary>
internal static class Save
{
    static Save() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="dates">A format, or "serial" for Excel's numbers.</param>
    /// <param name="thousands">Null for none.</param>
    public static string Text(
        Sample sample,
        char delimiter = ',',
        string dates = "yyyy-MM-dd",
        string point = ".",
        string thousands = null,
        string empty = "",
        bool quoteAll = false
    )
    {
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = thousands ?? "" };
        return string.Concat(
            sample
                .Rows.Prepend([.. sample.Header])
                .Select(row => string.Join(delimiter, row.Select(Cell).Select(Quote)) + "\n")
        );

        string Cell(object value) =>
            value switch
            {
                null => empty,
                DateOnly date when dates == "serial" => date.ToDateTime(default)
                    .ToOADate()
                    .ToString(CultureInfo.InvariantCulture),
                DateOnly date => date.ToDateTime(default).ToString(dates, CultureInfo.InvariantCulture),
                double number => number.ToString("#,0.######", numbers),
                _ => (string)value,
            };

        string Quote(string cell) =>
            quoteAll || cell.Contains(delimiter) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    public static byte[] Encoded(string text, string encoding, bool mark = false) =>
        Encoding.GetEncoding(encoding).GetBytes(mark ? "\uFEFF" + text : text);

    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Workbook(Sample sample) =>
        Workbook(book =>
            book.Sheet(
                "Data",
                [
                    [.. sample.Header],
                    .. sample.Rows,
                ]
            )
        );

    public static byte[] Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        using var bytes = new MemoryStream();
        fill(book);
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    public static IXLWorksheet Sheet(this XLWorkbook book, string name, params object[][] rows)
    {
        var sheet = book.AddWorksheet(name);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index().Where(cell => cell.Item is not null))
            {
                sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(
                    cell is DateOnly date ? date.ToDateTime(default) : cell,
                    CultureInfo.InvariantCulture
                );
            }
        }

        return sheet;
    }

    /// <summary>The parts of a zip file, such as a workbook's XML, after a change.</summary>
    public static byte[] Rezip(byte[] zipped, Func<string, byte[], byte[]> change)
    {
        using var source = new ZipArchive(new MemoryStream(zipped));
        using var bytes = new MemoryStream();
        using (var target = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var part = entry.Open();
                using var copy = target.CreateEntry(entry.FullName).Open();
                var content = new byte[entry.Length];
                part.ReadExactly(content);
                copy.Write(change(entry.FullName, content));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A Parquet file with a row group for every two rows.</summary>
    public static byte[] Parquet(Sample sample) => Task.Run(() => ParquetAsync(sample)).GetAwaiter().GetResult();

    private static async Task<byte[]> ParquetAsync(Sample sample)
    {
        var fields = sample.Header.Select((name, column) => Field(name, Column(sample.Rows, column))).ToArray();
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            foreach (var rows in sample.Rows.Chunk(2))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (column, field) in fields.Index())
                {
                    await WriteColumn(group, field, Column(rows, column));
                }
            }
        }

        return bytes.ToArray();
    }

    private static List<object> Column(object[][] rows, int column) => [.. rows.Select(row => row[column])];

    /// <summary>A field of the type that all its values have, or else of text.</summary>
    private static DataField Field(string name, List<object> cells)
    {
        var values = cells.FindAll(cell => cell is not null);
        if (values.TrueForAll(value => value is double))
        {
            return new DataField<double?>(name);
        }

        if (values.TrueForAll(value => value is DateOnly))
        {
            return new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true);
        }

        if (values.TrueForAll(value => value is DateTime))
        {
            return new DateTimeDataField(name, DateTimeFormat.DateAndTime, isAdjustedToUTC: true, isNullable: true);
        }

        return new DataField<string>(name);
    }

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, List<object> cells)
    {
        if (field is DateTimeDataField)
        {
            return group.WriteAsync<DateTime>(field, cells.Select(AsTime).ToArray().AsMemory());
        }

        if (field.ClrType == typeof(double))
        {
            return group.WriteAsync<double>(field, cells.Cast<double?>().ToArray().AsMemory());
        }

        return group.WriteAsync(field, cells.ConvertAll(AsText));
    }

    private static DateTime? AsTime(object cell) =>
        cell is DateOnly date ? date.ToDateTime(default, DateTimeKind.Utc) : (DateTime?)cell;

    private static string AsText(object cell) =>
        cell is null ? null : Convert.ToString(cell, CultureInfo.InvariantCulture);
}
