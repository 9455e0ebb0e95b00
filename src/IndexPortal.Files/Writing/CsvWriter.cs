using System.Buffers;
using System.Globalization;
using IndexPortal.Engine;

namespace IndexPortal.Files.Writing;

/// <summary>A cell exactly as it is to be written. Text, dates and numbers convert to it safely.</summary>
public readonly record struct CsvCell(string Raw)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    /// <summary>
    /// Makes a cell of a text, in quotes if need be. Text that a spreadsheet would run as a formula gets a leading
    /// apostrophe, which our reader takes off again.
    /// </summary>
    public static implicit operator CsvCell(string? text)
    {
        var needsApostrophe = text is ['=' or '+' or '-' or '@' or '\'' or '\t' or '\r', ..];
        var safe = needsApostrophe ? "'" + text : text ?? "";
        if (!safe.AsSpan().ContainsAny(NeedQuotes))
        {
            return new CsvCell(safe);
        }

        var escaped = safe.Replace("\"", "\"\"", StringComparison.Ordinal);
        return new CsvCell($"\"{escaped}\"");
    }

    public static implicit operator CsvCell(DateOnly? date) => new(date?.Iso() ?? "");

    /// <summary>
    /// Makes a cell of a number, with the fewest digits that read back as the same number. Most factors are 1, which
    /// needs no formatting.
    /// </summary>
    public static implicit operator CsvCell(double? number) =>
        new(number == 1 ? "1" : number?.ToString("R", CultureInfo.InvariantCulture) ?? "");

    /// <summary>Makes a cell of a number with exactly so many decimals.</summary>
    public static CsvCell Fixed(double number, int decimals) =>
        new(number.ToString("F" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
}

/// <summary>Writes comma-separated text with ISO dates and decimal points, the same on every machine.</summary>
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
