using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Publication;

/// <summary>What the public may know, and from when. Every public route asks here.</summary>
/// <remarks>
/// Weights, the index's and the parent's, are public even where they follow research: funds get the capping factors
/// anyway. Scores, the parts of a weight and the prices of limits need <see cref="ShowsResearch"/>.
/// </remarks>
public sealed class Disclosure(SiteSettings settings, DemoHome demo)
{
    /// <summary>An average over fewer companies would give their own values away.</summary>
    internal const int LeastInAverage = 3;

    /// <summary>Whether the public sees each company's research values.</summary>
    public bool ShowsResearch => settings.ShowResearch ?? demo.IsDemo;

    /// <summary>The fewest companies that a published average may be over.</summary>
    internal int LeastCompanies => ShowsResearch ? 1 : LeastInAverage;

    /// <summary>The words with which every published row says whether it is live, back-tested or simulated.</summary>
    public static string Basis(bool simulated, bool backTested)
    {
        if (simulated)
        {
            return backTested ? "simulated back-tested" : "simulated";
        }

        return backTested ? "back-tested" : "live";
    }

    /// <summary>
    /// The reason for a review's decision, as the public may read it: without an operator's grounds for an exception
    /// and, unless they are allowed, without research values.
    /// </summary>
    public static string Reason(Decision decision, Outline outline, bool showsResearch)
    {
        if (IsByException(decision))
        {
            return "by an exception that the supervisor approved";
        }

        if (showsResearch)
        {
            return decision.Reason;
        }

        if (decision.Field is { } field && !outline.IsMarketField(field))
        {
            var verdict = decision.Outcome == Outcome.Selected ? "passed the test of" : "decided on";
            return $"{verdict} its {outline.Label(field)}; the value is not published";
        }

        // What follows "(by" tells of an exception, with its grounds or the value that it set.
        return decision.Reason.Split(" (by ")[0];
    }

    /// <summary>
    /// A review's optimisation as the public may see it: with its weights and the parent's and, unless research is
    /// allowed, without parts and prices.
    /// </summary>
    internal static ExplainedOptimisation? Optimisation(
        Review review,
        ReviewOutcome outcome,
        Outline outline,
        bool showsResearch
    )
    {
        if (!HasPublicWeights(review) || outcome.ExplainOptimisation() is not { } whole)
        {
            return null;
        }

        return showsResearch ? whole : OptimisationDisclosure.WithoutResearch(whole, outline);
    }

    /// <summary>
    /// Whether a review's dates are public. The rule book gives a scheduled review's dates, but that an extraordinary
    /// one exists is secret until it is announced.
    /// </summary>
    internal static bool HasPublicDates(Review review) => !review.IsExtraordinary || review.IsAnnounced;

    /// <summary>Whether a review's weights, and whatever follows from them, are public.</summary>
    internal static bool HasPublicWeights(Review review) =>
        review.Stage is ReviewStage.CompositionAnnounced or ReviewStage.Implemented;

    /// <summary>An index's averages. Unless research is public they are rounded, and need enough companies.</summary>
    internal Sustainability Averages(Sustainability figures) =>
        new(
            Average(figures.EsgScore),
            Average(figures.EnergyTransitionScore),
            Average(figures.CarbonToRevenue),
            Average(figures.AllScopesToRevenue)
        );

    /// <summary>Whether an exception made the decision. A stored decision says so only in its reason.</summary>
    private static bool IsByException(Decision decision) =>
        decision.Reason.StartsWith("excluded by ", StringComparison.Ordinal)
        || decision.Reason.StartsWith("included by ", StringComparison.Ordinal);

    private Covered Average(Covered figure)
    {
        if (figure.Companies < LeastCompanies)
        {
            return figure with { Value = null };
        }

        return ShowsResearch ? figure : CoarseAverages.OfIndex(figure);
    }
}
