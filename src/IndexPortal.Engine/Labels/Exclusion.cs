using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Labels;

/// <summary>One of the exclusions of Article 12: a kind of company that an index with a label may not hold.</summary>
/// <param name="IsBreached">Says whether a company is of that kind, or gives null if the data does not tell.</param>
internal sealed record Exclusion(
    Requirement Requirement,
    string Article,
    Func<CompanyFacts, Security, bool?> IsBreached
)
{
    private const string WeaponsArticle = "12(1)(a)";

    /// <summary>Beside weapons, the exclusions that Article 10(2) applies to Climate Transition too.</summary>
    private static readonly Exclusion[] ForBothLabels =
    [
        new(Requirement.Tobacco, "12(1)(b)", HasTobaccoRevenue),
        new(Requirement.Norms, "12(1)(c)", BreachesNorms),
        Flagged(Requirement.EnvironmentalHarm, "12(2)", LabelInput.EnvironmentalHarm),
    ];

    private static readonly Exclusion[] ForParisAlignedOnly =
    [
        ByRevenue(Requirement.Coal, "12(1)(d)", LabelInput.CoalRevenuePct, fromPercent: 1),
        ByRevenue(Requirement.Oil, "12(1)(e)", LabelInput.OilRevenuePct, fromPercent: 10),
        ByRevenue(Requirement.Gas, "12(1)(f)", LabelInput.GasRevenuePct, fromPercent: 50),
        ByRevenue(Requirement.Power, "12(1)(g)", LabelInput.HighCarbonPowerRevenuePct, fromPercent: 50),
    ];

    /// <summary>Tests the constituents against each exclusion of a label.</summary>
    public static IEnumerable<LabelTest> Tests(
        ClimateLabel label,
        WeaponsKind weapons,
        CompanyFacts facts,
        MarketData market,
        IReadOnlyList<Constituent> constituents
    )
    {
        var exclusions = label == ClimateLabel.ParisAligned ? ForBothLabels.Concat(ForParisAlignedOnly) : ForBothLabels;
        return exclusions.Prepend(Of(weapons)).Select(exclusion => exclusion.Test(facts, market, constituents));
    }

    private static Exclusion Of(WeaponsKind weapons) =>
        weapons == WeaponsKind.Prohibited
            ? new(Requirement.Weapons, WeaponsArticle, HasProhibitedWeapons)
            : Flagged(Requirement.Weapons, WeaponsArticle, LabelInput.ControversialWeapons);

    /// <summary>
    /// Every prohibited weapon is a controversial one, so the wider flag decides where the narrower is not delivered.
    /// That can only be too strict.
    /// </summary>
    private static bool? HasProhibitedWeapons(CompanyFacts facts, Security company) =>
        facts.Flag(LabelInput.ProhibitedWeapons, company) ?? facts.Flag(LabelInput.ControversialWeapons, company);

    private static Exclusion Flagged(Requirement requirement, string article, LabelInput input) =>
        new(requirement, article, (facts, company) => facts.Flag(input, company));

    private static Exclusion ByRevenue(Requirement requirement, string article, LabelInput input, double fromPercent) =>
        new(requirement, article, (facts, company) =>
            facts.Percent(input, company) is { } percent ? Decimals.AtLeast(percent, fromPercent) : null
        );

    private static bool? HasTobaccoRevenue(CompanyFacts facts, Security company) =>
        facts.Percent(LabelInput.TobaccoRevenuePct, company) is { } percent ? percent > 0 : null;

    /// <summary>True if either flag is set, even with the other missing. False only if both are known.</summary>
    private static bool? BreachesNorms(CompanyFacts facts, Security company) =>
        facts.Flag(LabelInput.UngcBreach, company) | facts.Flag(LabelInput.OecdBreach, company);

    /// <summary>One known breach fails the test, whatever else is missing.</summary>
    private static LabelResult ResultOf(int breaches, int missing, int constituents)
    {
        if (breaches > 0)
        {
            return LabelResult.Fail;
        }

        return missing > 0 || constituents == 0 ? LabelResult.NoData : LabelResult.Pass;
    }

    private LabelTest Test(CompanyFacts facts, MarketData market, IReadOnlyList<Constituent> constituents)
    {
        var breaches = new List<string>();
        var missing = 0;
        foreach (var held in constituents)
        {
            var isBreached = market.Find(held.Id) is { } company ? IsBreached(facts, company) : null;
            if (isBreached is null)
            {
                missing++;
            }
            else if (isBreached.Value)
            {
                breaches.Add(held.Id);
            }
        }

        var result = ResultOf(breaches.Count, missing, constituents.Count);
        double? knownBreaches = missing == constituents.Count ? null : breaches.Count;
        return new LabelTest(Requirement, Article, result, knownBreaches, Limit: 0, missing, breaches);
    }
}
