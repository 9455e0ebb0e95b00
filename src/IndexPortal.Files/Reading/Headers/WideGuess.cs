using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Tests the guess that a price file has a column for each security. One share's open, high, low, close and volume
/// under unknown headers look the same, until their figures are compared.
/// </summary>
/// <param name="rows">The first rows of data.</param>
internal sealed class WideGuess(Layout layout, List<string[]> rows, string file)
{
    /// <summary>One security's own file has no more columns than this.</summary>
    private const int MostOwnColumns = 16;

    /// <summary>
    /// On most days a share's high is at most this many times its low, and its close the day before's.
    /// </summary>
    private const double WidestDay = 1.2;

    /// <summary>From this many rows on, the figures are proof even against headers that look like tickers.</summary>
    private const int RowsForProof = 5;

    /// <summary>A header with this many letters, and nothing else, is a word even in capitals.</summary>
    private const int LongWordLetters = 6;

    /// <summary>A vendor's error may put a close outside the day's range on one day in this many.</summary>
    private const int DaysPerError = 10;

    /// <summary>Over this many days a share's price moves further than it does within one.</summary>
    private const int DaysToWander = 20;

    /// <summary>Whether the headers are like the names of a share's figures: words, or their initials.</summary>
    private bool HeadersAreWords =>
        layout.Extras.Count(column => IsWord(column.Name)) * 2 >= layout.Extras.Count
        || layout.Extras.TrueForAll(column => column.Name.Length == 1 && "OHLCV".Contains(column.Name[0]));

    /// <summary>Whether the file is named as a security's own would be, and not after a period.</summary>
    private bool IsNamedLikeSecurity =>
        FileNames.IdIn(file) is { } id && RunningText.IsCode(id) && (id.Any(char.IsLetter) || id.All(char.IsDigit));

    /// <summary>Gives the layout a fault if the figures speak against the guess, and otherwise notes it.</summary>
    public void Test()
    {
        var headers = Words.Some(layout.Extras.Select(column => $"'{column.Name}'"));
        if (layout.Extras.Count <= MostOwnColumns && Evidence(Figures()) is { } evidence)
        {
            var id = FileNames.IsInSubfolder(file) ? "" : " and its id with 'values: {id: ID}'";
            layout.Fault =
                $"{headers} look like the figures of one security, not the closes of several: {evidence}. "
                + $"In a mapping, name its close column with 'columns: {{close: HEADER}}'{id}. "
                + "If they are securities after all, give 'wide: close'.";
            return;
        }

        layout.Assumptions.Add(
            $"each of {headers} was taken for a security, with its closes below. "
                + "To confirm that, give 'wide: close' in a mapping."
        );
    }

    private static bool IsWord(string header) =>
        (header.Any(char.IsLetter) && !header.Any(char.IsAsciiLetterUpper))
        || (header.Any(char.IsLower) && !header.EndsWith(" Equity", StringComparison.Ordinal))
        || (header.Length >= LongWordLetters && header.All(char.IsLetter));

    /// <summary>
    /// A cell's number, or NaN. A doubtful mark counts as the decimal one, which is near enough here.
    /// </summary>
    private static double Figure(string? cell) =>
        NumberText.Parse(MoneyText.Parse(cell)?.Number ?? cell)?.Value ?? double.NaN;

    private static bool MostOf(IEnumerable<bool> cases)
    {
        var all = cases.ToList();
        return all.Count(holds => holds) * 2 > all.Count;
    }

    private static bool AreFarApart(double one, double other) =>
        Math.Max(one, other) > WidestDay * Math.Min(one, other);

    private static bool Leaps(Series series) => MostOf(series.Values.Zip(series.Values.Skip(1), AreFarApart));

    /// <summary>
    /// Whether a series lies from the low to the high, but for the odd error.
    /// </summary>
    private static bool IsBetween(Series series, Series low, Series high) =>
        series.Values.Where((value, day) => value < low.Values[day] || value > high.Values[day]).Count()
        <= series.Values.Count / DaysPerError;

    /// <summary>Whether some day's low is above another day's high.</summary>
    private static bool Wanders(Series high, Series low) =>
        low.Values.Where(double.IsFinite).Max() > high.Values.Where(double.IsFinite).Min();

    private static bool IsEverAbove(Series one, Series other) =>
        one.Values.Zip(other.Values).Any(pair => pair.First > pair.Second);

    /// <summary>The columns that have a figure on most days.</summary>
    private List<Series> Figures() =>
        layout
            .Extras.Select(column => new Series(column, rows.ConvertAll(row => FigureIn(row, column))))
            .Where(series => MostOf(series.Values.Select(double.IsFinite)))
            .ToList();

    private static double FigureIn(string[] row, Column column) => Figure(row.ElementAtOrDefault(column.Index));

    private string? Evidence(List<Series> all)
    {
        foreach (var high in all)
        {
            if (all.Find(low => AreHighAndLow(high, low, all)) is { } low)
            {
                return $"'{high.Column.Name}' is each day's highest price and '{low.Column.Name}' its lowest";
            }
        }

        var volume = all.Find(series => Leaps(series) && series.Values.TrueForAll(double.IsInteger));
        var hasPrice = all.Exists(series => !Leaps(series) && !series.Values.TrueForAll(double.IsInteger));
        var isOwnFile = volume is not null && hasPrice && HeadersAreWords;
        return isOwnFile ? $"'{volume?.Column.Name}' moves as a volume does" : null;
    }

    private bool AreHighAndLow(Series high, Series low, List<Series> all)
    {
        var isNarrow = !MostOf(high.Values.Zip(low.Values, AreFarApart));
        if (!isNarrow || !IsEverAbove(high, low) || IsEverAbove(low, high))
        {
            return false;
        }

        var between = all.FindAll(series => series != high && series != low && IsBetween(series, low, high));
        var areNeighbours = Math.Abs(high.Column.Index - low.Column.Index) == 1;
        if (IsNamedLikeSecurity && HeadersAreWords)
        {
            return between.Count > 0;
        }

        // Without the file's name to go by, it takes both an open and a close.
        var standsStill = rows.Count >= DaysToWander && !Wanders(high, low);
        var isSuggested = areNeighbours && !standsStill && (HeadersAreWords || IsNamedLikeSecurity);
        return between.Count > 1 && (isSuggested || MoveAsOne(high, low, between));
    }

    /// <summary>
    /// Whether the figures prove one share. Its open and close keep changing places, and its range of the day wanders
    /// further than it is wide. Different shares that merely have similar prices do neither.
    /// </summary>
    private bool MoveAsOne(Series high, Series low, List<Series> between)
    {
        var changePlaces = between.Exists(one =>
            between.Exists(other => IsEverAbove(one, other) && IsEverAbove(other, one))
        );
        return rows.Count >= RowsForProof && changePlaces && Wanders(high, low);
    }

    /// <summary>A column's figure in each row; NaN where it has none.</summary>
    private sealed record Series(Column Column, List<double> Values);
}
