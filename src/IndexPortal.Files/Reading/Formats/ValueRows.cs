using System.Globalization;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Rows of a format that stores typed values. Its library's failures become our own.</summary>
/// <param name="format">What the file should be, for the message if it is damaged.</param>
internal sealed class ValueRows(IEnumerable<object?[]> source, string format) : Rows
{
    private readonly IEnumerator<object?[]> rows = source.GetEnumerator();
    private string[] cells = [];

    public override int Count => cells.Length;

    public override ReadOnlySpan<char> this[int column] => column < cells.Length ? cells[column].AsSpan().Trim() : [];

    /// <summary>Runs a library's code on bytes that we do not control: these libraries throw almost anything on a damaged file.</summary>
    public static T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadFileException)
        {
            throw new BadFileException(
                $"it cannot be read as {format}: it is damaged, cut short or protected ({error.Message.Split('\n')[0].Trim().TrimEnd('.')}). Save or fetch it again."
            );
        }
    }

    public override bool IsNumber(int column) =>
        column < cells.Length && rows.Current[column] is double or float or decimal or Percentage;

    public override bool Next()
    {
        if (!Guard(format, rows.MoveNext))
        {
            return false;
        }

        Line++;
        cells = Array.ConvertAll(rows.Current, Text);
        CheckLimits(cells.Length, cells.Length == 0 ? 0 : cells.Max(cell => cell.Length));
        return true;
    }

    public override void Dispose() => rows.Dispose();

    private static string Text(object? value) =>
        value switch
        {
            DateTime { Kind: DateTimeKind.Utc, TimeOfDay.Ticks: > 0 } time => time.ToString(
                "yyyy-MM-dd'T'HH:mm:ss'Z'",
                CultureInfo.InvariantCulture
            ),
            DateTime time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            Percentage shown => string.Create(CultureInfo.InvariantCulture, $"{shown.Fraction * 100:G15}%"),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}

/// <summary>A number that a spreadsheet shows with a percent sign.</summary>
internal sealed record Percentage(double Fraction);
