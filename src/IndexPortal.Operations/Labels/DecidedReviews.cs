using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Labels;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Labels;

/// <summary>An index's reviews that have weights, as the label monitor takes them.</summary>
/// <param name="counts">Says which of those reviews to include.</param>
internal sealed class DecidedReviews(PortalDb db, RuleBooks ruleBooks, IndexRecord index, Func<Review, bool> counts)
{
    private readonly List<Review> reviews =
    [
        .. db
            .Reviews.Where(review => review.IndexId == index.Id && review.SelectRunId != null)
            .AsEnumerable()
            .Where(counts)
            .OrderBy(review => review.Dates.Effective)
            .ThenBy(review => review.Id),
    ];

    private readonly Dictionary<int, LabelReview> loaded = [];

    public Review? Latest => reviews.LastOrDefault();

    /// <summary>Runs the label tests on these reviews. Call it only if there is a <see cref="Latest"/>.</summary>
    public LabelReport Report(LabelMonitor monitor, DateOnly closedThrough) =>
        monitor.Report(
            new IndexPast(
                reviews.ConvertAll(review => review.Dates),
                dates => Load(reviews.Last(review => review.Dates == dates)),
                day => Calculations.DayOn(db, index.Id, day)?.Constituents,
                closedThrough
            )
        );

    public LabelReview Load(Review review)
    {
        if (!loaded.TryGetValue(review.Id, out var decided))
        {
            decided = Read(review);
            loaded[review.Id] = decided;
        }

        return decided;
    }

    private LabelReview Read(Review review)
    {
        var selection = db.Runs.Single(selected => selected.Id == review.SelectRunId);
        var rules = ruleBooks.Version(index, selection.RuleBookHash);

        // A cap on the effective date is part of the review's weights.
        var cappingRunId = rules.CapsOnEffectiveDate ? review.ImplementRunId : null;
        var weightingRunId = cappingRunId ?? review.PriceRunId ?? selection.Id;
        var composition = Calculations.JournalOf(db, weightingRunId).Review?.Composition ?? [];
        return new LabelReview(review.Dates, composition, HeldAtCutOff(review), selection.Directions, rules);
    }

    private IReadOnlyList<Constituent> HeldAtCutOff(Review review)
    {
        if (review.Dates.Kind == ReviewDates.LaunchKind)
        {
            return [];
        }

        return Calculations.DayOn(db, index.Id, review.Dates.CutOff, afterReview: false)?.Constituents ?? [];
    }
}
