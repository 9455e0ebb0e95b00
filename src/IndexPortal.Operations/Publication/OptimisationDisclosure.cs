using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// The part of <see cref="Disclosure"/> that takes research out of an optimisation. A company's part for a limit is its
/// value times the limit's price, so parts and prices go.
/// </summary>
internal static class OptimisationDisclosure
{
    public static ExplainedOptimisation WithoutResearch(ExplainedOptimisation whole, Outline outline)
    {
        var held = whole.Companies.Count(company => company.Standing == CompanyStanding.Held);
        var showsAverages = held >= Disclosure.LeastInAverage;
        return whole with
        {
            Limits = [.. whole.Limits.Select(limit => WithoutResearch(limit, outline, showsAverages))],
            Companies = [.. whole.Companies.Select(company => company with { Parts = [] })],
            WithholdsResearch = true,
        };
    }

    private static ExplainedLimit WithoutResearch(ExplainedLimit limit, Outline outline, bool showsAverages)
    {
        if (limit.Fields.All(outline.IsMarketField))
        {
            return limit with { Price = null };
        }

        // A price can be estimated from its cost. The weight of a small group tells which companies are in it.
        var isOverWholeIndex =
            limit.Kind
            is LimitKind.Average
                or LimitKind.Ratio
                or LimitKind.Carbon
                or LimitKind.CarbonPath
                or LimitKind.ClimateImpact;
        return limit with
        {
            Achieved = isOverWholeIndex && showsAverages ? limit.Achieved : null,
            Cost = null,
            Price = null,
            Readings = [],
        };
    }
}
