using System.Globalization;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>
/// What really happens to the companies of <see cref="EveningTest"/>: a seeded random walk with a few splits.
/// It works out the true levels by itself, from shares, closes and the dollar's rate.
/// </summary>
internal sealed class TrueMarket
{
    /// <summary>No share moves further than this in a day.</summary>
    public const double LargestMove = 0.02;

    private static readonly DateOnly[] ShutInNewYork = [July(4), new(2024, 9, 2)];

    private readonly Dictionary<DateOnly, Day> days = [];

    public TrueMarket(Random random, int evenings)
    {
        var closes = EveningTest.European.ToDictionary(id => id, _ => 100.0);
        Array.ForEach(EveningTest.American, id => closes[id] = 125);
        var last = new Day(closes, closes.ToDictionary(pair => pair.Key, _ => 1000.0), 1.25, Splitting: null);
        days[July(2)] = last;
        Dates = [.. EuronextCalendar.Instance.Between(July(3), July(3).AddYears(1)).Take(evenings)];
        foreach (var date in Dates)
        {
            last = After(last, date, random);
            days[date] = last;
        }
    }

    public List<DateOnly> Dates { get; }

    public static DateOnly Before(DateOnly date) => EuronextCalendar.Instance.OnOrBefore(date.AddDays(-1));

    /// <summary>The companies whose exchange is open.</summary>
    public static string[] Trading(DateOnly date) =>
        ShutInNewYork.Contains(date) ? EveningTest.European : [.. EveningTest.European, .. EveningTest.American];

    public double Close(string id, DateOnly date) => days[date].Closes[id];

    public double Rate(DateOnly date) => days[date].Rate;

    /// <summary>The company that splits two for one on that day, if any does.</summary>
    public string Splitting(DateOnly date) => days[date].Splitting;

    public double Level(string series, DateOnly date)
    {
        var day = days[date];
        var europe = EveningTest.European.Sum(id => day.Shares[id] * day.Closes[id]);
        var america = EveningTest.American.Sum(id => day.Shares[id] * day.Closes[id]) / day.Rate;
        return series.StartsWith("EUROPE", StringComparison.Ordinal) ? europe / 1000 : (europe + america) / 2000;
    }

    /// <summary>Whether that is the true value of what a change is about.</summary>
    public bool Bears(DataChange change)
    {
        var key = change.Key;
        var date = change.Key.Date.GetValueOrDefault();
        if (key.Table == ChangedTable.Actions)
        {
            var isSplit = key.Field == "split" && Splitting(date) == key.Subject;
            return isSplit == (change.Is is not null);
        }

        var truth = key.Table == ChangedTable.Fx ? Rate(date) : Close(key.Subject, date);
        return change.Is is not null && Math.Abs(double.Parse(change.Is, CultureInfo.InvariantCulture) - truth) < 1e-9;
    }

    private static Day After(Day last, DateOnly date, Random random)
    {
        var closes = new Dictionary<string, double>(last.Closes);
        var shares = new Dictionary<string, double>(last.Shares);
        var common = Move(LargestMove / 2);
        foreach (var id in Trading(date))
        {
            closes[id] = Math.Round(closes[id] * (1 + common + Move(LargestMove / 2)), 4);
        }

        var splitting = random.Next(10) == 0 ? random.GetItems(Trading(date), 1)[0] : null;
        if (splitting is not null)
        {
            closes[splitting] = Math.Round(closes[splitting] / 2, 4);
            shares[splitting] *= 2;
        }

        return new Day(closes, shares, Math.Round(last.Rate * (1 + Move(0.005)), 4), splitting);

        double Move(double most) => ((2 * random.NextDouble()) - 1) * most;
    }

    private sealed record Day(
        Dictionary<string, double> Closes,
        Dictionary<string, double> Shares,
        double Rate,
        string Splitting
    );
}
