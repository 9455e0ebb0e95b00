using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Publication;

/// <summary>What the public may know, and from when. Every public route asks here.</summary>
public sealed class Disclosure(SiteSettings settings, DemoHome demo)
{
    /// <summary>An average over fewer companies would give their own values away.</summary>
    private const int LeastInAverage = 3;

    public bool ShowsResearch => settings.ShowResearch ?? demo.IsDemo;

    internal int LeastCompanies => ShowsResearch ? 1 : LeastInAverage;

    /// <summary>What every published row says of itself.</summary>
    public static string Basis(bool simulated, bool backTested) =>
        simulated
            ? backTested
                ? "simulated back-tested"
                : "simulated"
            : backTested
                ? "back-tested"
                : "live";

    /// <summary>A stored reason, without an operator's grounds for an exception and, unless allowed, without research values.</summary>
    public static string Reason(Decision decision, Outline outline, bool showsResearch)
    {
        if (
            decision.Reason.StartsWith("excluded by ", StringComparison.Ordinal)
            || decision.Reason.StartsWith("included by ", StringComparison.Ordinal)
        )
        {
            return "by an exception that the supervisor approved";
        }

        return showsResearch ? decision.Reason
            : decision.Field is { } field && !outline.IsMarketField(field)
                ? $"decided on its {outline.Label(field)}; the value is not published"
            : decision.Reason.Split(" (by ")[0];
    }

    /// <summary>The rule book gives a scheduled review's dates. That an extraordinary one exists is secret until it is announced.</summary>
    internal static bool HasPublicDates(Review review) => !review.IsExtraordinary || review.IsAnnounced;

    /// <summary>Weights, and whatever follows from them.</summary>
    internal static bool HasPublicWeights(Review review) =>
        review.Stage is ReviewStage.CompositionAnnounced or ReviewStage.Implemented;

    internal Sustainability Averages(Sustainability figures) =>
        new(
            Average(figures.EsgScore),
            Average(figures.EnergyTransitionScore),
            Average(figures.CarbonToRevenue),
            Average(figures.AllScopesToRevenue)
        );

    private Covered Average(Covered figure) =>
        figure.Companies < LeastCompanies ? figure with { Value = null } : figure;
}
