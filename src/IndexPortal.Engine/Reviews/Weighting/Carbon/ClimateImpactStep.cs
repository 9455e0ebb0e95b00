using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>
/// Which stocks are in the high climate impact section, and what that section weighs in the universe.
/// </summary>
internal sealed record ClimateImpact(Func<Security, bool> IsHigh, double UniverseWeight)
{
    /// <summary>The weight up to which <c>decarbonise</c> may raise a stock, whatever the cap of this step.</summary>
    public double LaterCap { get; init; }
}

/// <summary>
/// The step <c>climate_impact</c> raises the high climate impact section to its weight in a universe, if it is below
/// that.
/// </summary>
internal sealed class ClimateImpactStep : ReweightingStep
{
    /// <summary>The field that says what a company does, such as its NACE section.</summary>
    private readonly Field activity;

    /// <summary>The values of that field that have a high climate impact.</summary>
    private readonly IReadOnlyList<string> highImpactValues;

    private readonly string universe;
    private readonly double max;

    public ClimateImpactStep(StepSetting setting)
        : base(setting)
    {
        setting.Context.Reach(Milestone.ClimateImpact);
        activity = setting.Field("field");
        highImpactValues = setting["high"].Texts();
        universe = setting.Universe("at_least_as_in");
        max = setting.Part("max");
    }

    public override string Description =>
        $"Stocks with {activity.Label} {string.Join(", ", highImpactValues)} weigh at least what they do in the "
        + $"{universe}; the cap of {max.Percent()} holds within each section";

    public override void Freeze(Freezer freezer) => freezer.KeepUniverse(universe, activity);

    public override void Apply(Portfolio portfolio)
    {
        var members = portfolio.Universe(universe);
        var wanted = members.Where(IsHigh).Sum(portfolio.Ffmc) / members.Sum(portfolio.Ffmc);
        portfolio.ClimateImpact = new ClimateImpact(IsHigh, wanted);
        portfolio.MustHold("climate_impact", final => Shortfall(final.WeightOf(IsHigh), wanted));

        var held = portfolio.Picks.Where(pick => IsHigh(pick.Security)).Sum(pick => pick.Weight);
        if (Decimals.AtLeast(held, wanted))
        {
            return;
        }

        if (held == 0)
        {
            throw portfolio.Refusal(
                $"no selected stock has a high climate impact, and the section must weigh {wanted.Percent()}."
            );
        }

        foreach (var section in portfolio.Picks.GroupBy(pick => IsHigh(pick.Security)))
        {
            var isHigh = section.Key;
            var ratio = isHigh ? wanted / held : (1 - wanted) / (1 - held);
            ScaleSection(isHigh ? "high" : "low", [.. section], ratio, portfolio);
        }

        portfolio.MustHold("climate_impact", final => final.StockAboveCap(Math.Max(max, LaterCap())));

        double LaterCap() => portfolio.ClimateImpact?.LaterCap ?? 0;

        bool IsHigh(Security security) =>
            highImpactValues.Contains(portfolio.Label(activity, security), StringComparer.OrdinalIgnoreCase);
    }

    private static string? Shortfall(double held, double wanted) =>
        FinalWeights.Exceeds(wanted, held)
            ? $"the high climate impact section weighs {Words.ShowBeside(held, wanted, Unit.Fraction)} "
                + $"against a target of {wanted.Percent()}"
            : null;

    /// <summary>Multiplies a section's weights, and caps them. The surplus stays in the section.</summary>
    private void ScaleSection(string name, List<Pick> picks, double ratio, Portfolio portfolio)
    {
        foreach (var pick in picks)
        {
            pick.Weight *= ratio;
        }

        var left = Capping.Cap(picks, max);
        if (left > 0)
        {
            throw portfolio.Refusal(
                $"in the {name} climate impact section, {Capping.DoesNotFit(left, picks.Count, max)}"
            );
        }
    }
}
