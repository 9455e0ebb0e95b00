using System.Diagnostics;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Measures whether a day's close gets slower as the history grows. One portal has a year of an equal-weight index of
/// 300 securities, and another has twenty years. They close the same days in turn.
/// </summary>
internal static class CloseBenchmarks
{
    private const string Index = "example-equal-weight";
    private const string PricesHeader = "date,id,close";
    private const int Securities = 300;
    private const int WarmUpDays = 15;
    private const double TargetRatio = 1.5;

    private static readonly DateOnly LastOfHistory = new(2024, 12, 31);
    private static readonly DateOnly EveOfNextReview = new(2025, 3, 7);
    private static readonly TimeOnly Evening = new(23, 0);
    private static readonly string[] Ids = [.. Enumerable.Range(0, Securities).Select(number => $"S{number}")];

    public static void Run()
    {
        using var young = WithHistory(years: 1);
        using var old = WithHistory(years: 20);
        var allDays = EuronextCalendar
            .Instance.Between(LastOfHistory.AddDays(1), EveOfNextReview)
            .Select(day => (Young: Close(young, day), Old: Close(old, day)))
            .ToList();
        var days = allDays[WarmUpDays..];

        var close = Median(days.Select(day => day.Old.Close));
        var ratio = Median(days.Select(day => day.Old.Close / day.Young.Close));
        Target.Report(
            $"One day's close with 20 years of history: {close:F0} ms, {ratio:F2} times that with one year",
            ratio <= TargetRatio,
            $"within {TargetRatio}"
        );

        var oldDelivery = Median(days.Select(day => day.Old.Delivery));
        var youngDelivery = Median(days.Select(day => day.Young.Delivery));
        Console.WriteLine(
            $"Before it, taking in the day's prices: {oldDelivery:F0} ms with 20 years, {youngDelivery:F0} ms with one"
        );
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    private static IEnumerable<string> PriceRows(DateOnly day) =>
        Ids.Select(
            (id, number) => string.Create(CultureInfo.InvariantCulture, $"{day.Iso()},{id},{Price(day, number):F4}")
        );

    /// <summary>A price that swings slowly, so that no check finds fault with it.</summary>
    private static double Price(DateOnly day, int security)
    {
        const double middle = 50;
        const double swing = 10;
        const double daysPerRadian = 40;
        return middle + (swing * Math.Sin((day.DayNumber / daysPerRadian) + security));
    }

    private static OwnPortal WithHistory(int years)
    {
        var portal = new OwnPortal { Now = Clock.Utc(LastOfHistory, TimeOnly.MaxValue) };
        var first = LastOfHistory.AddYears(-years);
        var days = EuronextCalendar.Instance.Between(first, LastOfHistory);
        portal.Write("securities", "id,currency", Ids.Select(id => $"{id},EUR"));
        portal.Write("members", "index,id,from", Ids.Select(id => $"Members,{id},{first.Iso()}"));
        portal.Write("prices", PricesHeader, days.SelectMany(PriceRows));
        portal.Load([RuleBookFile.Load(Index)]);
        portal.RunDueJobs(Index);
        return portal;
    }

    /// <summary>
    /// Delivers a day's prices and closes it, and gives the milliseconds of each. The close is every job that the day
    /// brings: the look for corrections, the level, and the end-of-day files.
    /// </summary>
    private static (double Delivery, double Close) Close(OwnPortal portal, DateOnly day)
    {
        portal.Now = Clock.Utc(day, Evening);
        var text = string.Join('\n', PriceRows(day).Prepend(PricesHeader));
        var file = portal.Get<FileVault>().ReceiveText("prices.csv", text);

        var watch = Stopwatch.StartNew();
        portal.Get<DeliveryDesk>().Load(portal.Operator, [file], [], note: null);
        var delivery = watch.Elapsed;
        portal.RunDueJobs(Index);
        var close = watch.Elapsed - delivery;

        if (portal.Get<Catalogue>().Find("EW").Last.Date != day)
        {
            throw new InvalidOperationException($"{day.Iso()} was not closed.");
        }

        return (delivery.TotalMilliseconds, close.TotalMilliseconds);
    }
}
