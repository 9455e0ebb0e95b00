namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>An industry's or a country's part in a period. All figures are fractions.</summary>
/// <param name="IndexWeight">Its average weight at the days' opens.</param>
/// <param name="IndexReturn">Its return over the days on which the index held it. Null if there were none.</param>
public sealed record GroupAttribution(
    string Name,
    double IndexWeight,
    double ParentWeight,
    double? IndexReturn,
    double? ParentReturn,
    Effects Effects
);

/// <summary>A company's part in a period. All figures are fractions.</summary>
/// <param name="Return">Its return over the days on which either side held it.</param>
/// <param name="Effect">Its extra weight × how far it beat the parent, linked over the days.</param>
public sealed record CompanyAttribution(
    string Id,
    double IndexWeight,
    double ParentWeight,
    double Return,
    double Effect
);

/// <summary>
/// Why an index's return differs from its parent's. The industries, the countries and the companies each sum to the
/// same total. With the corrections and the rounding, that is the difference in published returns.
/// </summary>
/// <param name="Industries">The one that added most comes first, as in the other two lists.</param>
/// <param name="Corrections">What comes from data that was corrected without restating the levels.</param>
/// <param name="Rounding">What comes from the two decimals of published levels, and the rule book's rounding.</param>
public sealed record ReturnAttribution(
    double IndexReturn,
    double ParentReturn,
    IReadOnlyList<GroupAttribution> Industries,
    IReadOnlyList<GroupAttribution> Countries,
    IReadOnlyList<CompanyAttribution> Companies,
    double Corrections,
    double Rounding
)
{
    /// <summary>What the order of sums can do to a total, for each unit of growth.</summary>
    private const double Noise = 1e-9;

    /// <summary>The sum of some groups' effects.</summary>
    public static Effects Total(IEnumerable<GroupAttribution> groups) =>
        groups.Aggregate(default(Effects), (sum, group) => sum.Plus(group.Effects));

    /// <summary>Links the runs of days that make up a period.</summary>
    /// <exception cref="RefusalException">If the parts do not sum to the difference in published returns.</exception>
    public static ReturnAttribution Of(IReadOnlyList<AttributionSums> runs, PeriodLevels index, PeriodLevels parent)
    {
        var sums = AttributionSums.Of(runs);
        var ofIndex = index.Remainder(sums.Index, "index's");
        var ofParent = parent.Remainder(sums.Parent, "parent's");
        var scale = 1 / Carino.Factor(sums.Index.OfCompanies - 1, sums.Parent.OfCompanies - 1);
        var result = new ReturnAttribution(
            index.Return,
            parent.Return,
            Linked(sums.Industries, scale, sums.Days),
            Linked(sums.Countries, scale, sums.Days),
            Linked(sums.Companies, scale, sums.Days),
            ofIndex.Corrections - ofParent.Corrections,
            ofIndex.Rounding - ofParent.Rounding
        );
        result.RequireWhole(Total(result.Industries).Total);
        result.RequireWhole(Total(result.Countries).Total);
        result.RequireWhole(result.Companies.Sum(company => company.Effect));
        return result;
    }

    private static List<GroupAttribution> Linked(GroupSums[] groups, double scale, int days) =>
        [
            .. groups
                .Where(sums => sums.IndexWeights > 0 || sums.ParentWeights > 0 || sums.Effects != default)
                .Select(sums => new GroupAttribution(
                    sums.Name,
                    sums.IndexWeights / days,
                    sums.ParentWeights / days,
                    sums.IndexWeights > 0 || sums.IndexGrowth != 1 ? sums.IndexGrowth - 1 : null,
                    sums.ParentWeights > 0 || sums.ParentGrowth != 1 ? sums.ParentGrowth - 1 : null,
                    sums.Effects.Times(scale)
                ))
                .OrderByDescending(group => group.Effects.Total)
                .ThenBy(group => group.Name, StringComparer.Ordinal),
        ];

    private static List<CompanyAttribution> Linked(CompanySums[] companies, double scale, int days) =>
        [
            .. companies
                .Select(sums => new CompanyAttribution(
                    sums.Id,
                    sums.IndexWeights / days,
                    sums.ParentWeights / days,
                    sums.Growth - 1,
                    sums.Effect * scale
                ))
                .OrderByDescending(company => company.Effect)
                .ThenBy(company => company.Id, StringComparer.Ordinal),
        ];

    private void RequireWhole(double effects)
    {
        var gap = IndexReturn - ParentReturn - (effects + Corrections + Rounding);
        var isWhole = Math.Abs(gap) <= Noise * (1 + Math.Abs(IndexReturn) + Math.Abs(ParentReturn));
        if (!isWhole)
        {
            throw new RefusalException("The parts do not sum to the difference in return.");
        }
    }
}
