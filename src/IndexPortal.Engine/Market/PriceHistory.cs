namespace IndexPortal.Engine.Market;

/// <summary>One security's closes as traded, in date order.</summary>
public sealed class PriceHistory
{
    private readonly DateOnly[] dates;
    private readonly double[] closes;
    private readonly double[]? volumes;
    private readonly double rowsPerDay;

    /// <summary>Takes the first <paramref name="count"/> items of the arrays, which nobody may change afterwards.</summary>
    internal PriceHistory(DateOnly[] dates, double[] closes, double[]? volumes, int count)
    {
        (this.dates, this.closes, this.volumes, Count) = (dates, closes, volumes, count);
        rowsPerDay = count < 2 ? 0 : (count - 1.0) / (dates[count - 1].DayNumber - dates[0].DayNumber);
    }

    public int Count { get; }

    internal static PriceHistory Empty { get; } = new([], [], null, 0);

    public DateOnly Date(int row) => dates[row];

    public double Close(int row) => closes[row];

    public double? Volume(int row) => volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row];

    /// <summary>The latest row dated on or before the date, or -1.</summary>
    public int RowOn(DateOnly date)
    {
        if (Count == 0 || date < dates[0])
        {
            return -1;
        }

        // Closes are spread almost evenly, so a proportional guess is a few rows off at most.
        var row = (int)Math.Min(Count - 1, (date.DayNumber - dates[0].DayNumber) * rowsPerDay);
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
