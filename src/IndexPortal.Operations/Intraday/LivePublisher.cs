using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Intraday;

/// <summary>One cycle of live publication: values each index that is in its hours, stores the levels, and only then shows them. One worker does so for all nodes.</summary>
public sealed class LivePublisher(
    PortalSettings settings,
    Store store,
    Markets markets,
    Calculations calculations,
    TickBook ticks,
    LiveBoard board,
    Leases leases,
    Node node,
    Clock clock
)
{
    private const string Lease = "live levels";

    /// <summary>It outlasts one cycle and not two, so that one cycle at most is missed when its holder dies.</summary>
    private static readonly TimeSpan LeaseLasts = LiveBoard.Interval * 1.5;

    /// <summary>The last cycle of the day comes just after the end of its hours, so that it has the closing prices.</summary>
    private static readonly TimeSpan LastCycle = LiveBoard.Interval;

    private readonly Lock cycling = new();
    private readonly Dictionary<string, (string Basis, LiveSession? Session, string? Obstacle)> sessions = [];
    private DateOnly purgedOn;

    internal static (DateTime Start, DateTime End)? Hours(RuleBook rules, DateOnly day)
    {
        if (rules.Publication is not { } publication || !rules.CalendarFor(null).IsTradingDay(day))
        {
            return null;
        }

        var (start, end) = publication.HoursOn(day);
        return (Utc(start), Utc(end));

        DateTime Utc(LocalTime time) =>
            TimeZoneInfo.ConvertTimeToUtc(day.ToDateTime(time.Time), TimeZoneInfo.FindSystemTimeZoneById(time.Zone));
    }

    /// <summary>Whether this node is the one that publishes. It becomes that if no other is.</summary>
    internal bool Leads() => !store.IsShared || (node.Works && leases.Take(Lease, node.Id, node.Id, LeaseLasts));

    /// <summary>When this node stops, so that another has the next cycle.</summary>
    internal void Resign() => leases.Release(Lease, node.Id);

    internal void Cycle()
    {
        lock (cycling)
        {
            if (!Leads())
            {
                return;
            }

            ticks.Refresh();
            var (now, today) = (clock.UtcNow, clock.Today);
            now = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond));
            var readings = ticks.HasFeed ? store.Read(db => Read(db, now, today)) : [];
            ticks.Save();
            if (store.IsShared || readings.Count > 0 || purgedOn != today)
            {
                store.WriteQuietly(db => Save(db, readings, now, today), store.IsShared ? Channel.Live : null);
                purgedOn = today;
            }

            board.Publish(now, readings.ToDictionary(row => row.Rules.Id, row => row.Reading));
        }
    }

    private List<(RuleBook Rules, LiveReading Reading)> Read(PortalDb db, DateTime now, DateOnly today)
    {
        var version = Markets.LatestVersion(db);
        var opened = db.DayRanges.Where(range => range.Date == today).Select(range => range.Series).ToHashSet();
        var controls = db
            .PublicationControls.Where(control => control.Date == today)
            .ToDictionary(control => control.IndexId, control => control.Intervention);
        var findings = db
            .Findings.Where(finding =>
                finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious && !(finding.Date > today)
            )
            .Select(finding => finding.Subject)
            .ToHashSet();
        var (trades, rates, readings) = (ticks.Trades, ticks.Rates, new List<(RuleBook, LiveReading)>());
        foreach (var index in db.Indices.Where(index => index.ClosedThrough < today && index.CeasedOn == null).ToList())
        {
            var rules = calculations.Rules(index);
            var latestEnd = LateHours.LatestEnd(rules, today);
            var isOpen = rules.PlannedCalendar(markets.At(version)).IsTradingDay(today);
            if (isOpen && Hours(rules, today) is var (start, end) && now >= start && now < latestEnd + LastCycle)
            {
                var basis = $"{today.Iso()} {index.Revision} {version}";
                if (sessions.GetValueOrDefault(index.Id).Basis != basis)
                {
                    var (opening, cause) = Open(db, index, version, today, start, end);
                    sessions[index.Id] = (basis, opening, cause);
                }

                var (_, session, obstacle) = sessions[index.Id];
                var isLate = now >= end + LastCycle;
                if (isLate && !LateHours.AwaitsClose(markets.At(version), session?.TradingIds ?? [], today))
                {
                    continue;
                }

                readings.Add(
                    (
                        rules,
                        session?.Read(
                            now,
                            opened.Contains(rules.Series[0].Code),
                            controls.GetValueOrDefault(index.Id),
                            findings.Count == 0 ? null : session.Ids.FirstOrDefault(findings.Contains),
                            trades,
                            rates
                        )
                            ?? new LiveReading(
                                LiveStatus.Suspended,
                                [],
                                obstacle,
                                IsAlarming: index.ClosedThrough >= index.BackFillThrough
                            )
                    )
                );
            }
        }

        return readings;
    }

    /// <summary>A day can only be calculated from the close before it, with that close's reviews in effect and its errors put right.</summary>
    private (LiveSession? Session, string? Obstacle) Open(
        PortalDb db,
        IndexRecord index,
        int version,
        DateOnly today,
        DateTime start,
        DateTime end
    )
    {
        var (rules, closed, open) = (
            calculations.Rules(index),
            index.ClosedThrough.GetValueOrDefault(),
            db.OpenReviews(index.Id)
        );
        var obstacle =
            rules.CalendarFor(markets.At(version)).Next(closed) != today ? "its last trading day is not closed"
            : open.Exists(review => review.Dates.Effective < today) ? "a review that was due to take effect has not"
            : ApprovedChanges.IsDue(ApprovedChanges.Of(db, index.Id), open, closed, today)
                ? "a change of its rules is due and not yet in force"
            : db
                .Corrections.Where(due =>
                    due.IndexId == index.Id
                    && (due.Status == CorrectionStatus.Pending || due.Status == CorrectionStatus.Approved)
                )
                .AsEnumerable()
                .Any(due => due.Effect.CarriesForward)
                ? "a correction of its last close is not decided"
            : null;
        if (obstacle is not null || rules.Publication is not { } publication)
        {
            return (null, obstacle);
        }

        try
        {
            var (calculator, state) = calculations.Head(index, markets.At(version));
            var live = new LiveIndex(calculator, state, ticks.Prices());
            return (new LiveSession(live, publication, start, end, settings.Live), null);
        }
        catch (RefusalException refusal)
        {
            return (null, refusal.Message);
        }
    }

    private void Save(PortalDb db, List<(RuleBook Rules, LiveReading Reading)> readings, DateTime now, DateOnly today)
    {
        if (store.IsShared)
        {
            // A node that stalled for so long that another took over must not publish after it.
            _ =
                leases.TakeOver(db, Lease, node.Id, node.Id, LeaseLasts)
                && !db.LiveEditions.Any(edition => edition.Time > now)
                    ? 0
                    : throw new ConflictException();
            db.LiveEditions.ExecuteDelete();
            db.LiveEditions.Add(
                new LiveEdition
                {
                    Time = now,
                    Readings = Packed.Pack(
                        readings.ToDictionary(row => row.Rules.Id, row => row.Reading with { Levels = [] })
                    ),
                }
            );
        }

        var ranges = db
            .DayRanges.AsNoTracking()
            .Where(range => range.Date == today)
            .ToDictionary(range => range.Series);
        var stored = db.LiveTicks.Where(tick => tick.Time >= now).Select(tick => tick.Series).ToHashSet();
        foreach (
            var (rules, reading, level) in readings.SelectMany(
                row => row.Reading.Levels,
                (row, level) => (row.Rules, row.Reading, level)
            )
        )
        {
            if (rules.Series.First(series => series.Code == level.Series).Kind != SeriesKind.Hedged)
            {
                db.LiveTicks.AddRange(
                    rules.Publication?.IsLive == true && !stored.Contains(level.Series)
                        ?
                        [
                            new LiveTick
                            {
                                Series = level.Series,
                                Time = now,
                                Level = level.Published,
                                Status = reading.Status,
                            },
                        ]
                        : []
                );
                Widen(db, ranges.GetValueOrDefault(level.Series), reading.Status, level, now);
            }
        }

        if (purgedOn != today)
        {
            var oldest = now.AddDays(-settings.Live.KeepDays);
            db.LiveTicks.Where(tick => tick.Time < oldest).ExecuteDelete();
        }
    }

    private static void Widen(PortalDb db, DayRange? range, LiveStatus status, Level level, DateTime now)
    {
        var value = level.Published;
        if (status == LiveStatus.Open && range is null)
        {
            db.DayRanges.Add(
                new DayRange
                {
                    Series = level.Series,
                    Date = level.Date,
                    Open = value,
                    High = value,
                    Low = value,
                    OpenedAt = now,
                }
            );
        }
        else if (status == LiveStatus.Open && range is not null && (value > range.High || value < range.Low))
        {
            db.DayRanges.Update(range with { High = Math.Max(range.High, value), Low = Math.Min(range.Low, value) });
        }
    }
}
