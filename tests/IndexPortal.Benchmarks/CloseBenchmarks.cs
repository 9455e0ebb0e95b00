using System.Diagnostics;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Benchmarks;

/// <summary>An equal-weight index of 300 securities, in one portal with a year of history and in another with twenty. They close the same days in turn.</summary>
internal static class CloseBenchmarks
{
    private const string Index = "example-equal-weight";
    private static readonly DateOnly LastOfHistory = new(2024, 12, 31);
    private static readonly string[] Ids = [.. Enumerable.Range(0, 300).Select(number => $"S{number}")];

    public static void Run()
    {
        using OwnPortal young = WithHistory(1),
            old = WithHistory(20);

        // Up to the eve of the next review. The first days warm up.
        var days = EuronextCalendar
            .Instance.Between(LastOfHistory.AddDays(1), new DateOnly(2025, 3, 7))
            .Select(day => (Young: Close(young, day), Old: Close(old, day)))
            .ToList()[15..];
        var (close, ratio) = (
            Median(days.Select(day => day.Old.Close)),
            Median(days.Select(day => day.Old.Close / day.Young.Close))
        );
        Target.Report(
            $"One day's close with 20 years of history: {close:F0} ms, {ratio:F2} times that with one year",
            ratio <= 1.5,
            "within 1.5"
        );
        Console.WriteLine(
            $"Before it, taking in the day's prices: {Median(days.Select(day => day.Old.Delivery)):F0} ms with 20 years, {Median(days.Select(day => day.Young.Delivery)):F0} ms with one"
        );
    }

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    private static IEnumerable<string> Prices(DateOnly day) =>
        Ids.Select(
            (id, number) =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{day.Iso()},{id},{50 + (10 * Math.Sin((day.DayNumber / 40.0) + number)):F4}"
                )
        );

    private static OwnPortal WithHistory(int years)
    {
        var (portal, first) = (
            new OwnPortal { Now = Clock.Utc(LastOfHistory, TimeOnly.MaxValue) },
            LastOfHistory.AddYears(-years)
        );
        portal.Write("securities", "id,currency", Ids.Select(id => $"{id},EUR"));
        portal.Write("members", "index,id,from", Ids.Select(id => $"Members,{id},{first.Iso()}"));
        portal.Write(
            "prices",
            "date,id,close",
            EuronextCalendar.Instance.Between(first, LastOfHistory).SelectMany(Prices)
        );
        portal.Load([RuleBookFile.Load(Index)]);
        Drain(portal);
        return portal;
    }

    /// <summary>The close is every job that the day brings: the look for corrections, the level, and the end-of-day files.</summary>
    private static (double Delivery, double Close) Close(OwnPortal portal, DateOnly day)
    {
        portal.Now = Clock.Utc(day, new TimeOnly(23, 0));
        var file = portal
            .Get<FileVault>()
            .ReceiveText("prices.csv", string.Join('\n', Prices(day).Prepend("date,id,close")));
        var watch = Stopwatch.StartNew();
        portal.Get<DeliveryDesk>().Load(portal.Operator, [file], [], null);
        var delivered = watch.Elapsed;
        Drain(portal);
        var times = (delivered.TotalMilliseconds, (watch.Elapsed - delivered).TotalMilliseconds);
        return portal.Get<Catalogue>().Find("EW").Last.Date == day
            ? times
            : throw new InvalidOperationException($"{day.Iso()} was not closed.");
    }

    private static void Drain(OwnPortal portal)
    {
        while (portal.Work(Index)) { }
    }
}
