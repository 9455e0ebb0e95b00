using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>Which stocks are in the high climate impact section, and what that section weighs in the universe.</summary>
internal sealed record ClimateImpact(Func<Security, bool> IsHigh, double UniverseWeight);

/// <summary>Raises the high climate impact section to its weight in a universe, if it is below that.</summary>
internal sealed class ClimateImpactStep : ReweightingStep
{
    private readonly Field section;
    private readonly IReadOnlyList<string> high;
    private readonly string universe;
    private readonly double max;

    public ClimateImpactStep(StepSetting setting)
        : base(setting)
    {
        setting.Context.Reach(Milestone.ClimateImpact);
        (section, high, universe, max) = (
            setting.Field("field"),
            setting["high"].Texts(),
            setting.Universe("at_least_as_in"),
            setting["max"].Number(0.0001, 1)
        );
    }

    public override string Description =>
        $"Stocks with {section.Label} {string.Join(", ", high)} weigh at least what they do in the {universe}; the cap of {max.Percent()} holds within each section";

    public override void Freeze(Freezer freezer) => freezer.Keep(universe, freezer.Universe(universe), section);

    public override void Apply(Portfolio portfolio)
    {
        var members = portfolio.Universe(universe);
        var wanted = members.Where(IsHigh).Sum(portfolio.Ffmc) / members.Sum(portfolio.Ffmc);
        portfolio.ClimateImpact = new ClimateImpact(IsHigh, wanted);
        portfolio.MustHold("climate_impact", final => Shortfall(final.WeightOf(IsHigh), wanted));
        var sections = portfolio.Picks.ToLookup(pick => IsHigh(pick.Security));
        var held = sections[true].Sum(pick => pick.Weight);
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

        foreach (var picks in sections)
        {
            var ratio = picks.Key ? wanted / held : (1 - wanted) / (1 - held);
            picks.ToList().ForEach(pick => pick.Weight *= ratio);
            if (Capping.Cap([.. picks], max) is var left and > 0)
            {
                throw portfolio.Refusal(
                    $"in the {(picks.Key ? "high" : "low")} climate impact section, {Capping.DoesNotFit(left, picks.Count(), max)}"
                );
            }
        }

        bool IsHigh(Security security) =>
            high.Contains(portfolio.Label(section, security), StringComparer.OrdinalIgnoreCase);
    }

    private static string? Shortfall(double held, double wanted) =>
        FinalWeights.Exceeds(wanted, held)
            ? $"the high climate impact section weighs {Words.ShowBeside(held, wanted, Unit.Fraction)} "
                + $"against a target of {wanted.Percent()}"
            : null;
}
