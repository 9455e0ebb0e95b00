using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Publication.Companies;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>How far a review has come, as far as the public knows.</summary>
public enum PublicStage
{
    Scheduled,
    SelectionAnnounced,
    CompositionAnnounced,
    InEffect,
    Cancelled,
}

/// <summary>A review's dates and stage, as far as the public knows them.</summary>
public sealed record PublicReview(RuleBook Index, string Name, ReviewDates Dates, PublicStage Stage, bool IsBackTested)
{
    public bool IsAnnounced => Stage is not (PublicStage.Scheduled or PublicStage.Cancelled);

    internal int Id { get; init; }
}

/// <summary>
/// Reviews as the public sees them. They are found by index and date, because a gap in row numbers would show a
/// secret one.
/// </summary>
public sealed class PublicReviews(Store store, Library library, Markets markets, Disclosure disclosure, Memo memo)
{
    /// <summary>The reviews whose dates are public, in order of effective date.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<PublicReview> All(string? indexId = null)
    {
        var reviews = store.Read(db =>
            db.Reviews.Where(review => indexId == null || review.IndexId == indexId).ToList()
        );
        return reviews
            .Where(Disclosure.HasPublicDates)
            .Join(library.Indices(), review => review.IndexId, rules => rules.Id, Describe)
            .OrderBy(review => review.Dates.Effective)
            .ToList();
    }

    /// <summary>The result of the review with that effective date; null unless such a review is announced.</summary>
    public ReviewResult? Result(RuleBook rules, DateOnly effective) =>
        memo.Get((rules.Id, effective), () => store.Read(db => ReadResult(db, rules, effective)));

    private static PublicStage StageOf(Review review) =>
        review.Stage switch
        {
            ReviewStage.SelectionAnnounced => PublicStage.SelectionAnnounced,
            ReviewStage.CompositionAnnounced => PublicStage.CompositionAnnounced,
            ReviewStage.Implemented => PublicStage.InEffect,
            ReviewStage.Cancelled => PublicStage.Cancelled,
            _ => PublicStage.Scheduled,
        };

    private static PublicReview Describe(Review review, RuleBook rules)
    {
        // A gap in the real serial numbers would show a secret review too.
        var dates = review.Dates with { Serial = review.IsExtraordinary ? 1 : 0 };
        return new PublicReview(rules, review.Name, dates, StageOf(review), review.IsBackTested) { Id = review.Id };
    }

    private ReviewResult? ReadResult(PortalDb db, RuleBook rules, DateOnly effective)
    {
        var review = db
            .Reviews.Where(stored => stored.IndexId == rules.Id)
            .OrderBy(stored => stored.Id)
            .AsEnumerable()
            .LastOrDefault(stored => stored.IsAnnounced && stored.Dates.Effective == effective);
        if (review is null)
        {
            return null;
        }

        // Pricing can swap a company, and what it did after the selection was announced is not public yet.
        // This copy of the review is not stored.
        if (!Disclosure.HasPublicWeights(review) && review.Dates.Pricing > review.FirstAnnouncement)
        {
            review.PriceRunId = null;
        }

        var market = markets.Latest();
        var outline = library.Outline(rules);
        if (ReviewOutcome.Of(db, review, market) is not { } outcome)
        {
            return null;
        }

        var announced = review.IsOver
            ? null
            : AnnouncedComposition.Of(db, rules, review, outcome, market, library.Today);
        var builder = new ReviewResultBuilder(review, outcome, announced, market, outline, disclosure.ShowsResearch);
        var result = builder.Build(Describe(review, rules));

        // A review considers every security in the data, and so also a spin-off that is not announced yet.
        var publicIds = PublicSecurities.Ids(db, market, library.Today);
        var shown = result.Verdicts.Where(one => one.WasIn || one.IsSelected || publicIds.Contains(one.Id));
        return result with { Verdicts = [.. shown] };
    }
}
