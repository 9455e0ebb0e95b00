using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Publication;

/// <summary>Puts together the public result of one announced review.</summary>
/// <param name="announced">What the review will put into effect; null once it is over.</param>
internal sealed class ReviewResultBuilder(
    Review review,
    ReviewOutcome outcome,
    AnnouncedComposition? announced,
    MarketData market,
    Outline outline,
    bool showsResearch
)
{
    private const string ChangedByEvent = "a corporate action since the cut-off changed the outcome";
    private const string NotConsidered = "it was not among the companies that this review considered";

    private readonly bool hasPublicWeights = Disclosure.HasPublicWeights(review);

    private readonly Dictionary<string, Decision> decisions = outcome.Report.Decisions.ToDictionary(one => one.Id);

    /// <summary>The constituents after the review, and after the events since its cut-off.</summary>
    private readonly Dictionary<string, Constituent> coming = ById(announced?.Coming ?? outcome.Report.Composition);

    /// <summary>The ids of the constituents before the review.</summary>
    private readonly IReadOnlySet<string> current = announced?.Current ?? IdsBefore(outcome);

    public ReviewResult Build(PublicReview described)
    {
        // The weights that the review set are shown, unless an event has since changed who is in.
        var asReviewed = ById(outcome.Report.Composition);
        var isAsReviewed = coming.Keys.ToHashSet().SetEquals(asReviewed.Keys);
        var weighted = isAsReviewed ? asReviewed : coming;
        var weightsOn = isAsReviewed ? outcome.AsOf : announced?.Closed;

        var ids = decisions.Keys.Union(coming.Keys).Union(current);
        var verdicts = ids.Select(id => VerdictOn(id, weighted.GetValueOrDefault(id)?.Weight))
            .OrderBy(verdict => verdict.Name.ToUpperInvariant())
            .ToList();
        return new ReviewResult(described, outcome.Report.Funnel, verdicts, hasPublicWeights ? weightsOn : null)
        {
            Constituents = [.. verdicts.Where(verdict => verdict.IsSelected).Select(FiguresOf)],
            Optimisation = Disclosure.Optimisation(review, outcome, outline, showsResearch),
        };
    }

    private static Dictionary<string, Constituent> ById(IEnumerable<Constituent> constituents) =>
        constituents.ToDictionary(held => held.Id);

    private static HashSet<string> IdsBefore(ReviewOutcome outcome) =>
        outcome.Weights.Where(row => row.Before is not null).Select(row => row.Id).ToHashSet();

    private Verdict VerdictOn(string id, double? weight)
    {
        var security = market.Find(id);
        var isSelected = coming.ContainsKey(id);
        var (rule, reason) = Grounds(id, isSelected);
        return new Verdict(
            id,
            security?.NameOn(review.Dates.CutOff) ?? id,
            security?.AttributeOn(SecurityRow.Isin, review.Dates.CutOff),
            WasIn: current.Contains(id),
            isSelected,
            rule,
            reason,
            Weight: hasPublicWeights ? weight : null
        );
    }

    /// <summary>Why a company is in or out, with the rule if the review's own decision still stands.</summary>
    private (string? Rule, string Reason) Grounds(string id, bool isSelected)
    {
        if (!decisions.TryGetValue(id, out var decision))
        {
            return (Rule: null, isSelected ? ChangedByEvent : NotConsidered);
        }

        var wasSelected = decision.Outcome == Outcome.Selected;
        if (wasSelected != isSelected)
        {
            return (Rule: null, ChangedByEvent);
        }

        return (decision.Rule, Disclosure.Reason(decision, outline, showsResearch));
    }

    private ReviewedConstituent FiguresOf(Verdict verdict)
    {
        var held = coming[verdict.Id];
        double? shares = hasPublicWeights ? held.Shares : null;
        double? capping = hasPublicWeights ? held.Capping : null;
        return new ReviewedConstituent(verdict.Id, verdict.Name, verdict.Isin, shares, held.FreeFloat, capping);
    }
}
