using System.Collections.Concurrent;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>Holds each index's <see cref="IndexLedger"/>, and reads its announced reviews into it.</summary>
public sealed class Ledgers(
    Store store,
    Catalogue catalogue,
    PublicReviews reviews,
    Library library,
    RuleBooks ruleBooks,
    Markets markets,
    Disclosure disclosure,
    DemoHome demo,
    Memo memo
)
{
    private readonly ConcurrentDictionary<string, IndexLedger> ledgers = new();

    /// <summary>The indices that have a close, in order of id.</summary>
    /// <param name="indexId">Null for all of them.</param>
    internal IEnumerable<CoveredIndex> Indices(string? indexId = null)
    {
        var all = memo.Get(key: "", () => store.Read(ReadIndices)) ?? [];
        return all.Where(index => indexId is null || index.Id == indexId);
    }

    /// <summary>The index's announced reviews, in order of effective date.</summary>
    internal IReadOnlyList<ReviewSheet> Reviews(CoveredIndex index) =>
        memo.Get(index.Id, () => ReadSheets(index)) ?? [];

    /// <summary>The last review in effect that chose among companies. Null if there is none.</summary>
    internal ReviewSheet? LastSelection(CoveredIndex index) =>
        Reviews(index).LastOrDefault(sheet => sheet.Selects && sheet.Review.Stage == PublicStage.InEffect);

    /// <summary>
    /// An announced review's whole record, and what the public may see of it. Null if it has no record.
    /// </summary>
    internal StoredReview? Read(CoveredIndex index, PublicReview described) =>
        store.Read(db =>
        {
            var review = db.Reviews.Single(stored => stored.Id == described.Id);
            var market = markets.Latest();
            if (ReviewOutcome.Of(db, review, market) is not { } outcome)
            {
                return null;
            }

            var hash = db.Runs.Where(run => run.Id == review.SelectRunId).Select(run => run.RuleBookHash).Single();
            var result =
                review.Stage == ReviewStage.Implemented
                    ? InEffect(review, outcome, described)
                    : reviews.Result(index.Rules, described.Dates.Effective);
            return result?.Review.Id == review.Id
                ? new StoredReview(review, ruleBooks.Version(index.Record, hash), outcome, result)
                : null;
        });

    /// <summary>The result is built here, because years of reviews would push all else out of the memo.</summary>
    private ReviewResult InEffect(Review review, ReviewOutcome outcome, PublicReview described)
    {
        var outline = library.Outline(described.Index);
        var market = markets.Latest();
        var builder = new ReviewResultBuilder(
            review,
            outcome,
            announced: null,
            market,
            outline,
            disclosure.ShowsResearch
        );
        return builder.Build(described);
    }

    private List<ReviewSheet> ReadSheets(CoveredIndex index)
    {
        var announced = reviews.All(index.Id).Where(review => review.IsAnnounced);
        var sheets = announced.Select(review =>
            review.Stage == PublicStage.InEffect
                ? index.Ledger.Review(review.Id, () => ReadSheet(index, review))
                : ReadSheet(index, review)
        );
        return [.. sheets.OfType<ReviewSheet>()];
    }

    private ReviewSheet? ReadSheet(CoveredIndex index, PublicReview review)
    {
        if (Read(index, review) is not { } stored)
        {
            return null;
        }

        var entries = ReviewSheet.EntriesOf(stored.Result, stored.Outcome.Report.Decisions);
        return new ReviewSheet(review, entries) { Selects = !stored.Rules.OnlyUpdates(review.Dates.Kind) };
    }

    private List<CoveredIndex> ReadIndices(PortalDb db)
    {
        var lastSuperseded = db.Runs.Where(run => run.IsSuperseded).Max(run => (int?)run.Id);
        var records = db.Indices.ToDictionary(index => index.Id);
        var indices = new List<CoveredIndex>();
        foreach (var series in catalogue.All().DistinctBy(series => series.Index.Id))
        {
            if (records.GetValueOrDefault(series.Index.Id) is { ClosedThrough: { } closed } record)
            {
                var edition = new LedgerEdition(lastSuperseded, record.RuleBookHash, disclosure.ShowsResearch);
                var ledger = LedgerOf(record.Id, edition);
                ledger.FollowData(db);
                indices.Add(new CoveredIndex(record, series, closed, ledger, demo.IsDemo));
            }
        }

        return indices;
    }

    private IndexLedger LedgerOf(string indexId, LedgerEdition edition)
    {
        var fresh = new IndexLedger(store, indexId, edition);
        return ledgers.AddOrUpdate(indexId, fresh, (_, held) => held.Edition == edition ? held : fresh);
    }
}

/// <summary>A review as it is stored, beside its public result.</summary>
/// <param name="Rules">The version of the rule book that it followed.</param>
internal sealed record StoredReview(Review Review, RuleBook Rules, ReviewOutcome Outcome, ReviewResult Result);
