using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Evening;

/// <summary>Works out where each index stands this evening.</summary>
internal sealed class EveningBoard(PortalSettings settings, Calculations calculations, Clock clock)
{
    public const string Page = "/ops/evening";
    public const string FindingsPage = "/ops/findings";
    public const string DeliveriesPage = "/ops/deliveries";

    /// <summary>The time, in UTC, after which an index's close of that day is late.</summary>
    public static DateTime Deadline(PortalSettings settings, RuleBook rules, DateOnly day) =>
        Clock.Utc(day, rules.CloseTime).AddMinutes(settings.LateAfterMinutes);

    /// <summary>A row for each index that is running and has its history, in order of id.</summary>
    public List<EveningRow> Rows(PortalDb db)
    {
        var indices = db.Indices.OrderBy(index => index.Id).ToList();
        return indices
            .Where(index => index.IsRunning && calculations.NextClose(index) > index.BackFillThrough)
            .Select(index => Row(db, index))
            .ToList();
    }

    private static EveningState StateOf(GateRecord record) =>
        record switch
        {
            { Findings: not null } => EveningState.WaitsForFindings,
            { Status: GateStatus.SentBack } => EveningState.SentBack,
            { Status: GateStatus.Open, Verdict.Outcome: GateOutcome.Waiting } => EveningState.WaitsForData,
            { Status: GateStatus.Open, Verdict.Outcome: GateOutcome.Held } => EveningState.Held,
            _ => EveningState.NotDue,
        };

    private static EveningRow Blocked(EveningRow row, BlockedBy cause, string obstacle, string link) =>
        row with
        {
            State = EveningState.Blocked,
            BlockedBy = cause,
            Obstacle = obstacle,
            Link = link,
        };

    /// <summary>The row, blocked by a review that must be signed off first; null if there is no such review.</summary>
    private static EveningRow? BlockedByReview(PortalDb db, EveningRow row)
    {
        var review = db.OpenReviews(row.IndexId).Find(open => open.Dates.Effective < row.Date && NeedsPerson(open));
        if (review is null)
        {
            return null;
        }

        var obstacle = $"The review effective {review.Dates.Effective.Iso()} is not signed off.";
        return Blocked(row, BlockedBy.Review, obstacle, $"/ops/reviews/{review.Id}");
    }

    private static bool NeedsPerson(Review review) =>
        review.Blocked is not null || review.Stage == ReviewStage.Computed;

    /// <summary>The row, blocked by a correction that must be decided first; null if there is none.</summary>
    private static EveningRow? BlockedByCorrection(PortalDb db, EveningRow row)
    {
        var correction = db
            .Corrections.Where(open => open.IndexId == row.IndexId && open.Status == CorrectionStatus.Pending)
            .AsEnumerable()
            .FirstOrDefault(open => open.Effect.CarriesForward);
        if (correction is null)
        {
            return null;
        }

        var link = $"/ops/corrections/{correction.Id}";
        return Blocked(row, BlockedBy.Correction, "A correction waits for the supervisor.", link);
    }

    /// <summary>The row, stopped by the gate's verdict; null if there is no verdict that stops it.</summary>
    private static EveningRow? StoppedByGate(EveningRow row)
    {
        if (row.Record is not { } record)
        {
            return null;
        }

        var state = StateOf(record);
        if (state == EveningState.NotDue)
        {
            return null;
        }

        if (state == EveningState.WaitsForFindings)
        {
            return row with { State = state, Obstacle = record.Findings, Link = FindingsPage };
        }

        return row with
        {
            State = state,
            Obstacle = GateKeeper.Describe(record.Verdict.Causes),
        };
    }

    /// <summary>The row, blocked because its job stopped before the gate; null if that did not happen.</summary>
    private EveningRow? BlockedByData(PortalDb db, IndexRecord index, EveningRow row)
    {
        if (index.Hold is not { } obstacle || row.Record is not null)
        {
            return null;
        }

        var hasFindings = db.Findings.Any(finding =>
            finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious
        );

        // A set-aside file comes first, since what it lacks is often the cause of the findings.
        var isForFindings = hasFindings && !new SetAsideHolds(db, settings).AreAny;
        return Blocked(row, BlockedBy.Data, obstacle, isForFindings ? FindingsPage : DeliveriesPage);
    }

    /// <summary>
    /// The row, waiting for its day's prices; null if they have come. Such a close has no verdict yet: its job has
    /// not run, or the index follows the days with prices and there are none.
    /// </summary>
    private static EveningRow? WaitingForPrices(PortalDb db, EveningRow row)
    {
        if (Markets.HasPricesFor(db, row.Date) || db.Home.Single().IsDemo)
        {
            return null;
        }

        var obstacle = $"The prices of {row.Date.Iso()} have not arrived.";
        return row with { State = EveningState.WaitsForData, Obstacle = obstacle };
    }

    private EveningRow Row(PortalDb db, IndexRecord index)
    {
        // Today's close stays on the board once it is out, until the next one falls due.
        var next = calculations.NextClose(index);
        if (index.ClosedThrough is { } closed && (closed == clock.Today || next > clock.Today))
        {
            return RowWithoutObstacle(db, index, closed, EveningState.Published);
        }

        var row = RowWithoutObstacle(db, index, next, EveningState.NotDue);
        if (clock.UtcNow < row.DueAt)
        {
            return StoppedByGate(row) ?? BlockedByData(db, index, row) ?? row;
        }

        return BlockedByReview(db, row)
            ?? BlockedByCorrection(db, row)
            ?? StoppedByGate(row)
            ?? BlockedByData(db, index, row)
            ?? WaitingForPrices(db, row)
            ?? row;
    }

    private EveningRow RowWithoutObstacle(PortalDb db, IndexRecord index, DateOnly day, EveningState state)
    {
        var rules = calculations.Rules(index);
        return new EveningRow(
            index.Id,
            rules.Name,
            day,
            DueAt: Clock.Utc(day, rules.CloseTime),
            Deadline(settings, rules, day),
            state,
            GateKeeper.Latest(db, index.Id, day),
            Obstacle: null,
            Page
        );
    }
}
