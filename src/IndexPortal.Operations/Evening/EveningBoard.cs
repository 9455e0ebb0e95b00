using IndexPortal.Engine;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Evening;

public enum EveningState
{
    /// <summary>Its close time has not come, or its job is about to run.</summary>
    NotDue,
    Published,
    WaitsForData,
    WaitsForFindings,

    /// <summary>Over a limit: a second person must release it or send it back.</summary>
    Held,
    SentBack,

    /// <summary>It cannot be calculated, or a review or correction must be decided first.</summary>
    Blocked,
}

/// <summary>One index on the evening board.</summary>
/// <param name="Date">The close that the row is about.</param>
/// <param name="DueAt">Its close time, in UTC.</param>
/// <param name="Deadline">From then on it is late, and the public is told so.</param>
/// <param name="Record">The gate's latest verdict on it; null until it has been calculated.</param>
/// <param name="Obstacle">Why it is not out, in words; null if nothing stands in its way.</param>
/// <param name="Link">The staff page that deals with the obstacle.</param>
public sealed record EveningRow(
    string IndexId,
    string IndexName,
    DateOnly Date,
    DateTime DueAt,
    DateTime Deadline,
    EveningState State,
    GateRecord? Record,
    string? Obstacle,
    string Link
);

/// <summary>Works out where each index stands this evening.</summary>
internal sealed class EveningBoard(PortalSettings settings, Calculations calculations, Clock clock)
{
    public const string Page = "/ops/evening";

    public static DateTime Deadline(PortalSettings settings, RuleBook rules, DateOnly day) =>
        Clock.Utc(day, rules.CloseTime).AddMinutes(settings.LateAfterMinutes);

    /// <summary>A row for each index that is running and has its history, in order of id.</summary>
    public List<EveningRow> Rows(PortalDb db) =>
        [
            .. db
                .Indices.OrderBy(index => index.Id)
                .ToList()
                .Where(index => index.IsRunning && calculations.NextClose(index) > index.BackFillThrough)
                .Select(index => Row(db, index)),
        ];

    private static EveningState StateOf(GateRecord record) =>
        record switch
        {
            { Status: GateStatus.SentBack, Findings: null } => EveningState.SentBack,
            { Findings: not null } => EveningState.WaitsForFindings,
            { Status: GateStatus.Open, Verdict.Outcome: GateOutcome.Waiting } => EveningState.WaitsForData,
            { Status: GateStatus.Open, Verdict.Outcome: GateOutcome.Held } => EveningState.Held,
            _ => EveningState.NotDue,
        };

    private EveningRow Row(PortalDb db, IndexRecord index)
    {
        var rules = calculations.Rules(index);
        var next = calculations.NextClose(index);

        // Today's close stays on the board once it is out, until the next one falls due.
        var isOut = index.ClosedThrough == clock.Today || (next > clock.Today && index.ClosedThrough is not null);
        var day = isOut ? index.ClosedThrough.GetValueOrDefault() : next;
        var record = GateKeeper.Latest(db, index.Id, day);
        var dueAt = Clock.Utc(day, rules.CloseTime);
        var row = new EveningRow(
            index.Id,
            rules.Name,
            day,
            dueAt,
            Deadline(settings, rules, day),
            EveningState.NotDue,
            record,
            null,
            Page
        );
        if (isOut)
        {
            return row with { State = EveningState.Published };
        }

        if (clock.UtcNow >= dueAt && Waiting(db, index, day) is { } decision)
        {
            return row with { State = EveningState.Blocked, Obstacle = Sentence(decision.Why), Link = decision.Link };
        }

        if (record is not null && StateOf(record) is var state and not EveningState.NotDue)
        {
            var obstacle =
                state == EveningState.WaitsForFindings ? record.Findings : GateKeeper.Describe(record.Verdict.Causes);
            var link = record.Findings is null ? Page : "/ops/findings";
            return row with { State = state, Obstacle = obstacle, Link = link };
        }

        if (index.Hold is { } hold && record is null)
        {
            var hasFindings = db.Findings.Any(finding =>
                finding.Status == Findings.FindingStatus.Open && finding.Severity == Engine.Checks.Severity.Serious
            );
            return row with
            {
                State = EveningState.Blocked,
                Obstacle = hold,
                Link = hasFindings ? "/ops/findings" : "/ops/deliveries",
            };
        }

        // No verdict yet: its job has not run, or it follows the days with prices and there are none.
        var lacksPrices = clock.UtcNow >= dueAt && !Markets.HasPricesFor(db, day);
        return lacksPrices && !db.Home.Single().IsDemo
            ? row with
            {
                State = EveningState.WaitsForData,
                Obstacle = $"The prices of {day.Iso()} have not arrived.",
            }
            : row;
    }

    private static string Sentence(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>The decision that must be taken before a close is even calculated; null if there is none.</summary>
    private static (string Why, string Link)? Waiting(PortalDb db, IndexRecord index, DateOnly day) =>
        db.OpenReviews(index.Id)
            .Find(review =>
                review.Dates.Effective < day && (review.Blocked is not null || review.Stage == ReviewStage.Computed)
            )
            is { } review
            ? ($"the review effective {review.Dates.Effective.Iso()} is not signed off.", $"/ops/reviews/{review.Id}")
        : db
            .Corrections.Where(open => open.IndexId == index.Id && open.Status == CorrectionStatus.Pending)
            .AsEnumerable()
            .FirstOrDefault(open => open.Effect.CarriesForward)
            is { } correction
            ? ("a correction waits for the supervisor.", $"/ops/corrections/{correction.Id}")
        : null;
}
