namespace IndexPortal.Engine.Market;

/// <summary>
/// A currency's spot rate by calendar day under one way of rounding, each worked out when it is first asked for.
/// Threads can share it: two that race write the same number.
/// </summary>
internal sealed class DailyRates
{
    private readonly Timeline<double> spot;
    private readonly int firstDay;

    /// <summary>A rate for each day from the first delivered to the last. Zero means not worked out yet.</summary>
    private readonly double[] rates = [];

    public DailyRates(Timeline<double> spot)
    {
        this.spot = spot;
        if (spot.Entries.Count > 0)
        {
            firstDay = spot.Entries[0].Date.DayNumber;
            var lastDay = spot.Entries[^1].Date.DayNumber;
            rates = new double[lastDay - firstDay + 1];
        }
    }

    /// <summary>The latest rate on or before the date, rounded. It is null before the first rate.</summary>
    public double? On(DateOnly date, RateRule rule)
    {
        var day = Math.Min(date.DayNumber - firstDay, rates.Length - 1);
        if (day < 0)
        {
            return null;
        }

        var known = Volatile.Read(ref rates[day]);
        return known != 0 ? known : WorkOut(day, date, rule);
    }

    private double? WorkOut(int day, DateOnly date, RateRule rule)
    {
        if (!spot.TryOn(date, out var delivered))
        {
            return null;
        }

        var rounded = rule.Round(delivered);
        Volatile.Write(ref rates[day], rounded);
        return rounded;
    }
}
