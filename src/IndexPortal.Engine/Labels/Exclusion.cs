using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Labels;

/// <summary>One of Article 12's exclusions.</summary>
/// <param name="IsForBoth">Article 10(2) applies it to Climate Transition too.</param>
/// <param name="IsBreached">Null if the data does not say.</param>
internal sealed record Exclusion(
    Requirement Requirement,
    string Article,
    bool IsForBoth,
    Func<CompanyFacts, Security, bool?> IsBreached
)
{
    private static readonly Exclusion[] All =
    [
        new(Requirement.Weapons, "12(1)(a)", true, (facts, company) =>
            facts.Flag(LabelInput.ControversialWeapons, company)
        ),
        new(Requirement.Tobacco, "12(1)(b)", true, (facts, company) =>
            facts.Percent(LabelInput.TobaccoRevenuePct, company) is { } percent ? percent > 0 : null
        ),
        new(Requirement.Norms, "12(1)(c)", true, (facts, company) =>
            facts.Flag(LabelInput.UngcBreach, company) | facts.Flag(LabelInput.OecdBreach, company)
        ),
        new(Requirement.EnvironmentalHarm, "12(2)", true, (facts, company) =>
            facts.Flag(LabelInput.EnvironmentalHarm, company)
        ),
        Revenue(Requirement.Coal, "12(1)(d)", LabelInput.CoalRevenuePct, 1),
        Revenue(Requirement.Oil, "12(1)(e)", LabelInput.OilRevenuePct, 10),
        Revenue(Requirement.Gas, "12(1)(f)", LabelInput.GasRevenuePct, 50),
        Revenue(Requirement.Power, "12(1)(g)", LabelInput.HighCarbonPowerRevenuePct, 50),
    ];

    public static IEnumerable<LabelTest> Tests(
        ClimateLabel label,
        CompanyFacts facts,
        MarketData market,
        IReadOnlyList<Constituent> constituents
    ) =>
        All.Where(exclusion => exclusion.IsForBoth || label == ClimateLabel.ParisAligned)
            .Select(exclusion => exclusion.Test(facts, market, constituents));

    private static Exclusion Revenue(Requirement requirement, string article, LabelInput input, double fromPercent) =>
        new(requirement, article, false, (facts, company) =>
            facts.Percent(input, company) is { } percent ? Decimals.AtLeast(percent, fromPercent) : null
        );

    /// <summary>One known breach fails, whatever else is missing.</summary>
    private LabelTest Test(CompanyFacts facts, MarketData market, IReadOnlyList<Constituent> constituents)
    {
        var ids = constituents.ToLookup(
            held => market.Find(held.Id) is { } company ? IsBreached(facts, company) : null,
            held => held.Id
        );
        var (breaches, missing) = (ids[true].ToList(), ids[null].Count());
        var result =
            breaches.Count > 0 ? LabelResult.Fail
            : missing > 0 || constituents.Count == 0 ? LabelResult.NoData
            : LabelResult.Pass;
        return new LabelTest(
            Requirement,
            Article,
            result,
            missing == constituents.Count ? null : breaches.Count,
            0,
            missing,
            breaches
        );
    }
}
