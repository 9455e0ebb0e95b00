using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>
/// Looks at what has been delivered since a review's snapshot was frozen, so that the portal never differs in silence
/// from a run on the same data. The members that a review looks ahead to are taken in until its composition is
/// announced. Any other data that would change its result becomes a task for the index team.
/// </summary>
internal sealed class LateData(Store store, Markets markets, Calculations calculations, Clock clock)
{
    /// <summary>
    /// The people whose data came after the review's first snapshot, is in its present one, and can bear on it.
    /// </summary>
    public static HashSet<string> Authors(PortalDb db, Review review)
    {
        var takenIn = db
            .Deliveries.Where(delivery => delivery.Version > review.FirstDataVersion)
            .Where(delivery => delivery.Version <= review.DataVersion)
            .Where(delivery => delivery.ChangesFrom != null && delivery.Source != Arrival.Rejection)
            .AsEnumerable();
        return takenIn.Where(delivery => CanBearOn(review, delivery)).Select(delivery => delivery.By).ToHashSet();
    }

    /// <summary>Looks at each of the index's reviews that is under way.</summary>
    /// <returns>True if one was changed, which makes the index as it was loaded out of date.</returns>
    public bool Check(IndexRecord index, int version)
    {
        var reviews = store.Read(db => db.OpenReviews(index.Id));
        var changesFrom = store.Read(db => Markets.ChangesFrom(db, after: index.CheckedVersion, through: version));
        return reviews.Exists(review => Check(index, review, version, changesFrom));
    }

    /// <summary>Takes late data into one review, or notes on it what that data would change.</summary>
    /// <param name="changesFrom">The first day that the deliveries not yet looked at have changed.</param>
    /// <returns>True if the review was changed.</returns>
    public bool Check(IndexRecord index, Review review, int version, DateOnly? changesFrom)
    {
        if (review.DataVersion is not { } snapshot || snapshot >= version)
        {
            return false;
        }

        var rules = calculations.Rules(index);
        var members = MembersAhead.Changes(rules, review.Dates, markets.At(snapshot), markets.At(version));
        var lastDayUsed = review.PriceRunId is null ? review.Dates.CutOff : review.Dates.Pricing;
        var usesChangedDay = changesFrom <= lastDayUsed;
        if (members.Count == 0 && !usesChangedDay && review.LateData is null)
        {
            return false;
        }

        var difference = Difference(index, review, snapshot, version);
        var canFollow = review.Stage < ReviewStage.CompositionAnnounced && (members.Count > 0 || review.IsBackTested);
        if (difference is not null && canFollow)
        {
            TakeIn(index, review, version, members, difference);
            return true;
        }

        var isWorthNoting = difference is not null && review.Blocked is null;
        var note = isWorthNoting ? $"Data delivered after its snapshot would change this review: {difference}." : null;
        if (note == review.LateData)
        {
            return false;
        }

        Note(index, review, note);
        return true;
    }

    private static bool CanBearOn(Review review, Delivery delivery) =>
        delivery.ChangesFrom <= review.Dates.CutOff
        || delivery.Contents.Tables.Any(table => table.Table == TableKind.Members);

    private static HashSet<string> Selected(Draft selection)
    {
        var decisions = selection.Steps[0].Review?.Decisions ?? [];
        return decisions
            .Where(decision => decision.Outcome == Outcome.Selected)
            .Select(decision => decision.Id)
            .ToHashSet();
    }

    private static string SelectionDifference(Draft frozen, Draft latest)
    {
        var entering = Selected(latest).Except(Selected(frozen)).ToList();
        var leaving = Selected(frozen).Except(Selected(latest)).ToList();
        var parts = new List<string>();
        if (entering.Count > 0)
        {
            parts.Add($"{Words.Some(entering)} in");
        }

        if (leaving.Count > 0)
        {
            parts.Add($"{Words.Some(leaving)} out");
        }

        return parts.Count > 0
            ? string.Join(", and ", parts)
            : "the same companies, with other figures for their weights";
    }

    private static string? PricingDifference(Draft selection, string head, Review review)
    {
        var calculator = selection.Calculator;
        try
        {
            var priced = calculator.Do(selection.State, WorkKind.Price, review.Dates).State;
            var positions = priced.PositionsThatDifferFrom(IndexState.FromJson(head, calculator.Market));
            return positions.Count == 0 ? null : $"other shares or factors for {Words.Some(positions)}";
        }
        catch (RefusalException refusal)
        {
            return NoResult(refusal.Message);
        }
    }

    private static string NoResult(string? cause) => $"it would have no result. {cause?.TrimEnd('.')}";

    /// <summary>How the review would come out on the latest data, in words; null if the same.</summary>
    private string? Difference(IndexRecord index, Review review, int snapshot, int version)
    {
        var head = store.Read(db => Calculations.StateAfter(db, index.HeadRunId));
        var (frozen, _) = ReviewAttempt.Of(calculations, index, review, WorkKind.Select, snapshot, head);
        var (latest, blocked) = ReviewAttempt.Of(calculations, index, review, WorkKind.Select, version, head);
        if (latest is null)
        {
            return frozen is null ? null : NoResult(blocked);
        }

        if (frozen is null)
        {
            return "it would have a result";
        }

        if (frozen.State.ToJson() != latest.State.ToJson())
        {
            return SelectionDifference(frozen, latest);
        }

        return review.PriceRunId is null ? null : PricingDifference(latest, head, review);
    }

    /// <param name="note">What late data would change, or null if it no longer changes anything.</param>
    private void Note(IndexRecord index, Review review, string? note)
    {
        calculations.Commit(index, (db, _) =>
        {
            db.Review(review.Id).LateData = note;
            db.Record(clock, Actors.System, "review.late_data", review.Subject, note ?? "none changes it any more");
        });
    }

    /// <summary>Takes a new snapshot. The review is computed again, and its new result needs a new sign-off.</summary>
    private void TakeIn(IndexRecord index, Review review, int version, IReadOnlyList<string> members, string difference)
    {
        var cause = members.Count > 0 ? $"The parent index has changed for {Words.Some(members)}" : "Data came late";
        calculations.Commit(index, (db, _) =>
        {
            var current = db.Review(review.Id);
            current.TakeSnapshot(version);
            current.PullWarning = $"{cause}, so the data was pulled again: {difference}.";
            db.ReopenExceptionsOf(clock, current);
            var detail = $"data version {version}. {current.PullWarning}";
            db.Record(clock, Actors.System, "review.data_pulled", current.Subject, detail);
        });
    }
}
