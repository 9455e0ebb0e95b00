using System.Runtime.CompilerServices;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Market;

/// <summary>One security's closes as traded, in date order.</summary>
public sealed class PriceHistory
{
    /// <summary>
    /// With no more closes than this for each calendar day, a table of rows by day is not worth its memory.
    /// </summary>
    private const double SparseRowsPerDay = 0.25;

    /// <summary>How many rows a search walks from its guess before it turns to a binary search.</summary>
    private const int MostStepsFromGuess = 12;

    private readonly DateOnly[] dates;
    private readonly double[] closes;
    private readonly double[]? volumes;
    private readonly int firstDay;
    private readonly double rowsPerDay;

    /// <summary>
    /// The row in force on each calendar day from the first. Only dates that several securities share are worth the
    /// memory, so for other dates this is null.
    /// </summary>
    private int[]? rowByDay;

    /// <summary>
    /// Takes the first <paramref name="count"/> items of the arrays, which nobody may change afterwards.
    /// </summary>
    internal PriceHistory(DateOnly[] dates, double[] closes, double[]? volumes, int count)
    {
        this.dates = dates;
        this.closes = closes;
        this.volumes = volumes;
        Count = count;
        firstDay = count == 0 ? 0 : dates[0].DayNumber;
        rowsPerDay = count <= 1 ? 0 : (count - 1.0) / (dates[count - 1].DayNumber - firstDay);
    }

    public int Count { get; }

    internal static PriceHistory Empty { get; } = new(dates: [], closes: [], volumes: null, count: 0);

    internal ReadOnlySpan<DateOnly> Dates => new(dates, 0, Count);

    internal ReadOnlyMemory<double> Closes => new(closes, 0, Count);

    /// <summary>The volumes, with NaN for a row without one. The span is empty if no row has one.</summary>
    internal ReadOnlySpan<double> Volumes => volumes is null ? [] : new(volumes, 0, Count);

    public DateOnly Date(int row) => dates[row];

    public double Close(int row) => closes[row];

    public double? Volume(int row) => volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row];

    /// <summary>The latest row dated on or before the date, or -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOn(DateOnly date)
    {
        // As an unsigned number, a day before the first is out of range too.
        var day = date.DayNumber - firstDay;
        return rowByDay is { } rows && (uint)day < rows.Length ? rows[day] : Search(date);
    }

    /// <summary>True if there is a close of that very day.</summary>
    public bool HasClose(DateOnly date)
    {
        var row = RowOn(date);
        return row >= 0 && Date(row) == date;
    }

    /// <summary>
    /// The same closes, sharing the other history's dates and one table of rows by day with it. It is null if their
    /// dates differ. This changes the other history, so it may be used only while the market is put together.
    /// </summary>
    internal PriceHistory? OnDatesOf(PriceHistory other)
    {
        if (!Dates.DayNumbers().SequenceEqual(other.Dates.DayNumbers()))
        {
            return null;
        }

        if (rowsPerDay > SparseRowsPerDay)
        {
            other.rowByDay ??= TabulateRows();
        }

        return new PriceHistory(other.dates, closes, volumes, Count) { rowByDay = other.rowByDay };
    }

    private int[] TabulateRows()
    {
        var rows = new int[dates[Count - 1].DayNumber - firstDay + 1];
        var row = 0;
        for (var day = 0; day < rows.Length; day++)
        {
            if (row + 1 < Count && dates[row + 1].DayNumber == firstDay + day)
            {
                row++;
            }

            rows[day] = row;
        }

        return rows;
    }

    private int Search(DateOnly date)
    {
        if (Count == 0 || date < dates[0])
        {
            return -1;
        }

        // Closes are spread almost evenly, so a proportional guess is a few rows off at most.
        var guess = double.ConvertToIntegerNative<int>((date.DayNumber - firstDay) * rowsPerDay);
        var row = Math.Min(Count - 1, guess);
        for (var steps = 0; steps < MostStepsFromGuess; steps++)
        {
            if (dates[row] > date)
            {
                row--;
            }
            else if (row + 1 < Count && dates[row + 1] <= date)
            {
                row++;
            }
            else
            {
                return row;
            }
        }

        var found = dates.AsSpan(0, Count).BinarySearch(date);
        return found >= 0 ? found : ~found - 1;
    }
}
