using System.Globalization;
using System.Text;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>The rows of a format that stores typed values, with each value turned into text.</summary>
/// <param name="format">What the file should be, for the message if it is damaged.</param>
internal sealed class ValueRows(IEnumerable<object?[]> source, string format) : Rows
{
    private const string IsoDate = "yyyy-MM-dd";
    private const string IsoTime = "yyyy-MM-dd HH:mm:ss";
    private const string IsoUtcTime = "yyyy-MM-dd'T'HH:mm:ss'Z'";

    private readonly IEnumerator<object?[]> rows = source.GetEnumerator();
    private string[] cells = [];
    private string[] firstRow = [];

    public override int Count => cells.Length;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= cells.Length)
            {
                return [];
            }

            return rows.Current[column] is UnusableValue unusable
                ? throw new BadFileException(unusable.Cause, Line, firstRow.ElementAtOrDefault(column))
                : cells[column].AsSpan().Trim();
        }
    }

    /// <summary>
    /// Runs a library's code on a delivered file, and makes any failure a fault of the file. These libraries throw
    /// almost anything on a damaged one. A text in another encoding is not damaged: it is read again in that one.
    /// </summary>
    public static T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (BadFileException or DecoderFallbackException))
        {
            var reason = error.Message.Split('\n')[0].Trim().TrimEnd('.');
            throw new BadFileException(
                $"it cannot be read as {format}: it is damaged or cut short ({reason}). " + "Save or fetch it again."
            );
        }
    }

    public override string[] Cells(int most = int.MaxValue) => [.. cells.Take(most).Select(cell => cell.Trim())];

    public override bool IsNumber(int column) =>
        column < cells.Length && rows.Current[column] is double or float or decimal or Percentage or ShownMoney;

    public override string? ShownCurrency(int column) =>
        column < cells.Length && rows.Current[column] is ShownMoney money ? money.Currency : null;

    public override bool Next()
    {
        if (!Guard(format, rows.MoveNext))
        {
            return false;
        }

        Line++;
        cells = Array.ConvertAll(rows.Current, Text);
        var longestCell = cells.Length == 0 ? 0 : cells.Max(cell => cell.Length);
        CheckLimits(cells.Length, longestCell);
        firstRow = Line == 1 ? cells : firstRow;
        if (longestCell == 0)
        {
            // An empty cell counts as the delimiter that it would take in a text.
            CountEmptyRow(cells.Length);
        }

        return true;
    }

    public override void Dispose() => rows.Dispose();

    private static bool HasUtcTime(DateTime time) => time.Kind == DateTimeKind.Utc && time.TimeOfDay > TimeSpan.Zero;

    private static string Text(object? value) =>
        value switch
        {
            // A time in UTC is kept, so that midnight in Europe is noticed and not taken for the day before.
            DateTime time when HasUtcTime(time) => time.ToString(IsoUtcTime, CultureInfo.InvariantCulture),
            DateTime time when Midnights.IsMondays(time) => time.ToString(IsoTime, CultureInfo.InvariantCulture),
            DateTime time => time.ToString(IsoDate, CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString(IsoDate, CultureInfo.InvariantCulture),
            DateOnly date => date.ToString(IsoDate, CultureInfo.InvariantCulture),
            UnusableValue unusable => unusable.Shown,
            Percentage percentage => percentage.Text,
            ShownMoney money => Text(money.Amount),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}

/// <summary>A cell that refuses its file only if it is read, so that a column that nobody uses does no harm.</summary>
/// <param name="Shown">What a report shows in its place.</param>
/// <param name="Cause">The cause and the remedy.</param>
internal sealed record UnusableValue(string Shown, string Cause);

/// <summary>A number that a spreadsheet shows with a currency, which is a code or a shared sign such as $.</summary>
internal sealed record ShownMoney(double Amount, string Currency);

/// <summary>A number that a spreadsheet shows with a percent sign.</summary>
internal sealed record Percentage(double Fraction)
{
    private const int PercentInWhole = 100;

    /// <summary>The percentage with its sign. Fifteen digits drop the error that multiplying brings in.</summary>
    public string Text => string.Create(CultureInfo.InvariantCulture, $"{Fraction * PercentInWhole:G15}%");
}
