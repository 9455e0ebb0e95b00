using System.Buffers;
using System.Globalization;
using IndexPortal.Engine;

namespace IndexPortal.Files.Writing;

/// <summary>A cell that is written as it stands: a number or a date that we formatted.</summary>
public readonly record struct CsvCell(string Raw)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    /// <summary>Text that a spreadsheet would run as a formula gets a leading apostrophe, which our reader takes off again.</summary>
    public static implicit operator CsvCell(string? text)
    {
        var safe = text is ['=' or '+' or '-' or '@' or '\'' or '\t' or '\r', ..] ? "'" + text : text ?? "";
        return new CsvCell(
            safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe
        );
    }

    public static implicit operator CsvCell(DateOnly? date) => new(date?.Iso() ?? "");

    /// <summary>With the fewest digits that read back as the same number.</summary>
    public static implicit operator CsvCell(double? number) =>
        new(number == 1 ? "1" : number?.ToString("R", CultureInfo.InvariantCulture) ?? "");

    public static CsvCell Fixed(double number, int decimals) =>
        new(number.ToString("F" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
}

/// <summary>Comma-separated UTF-8 with ISO dates and decimal points, the same on every machine.</summary>
public static class CsvWriter
{
    public static void Write(TextWriter writer, string header, IEnumerable<CsvCell[]> rows)
    {
        writer.Write(header);
        writer.Write('\n');
        foreach (var row in rows)
        {
            for (var index = 0; index < row.Length; index++)
            {
                writer.Write(row[index].Raw);
                writer.Write(index + 1 < row.Length ? ',' : '\n');
            }
        }
    }

    public static string ToText(string header, IEnumerable<CsvCell[]> rows)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        Write(writer, header, rows);
        return writer.ToString();
    }
}
