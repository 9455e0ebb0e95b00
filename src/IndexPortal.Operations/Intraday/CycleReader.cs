using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Intraday;

/// <summary>An index, and where it stands in a cycle.</summary>
internal sealed record IndexReading(RuleBook Rules, LiveReading Reading);

/// <summary>
/// Values each index that is in its hours. It keeps each index's session from cycle to cycle, so only one cycle may
/// use it at a time.
/// </summary>
internal sealed class CycleReader(PortalSettings settings, Markets markets, Calculations calculations, TickBook ticks)
{
    /// <summary>
    /// How long after the end of its hours an index is still valued, so that its last cycle has the closing prices.
    /// </summary>
    private static readonly TimeSpan LastCycle = LiveBoard.Interval;

    private readonly Dictionary<string, KeptSession> sessionsByIndex = [];

    public List<IndexReading> Read(PortalDb db, DateTime now, DateOnly today)
    {
        var cycle = ReadInputs(db, now, today);
        var indices = db.Indices.Where(index => index.ClosedThrough < today && index.CeasedOn == null).ToList();
        var readings = new List<IndexReading>();
        foreach (var index in indices)
        {
            var rules = calculations.Rules(index);
            if (ReadIndex(db, index, rules, cycle) is { } reading)
            {
                readings.Add(new IndexReading(rules, reading));
            }
        }

        return readings;
    }

    private static bool HasUndecidedCorrection(PortalDb db, IndexRecord index) =>
        db
            .Corrections.Where(correction => correction.IndexId == index.Id)
            .Where(correction =>
                correction.Status == CorrectionStatus.Pending || correction.Status == CorrectionStatus.Approved
            )
            .AsEnumerable()
            .Any(correction => correction.Effect.CarriesForward);

    private static LiveReading ReadSession(LiveSession session, IndexRecord index, RuleBook rules, CycleInputs cycle)
    {
        var hasOpened = rules.Series.Any(series => cycle.OpenedSeries.Contains(series.Code));
        var intervention = cycle.Interventions.GetValueOrDefault(index.Id);
        var subjects = cycle.SubjectsOfFindings;
        var finding = subjects.Count == 0 ? null : session.Ids.FirstOrDefault(subjects.Contains);
        var reading = session.Read(cycle.Now, hasOpened, intervention, finding, cycle.Trades, cycle.Rates);
        return session.WithDoubtedSeries(reading, cycle.Now, subjects, cycle.Rates);
    }

    private CycleInputs ReadInputs(PortalDb db, DateTime now, DateOnly today)
    {
        var version = Markets.LatestVersion(db);
        var opened = db.DayRanges.Where(range => range.Date == today).Select(range => range.Series).ToHashSet();
        var interventions = db
            .PublicationControls.Where(control => control.Date == today)
            .ToDictionary(control => control.IndexId, control => control.Intervention);
        var subjects = db
            .Findings.Where(finding => finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious)
            .Where(finding => finding.Date == null || finding.Date <= today)
            .Select(finding => finding.Subject)
            .ToHashSet();
        return new CycleInputs(now, today, version, opened, interventions, subjects, ticks.Trades, ticks.Rates);
    }

    /// <summary>Where the index stands; null if it is outside its hours.</summary>
    private LiveReading? ReadIndex(PortalDb db, IndexRecord index, RuleBook rules, CycleInputs cycle)
    {
        var market = markets.At(cycle.DataVersion);
        var isTradingDay = rules.PlannedCalendar(market).IsTradingDay(cycle.Today);
        if (!isTradingDay || LivePublisher.Hours(rules, cycle.Today) is not { } hours)
        {
            return null;
        }

        var latestEnd = LateHours.LatestEnd(rules, cycle.Today) ?? hours.End;
        if (cycle.Now < hours.Start || cycle.Now >= latestEnd + LastCycle)
        {
            return null;
        }

        var kept = SessionOf(db, index, cycle, hours);
        var isAfterUsualHours = cycle.Now >= hours.End + LastCycle;
        if (isAfterUsualHours && !LateHours.AwaitsClose(market, kept.Session?.TradingIds ?? [], cycle.Today))
        {
            return null;
        }

        if (kept.Session is null)
        {
            var isBackFilled = index.ClosedThrough >= index.BackFillThrough;
            return new LiveReading(LiveStatus.Suspended, [], kept.Obstacle, IsAlarming: isBackFilled);
        }

        return ReadSession(kept.Session, index, rules, cycle);
    }

    /// <summary>The index's session. It is opened again whenever the day, the index or the data has changed.</summary>
    private KeptSession SessionOf(
        PortalDb db,
        IndexRecord index,
        CycleInputs cycle,
        (DateTime Start, DateTime End) hours
    )
    {
        var basis = new SessionBasis(cycle.Today, index.Revision, cycle.DataVersion);
        if (!sessionsByIndex.TryGetValue(index.Id, out var kept) || kept.Basis != basis)
        {
            kept = Open(db, index, basis, hours);
            sessionsByIndex[index.Id] = kept;
        }

        return kept;
    }

    private KeptSession Open(PortalDb db, IndexRecord index, SessionBasis basis, (DateTime Start, DateTime End) hours)
    {
        var obstacle = ObstacleTo(db, index, basis);
        if (obstacle is not null || calculations.Rules(index).Publication is not { } publication)
        {
            return new KeptSession(basis, Session: null, obstacle);
        }

        try
        {
            var (calculator, state) = calculations.Head(index, markets.At(basis.DataVersion));
            var live = new LiveIndex(calculator, state, ticks.Prices());
            var session = new LiveSession(live, publication, hours.Start, hours.End, settings.Live);
            return new KeptSession(basis, session, Obstacle: null);
        }
        catch (RefusalException refusal)
        {
            return new KeptSession(basis, Session: null, refusal.Message);
        }
    }

    /// <summary>
    /// Why the day cannot be calculated; null if it can. A day can only be calculated from the close before it, with
    /// that close's reviews in effect and its errors put right.
    /// </summary>
    private string? ObstacleTo(PortalDb db, IndexRecord index, SessionBasis basis)
    {
        var closed = index.ClosedThrough.GetValueOrDefault();
        var openReviews = db.OpenReviews(index.Id);
        var calendar = calculations.Rules(index).CalendarFor(markets.At(basis.DataVersion));
        if (calendar.Next(closed) != basis.Day)
        {
            return "its last trading day is not closed";
        }

        if (openReviews.Exists(review => review.Dates.Effective < basis.Day))
        {
            return "a review that was due to take effect has not";
        }

        if (ApprovedChanges.IsDue(ApprovedChanges.Of(db, index.Id), openReviews, closed, basis.Day))
        {
            return "a change of its rules is due and not yet in force";
        }

        return HasUndecidedCorrection(db, index) ? "a correction of its last close is not decided" : null;
    }

    /// <summary>What a cycle reads once, for all indices.</summary>
    /// <param name="OpenedSeries">The series that have had their official opening today.</param>
    /// <param name="Interventions">What operators have decided for today, by index.</param>
    /// <param name="SubjectsOfFindings">What the serious findings that nobody has decided on are about.</param>
    private sealed record CycleInputs(
        DateTime Now,
        DateOnly Today,
        int DataVersion,
        HashSet<string> OpenedSeries,
        Dictionary<string, Intervention> Interventions,
        HashSet<string> SubjectsOfFindings,
        IReadOnlyDictionary<string, LastTick> Trades,
        IReadOnlyDictionary<string, LastTick> Rates
    );

    /// <summary>What a session was opened from.</summary>
    private sealed record SessionBasis(DateOnly Day, int IndexRevision, int DataVersion);

    /// <summary>An index's session, or the obstacle that kept it from being opened.</summary>
    private sealed record KeptSession(SessionBasis Basis, LiveSession? Session, string? Obstacle);
}
