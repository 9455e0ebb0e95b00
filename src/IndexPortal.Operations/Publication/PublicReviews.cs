using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;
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

public sealed record PublicReview(RuleBook Index, string Name, ReviewDates Dates, PublicStage Stage, bool IsBackTested)
{
    public bool IsAnnounced => Stage is not (PublicStage.Scheduled or PublicStage.Cancelled);

    internal int Id { get; init; }
}

/// <param name="WasIn">A constituent before the review.</param>
/// <param name="Weight">Null until the composition is announced, and for a company that is out.</param>
public sealed record Verdict(
    string Id,
    string Name,
    string? Isin,
    bool WasIn,
    bool IsSelected,
    string? Rule,
    string Reason,
    double? Weight
);

/// <param name="WeightsOn">The day whose closes the weights are at; null until they are announced.</param>
public sealed record ReviewResult(
    PublicReview Review,
    IReadOnlyList<FunnelStage> Funnel,
    IReadOnlyList<Verdict> Verdicts,
    DateOnly? WeightsOn
)
{
    /// <summary>What the review puts into effect, as far as that is known and public, in order of name.</summary>
    public IReadOnlyList<ReviewedConstituent> Constituents { get; init; } = [];
}

/// <param name="Shares">Null until the composition is announced; so is <paramref name="Capping"/>.</param>
/// <param name="FreeFloat">With every digit. It is preliminary until the composition is announced.</param>
public sealed record ReviewedConstituent(
    string Id,
    string Name,
    string? Isin,
    double? Shares,
    double FreeFloat,
    double? Capping
);

/// <summary>Reviews as the public sees them. They are found by index and date: a gap in row numbers would show a secret one.</summary>
public sealed class PublicReviews(Store store, Library library, Markets markets, Disclosure disclosure, Memo memo)
{
    /// <summary>In order of effective date.</summary>
    public IReadOnlyList<PublicReview> All(string? indexId = null)
    {
        var reviews = store.Read(db =>
            db.Reviews.Where(review => indexId == null || review.IndexId == indexId).ToList()
        );
        return
        [
            .. reviews
                .Where(Disclosure.HasPublicDates)
                .Join(library.Indices(), review => review.IndexId, rules => rules.Id, Describe)
                .OrderBy(review => review.Dates.Effective),
        ];
    }

    /// <summary>Null unless a review with that effective date is announced.</summary>
    public ReviewResult? Result(RuleBook rules, DateOnly effective) =>
        memo.Get((rules.Id, effective), () =>
            store.Read(db =>
                db
                    .Reviews.Where(review => review.IndexId == rules.Id)
                    .OrderBy(review => review.Id)
                    .AsEnumerable()
                    .LastOrDefault(review => review.IsAnnounced && review.Dates.Effective == effective)
                    is { } found
                    ? Result(db, rules, found)
                    : null
            )
        );

    private static PublicReview Describe(Review review, RuleBook rules) =>
        new(
            rules,
            review.Name,
            review.Dates with
            {
                Serial = review.IsExtraordinary ? 1 : 0,
            },
            review.Stage switch
            {
                ReviewStage.SelectionAnnounced => PublicStage.SelectionAnnounced,
                ReviewStage.CompositionAnnounced => PublicStage.CompositionAnnounced,
                ReviewStage.Implemented => PublicStage.InEffect,
                ReviewStage.Cancelled => PublicStage.Cancelled,
                _ => PublicStage.Scheduled,
            },
            review.IsBackTested
        )
        {
            Id = review.Id,
        };

    private ReviewResult? Result(PortalDb db, RuleBook rules, Review review)
    {
        var (market, outline, hasWeights, showsResearch) = (
            markets.Latest(),
            library.Outline(rules),
            Disclosure.HasPublicWeights(review),
            disclosure.ShowsResearch
        );

        // Pricing can swap a company, and what it did after the selection was announced is not public yet. This copy is not stored.
        review.PriceRunId = hasWeights || review.Dates.Pricing <= review.FirstAnnouncement ? review.PriceRunId : null;
        if (ReviewOutcome.Of(db, review, market) is not { } outcome)
        {
            return null;
        }

        var announced = review.IsOver
            ? null
            : AnnouncedComposition.Of(db, rules, review, outcome, market, library.Today);
        var coming = (announced?.Coming ?? outcome.Report.Composition).ToDictionary(held => held.Id);
        var current = announced?.Current
            ?? outcome.Weights.Where(row => row.Before is not null).Select(row => row.Id).ToHashSet();

        // The weights that the review set are shown, unless an event has since changed who is in.
        var asReviewed = outcome.Report.Composition.ToDictionary(held => held.Id);
        var isAsReviewed = coming.Keys.ToHashSet().SetEquals(asReviewed.Keys);
        var weighed = isAsReviewed ? asReviewed : coming;
        var weightsOn = isAsReviewed ? outcome.AsOf : announced?.Closed;

        var decisions = outcome.Report.Decisions.ToDictionary(decision => decision.Id);
        var verdicts = decisions
            .Keys.Union(coming.Keys)
            .Union(current)
            .Select(VerdictOn)
            .OrderBy(verdict => verdict.Name.ToUpperInvariant())
            .ToList();
        return new ReviewResult(Describe(review, rules), outcome.Report.Funnel, verdicts, hasWeights ? weightsOn : null)
        {
            Constituents = [.. verdicts.Where(verdict => verdict.IsSelected).Select(Figures)],
        };

        Verdict VerdictOn(string id)
        {
            var security = market.Find(id);
            var isIn = coming.ContainsKey(id);
            var verdict = new Verdict(
                id,
                security?.NameOn(review.Dates.CutOff) ?? id,
                security?.AttributeOn(SecurityRow.Isin, review.Dates.CutOff),
                current.Contains(id),
                isIn,
                Rule: null,
                Reason: "a corporate action since the cut-off changed the outcome",
                hasWeights ? weighed.GetValueOrDefault(id)?.Weight : null
            );
            if (!decisions.TryGetValue(id, out var decision))
            {
                return isIn
                    ? verdict
                    : verdict with
                    {
                        Reason = "it was not among the companies that this review considered",
                    };
            }

            var wasSelected = decision.Outcome == Outcome.Selected;
            return wasSelected == isIn
                ? verdict with
                {
                    Rule = decision.Rule,
                    Reason = Disclosure.Reason(decision, outline, showsResearch),
                }
                : verdict;
        }

        ReviewedConstituent Figures(Verdict verdict)
        {
            var held = coming[verdict.Id];
            var figures = new ReviewedConstituent(verdict.Id, verdict.Name, verdict.Isin, null, held.FreeFloat, null);
            return hasWeights ? figures with { Shares = held.Shares, Capping = held.Capping } : figures;
        }
    }
}
