using System.Collections.Concurrent;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// Holds the history of each parent that is ours, and keeps it level with its index. It only reads the database, so it
/// can neither change nor hold up a close.
/// </summary>
public sealed class ParentHistories(Store store, Markets markets, RuleBooks ruleBooks)
{
    private readonly ConcurrentDictionary<(string Index, string? Series), Shelf> shelves = new();

    /// <summary>The history through the index's last close. Only what is new or has changed is calculated.</summary>
    /// <param name="only">The one series whose like is wanted, or null for the likes of all.</param>
    /// <exception cref="Engine.RefusalException">If the index has no such universe.</exception>
    internal ParentHistory Of(string indexId, ParentRules parent, SeriesRules? only, CancellationToken stopping)
    {
        var shelf = shelves.GetOrAdd((indexId, only?.Code), _ => new Shelf());
        lock (shelf.Turn)
        {
            var inputs = store.Read(db => Read(db, indexId));
            var history = StillStanding(shelf, inputs) ?? Begin(inputs, parent, only);
            var last = inputs.Index.ClosedThrough ?? inputs.Index.StartDate;
            var extended = history.Through(last, inputs.HeldFrom, stopping);
            shelf.Held = (inputs, extended);
            return extended;
        }
    }

    private static Inputs Read(PortalDb db, string indexId)
    {
        // The index is read first. Whatever is read after it is then at least as new as its last close.
        var index = db.Indices.Single(stored => stored.Id == indexId);
        var scheduled = db
            .Reviews.Where(review => review.IndexId == indexId && !review.IsExtraordinary)
            .Where(review => review.HasOwnDates || review.Stage != ReviewStage.Implemented)
            .OrderBy(review => review.Id)
            .ToList();
        var moved = scheduled.Where(review => review.HasOwnDates).Select(review => review.Dates);
        var cancelled = scheduled.Where(review => review.Stage == ReviewStage.Cancelled).Select(Cancellation);
        var heldFrom = scheduled.Where(review => !review.IsOver).Min(review => (DateOnly?)review.Dates.Effective);
        return new Inputs(index, Markets.LatestVersion(db), new Directions([.. cancelled], [.. moved]), heldFrom);
    }

    private static Ruling Cancellation(Review review) =>
        new(RulingKind.CancelReview, Section: "", "The index's review was cancelled.", DateOnly.MaxValue)
        {
            Review = review.Key,
        };

    private static bool AreSameButForData(Inputs was, Inputs now) =>
        was.Index.RuleBookHash == now.Index.RuleBookHash
        && was.Index.StartDate == now.Index.StartDate
        && was.Directions.Rulings.SequenceEqual(now.Directions.Rulings)
        && was.Directions.Reviews.SequenceEqual(now.Directions.Reviews);

    /// <summary>The part of the held history that the inputs leave as it is. Null if it must start again.</summary>
    private ParentHistory? StillStanding(Shelf shelf, Inputs now)
    {
        if (shelf.Held is not var (was, history) || !AreSameButForData(was, now))
        {
            return null;
        }

        if (was.Version == now.Version)
        {
            return history;
        }

        var changesFrom = store.Read(db => Markets.ChangesFrom(db, was.Version, now.Version));
        return history.On(markets.At(now.Version), changesFrom);
    }

    private ParentHistory Begin(Inputs inputs, ParentRules parent, SeriesRules? only)
    {
        var book = parent.BookFor(ruleBooks.Of(inputs.Index), only);
        return new ParentHistory(book, inputs.Index.StartDate, inputs.Directions, markets.At(inputs.Version));
    }

    /// <summary>All that a parent's history depends on.</summary>
    /// <param name="HeldFrom">The effective date of the index's next review that is not in effect.</param>
    private sealed record Inputs(IndexRecord Index, int Version, Directions Directions, DateOnly? HeldFrom);

    /// <summary>The place of one history. Those who want it take turns, so it is calculated only once.</summary>
    private sealed class Shelf
    {
        public Lock Turn { get; } = new();

        public (Inputs Inputs, ParentHistory History)? Held { get; set; }
    }
}
