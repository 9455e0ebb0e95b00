using System.Runtime.CompilerServices;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Market;

/// <summary>One security's closes as traded, in date order.</summary>
public sealed class PriceHistory
{
    private readonly DateOnly[] dates;
    private readonly double[] closes;
    private readonly double[]? volumes;
    private readonly int firstDay;
    private readonly double rowsPerDay;

    /// <summary>The row on each calendar day from the first. Only dates that several securities share are worth the memory.</summary>
    private int[]? rowByDay;

    /// <summary>Takes the first <paramref name="count"/> items of the arrays, which nobody may change afterwards.</summary>
    internal PriceHistory(DateOnly[] dates, double[] closes, double[]? volumes, int count)
    {
        (this.dates, this.closes, this.volumes, Count) = (dates, closes, volumes, count);
        firstDay = count == 0 ? 0 : dates[0].DayNumber;
        rowsPerDay = count < 2 ? 0 : (count - 1.0) / (dates[count - 1].DayNumber - dates[0].DayNumber);
    }

    public int Count { get; }

    internal static PriceHistory Empty { get; } = new([], [], null, 0);

    internal ReadOnlySpan<DateOnly> Dates => new(dates, 0, Count);

    internal ReadOnlyMemory<double> Closes => new(closes, 0, Count);

    /// <summary>NaN for a row without one; empty if no row has one.</summary>
    internal ReadOnlySpan<double> Volumes => volumes is null ? [] : new(volumes, 0, Count);

    public DateOnly Date(int row) => dates[row];

    public double Close(int row) => closes[row];

    public double? Volume(int row) => volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row];

    /// <summary>The latest row dated on or before the date, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOn(DateOnly date) =>
        rowByDay is { } rows && (uint)(date.DayNumber - firstDay) < rows.Length
            ? rows[date.DayNumber - firstDay]
            : Search(date);

    /// <summary>True if there is a close of that very day.</summary>
    public bool HasClose(DateOnly date) => RowOn(date) is var row and >= 0 && Date(row) == date;

    /// <summary>The same closes on the other's dates, and with one table of rows for both. Null if their dates differ. Only while the market is put together.</summary>
    internal PriceHistory? OnDatesOf(PriceHistory other) =>
        Dates.DayNumbers().SequenceEqual(other.Dates.DayNumbers())
            ? new(other.dates, closes, volumes, Count)
            {
                rowByDay = other.rowByDay ??= rowsPerDay > 0.25 ? RowByDay() : null,
            }
            : null;

    private int[] RowByDay()
    {
        var rows = new int[dates[Count - 1].DayNumber - firstDay + 1];
        for (int day = 0, row = 0; day < rows.Length; day++)
        {
            rows[day] = row += row + 1 < Count && dates[row + 1].DayNumber == firstDay + day ? 1 : 0;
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
        var row = Math.Min(
            Count - 1,
            double.ConvertToIntegerNative<int>((date.DayNumber - dates[0].DayNumber) * rowsPerDay)
        );
        for (var steps = 0; steps < 12; steps++)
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
