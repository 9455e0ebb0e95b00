using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>
/// The step <c>decarbonise</c> brings the index's WACI under both its limits: a share of the universe's, and its own
/// <see cref="Trajectory"/>. It tries <see cref="Reweighting"/> first, and a <see cref="StockReplacer"/> if that fails.
/// </summary>
internal sealed class DecarboniseStep : ReweightingStep
{
    private readonly Field intensity;
    private readonly string universe;
    private readonly double shareOfUniverse;

    /// <summary>The field that divides the climate impact sections further. Null if they are not divided.</summary>
    private readonly Field? group;

    private readonly Trajectory trajectory;
    private readonly Reweighting reweighting;

    public DecarboniseStep(StepSetting setting)
        : base(setting)
    {
        setting.MustComeAfter(Milestone.ClimateImpact, "'climate_impact'");
        intensity = setting.Field("intensity");
        universe = setting.Universe("universe");
        shareOfUniverse = setting.Part("share_of_universe");
        group = setting["move_within"].Text() == "climate_impact_section" ? null : setting.Field("move_within");
        trajectory = new Trajectory(setting["trajectory"]);
        reweighting = new Reweighting(setting["reweighting"]);
    }

    public override string Description =>
        $"Weighted average {intensity.Label} is at most {shareOfUniverse.Percent()} of the {universe}'s "
        + $"and falls {trajectory.YearlyCut.Percent()} a year from the base year: "
        + $"{reweighting}. If that fails, the most intense stock is replaced";

    public override void Freeze(Freezer freezer)
    {
        Field[] fields = group is null ? [intensity] : [intensity, group];
        freezer.KeepUniverse(universe, fields);
        freezer.CheckGroups(group);
        if (freezer.Scope.Quotes.Arithmetic.TestsFinalWeights)
        {
            RefuseNegativeIntensities(freezer);
        }
    }

    public override void Apply(Portfolio portfolio)
    {
        var impact = portfolio.ClimateImpact
            ?? throw new InvalidOperationException("The rule book was read without its climate_impact step.");
        RequireStartOfTrajectory(portfolio);
        var universeWaci = UniverseWaci(portfolio);
        var stocks = Emitters(portfolio, impact);
        var result = Reweight(stocks, universeWaci, portfolio, impact);
        if (Decimals.Above(result.Waci, result.Target))
        {
            var hasSwapped = new StockReplacer(portfolio, intensity).ReplaceWorst(stocks, result.Waci, result.Target);
            if (hasSwapped)
            {
                return;
            }
        }

        Record(result, portfolio);
        portfolio.ClimateImpact = impact with { LaterCap = Math.Max(impact.LaterCap, reweighting.Max) };
        portfolio.MustHold("decarbonise", final => Miss(FinalWaci(portfolio, final), result));
        portfolio.ReportOn = final => Record(Revised(result, final, portfolio, impact), portfolio);
    }

    /// <summary>
    /// Says how the final WACI misses the target. A miss that an exception has accepted is not told twice, unless a
    /// later step has made it worse.
    /// </summary>
    private static string? Miss(double finalWaci, ClimateResult reached) =>
        FinalWeights.Exceeds(finalWaci, Math.Max(reached.Waci, reached.Target))
            ? $"the WACI is {Words.ShowBeside(finalWaci, reached.Target, Unit.Number)} "
                + $"against a target of {Words.Show(reached.Target, Unit.Number)}"
            : null;

    /// <summary>More of a stock with a negative intensity would meet any target.</summary>
    private void RefuseNegativeIntensities(Freezer freezer)
    {
        var scope = freezer.Scope;
        var selection = freezer.Selection;
        foreach (var security in freezer.Universe(universe).Concat(selection.Selected).Concat(selection.Reserve))
        {
            if (scope.Value(intensity, security).Number is { } value && value < 0)
            {
                throw scope.Refusal(
                    $"{security.Id} has {intensity.Show(value)} for {intensity.Label}, which cannot be below zero. "
                        + "Correct the figures that it is worked out from, or override it by an exception."
                );
            }
        }
    }

    private void RequireStartOfTrajectory(Portfolio portfolio)
    {
        if (trajectory.IsMissingBase(portfolio.Dates.Effective.Year, portfolio.Memory))
        {
            throw portfolio.Refusal(
                "the trajectory has no starting point: this index had no review in its base year "
                    + $"{trajectory.BaseYear(portfolio.Memory)}. "
                    + "Give the published figure as 'base_waci' under 'trajectory' in the rule book."
            );
        }
    }

    /// <summary>The universe's WACI, with its members weighted by free float market capitalisation.</summary>
    private double UniverseWaci(Portfolio portfolio)
    {
        var members = portfolio.Universe(universe);
        var weighted = members.Sum(member => portfolio.Ffmc(member) * portfolio.Number(intensity, member));
        return weighted / members.Sum(portfolio.Ffmc);
    }

    /// <summary>
    /// The picks as the reweighting sees them. The largest comes first, since that order breaks its ties.
    /// </summary>
    private List<Emitter> Emitters(Portfolio portfolio, ClimateImpact impact)
    {
        var stocks = new List<Emitter>();
        foreach (var pick in portfolio.Picks.OrderByDescending(pick => portfolio.Ffmc(pick.Security)))
        {
            // Within a group too, weight stays in its climate impact section: the sections' totals are locked.
            var groupName = group is null ? "" : portfolio.Label(group, pick.Security);
            var section = $"{impact.IsHigh(pick.Security)} {groupName}";
            stocks.Add(new Emitter(pick, portfolio.Number(intensity, pick.Security), section));
        }

        return stocks;
    }

    /// <summary>Works out the two limits, and reweights the stocks towards the lower one.</summary>
    private ClimateResult Reweight(List<Emitter> stocks, double universeWaci, Portfolio portfolio, ClimateImpact impact)
    {
        var startingWaci = Reweighting.Waci(stocks);
        var start = new ClimateResult(
            Waci: startingWaci,
            UniverseWaci: universeWaci,
            UniverseTarget: shareOfUniverse * universeWaci,
            TrajectoryTarget: trajectory.Target(portfolio.Dates.Effective.Year, portfolio.Memory),
            HighImpactWeight: 0,
            UniverseHighImpactWeight: impact.UniverseWeight,
            StartingWaci: startingWaci,
            Cuts: [],
            Replacements: portfolio.Replacements
        );
        var cuts = reweighting.Run(stocks, start.Target);
        var highImpactPicks = portfolio.Picks.Where(pick => impact.IsHigh(pick.Security));
        return start with
        {
            Waci = Reweighting.Waci(stocks),
            Cuts = cuts,
            HighImpactWeight = highImpactPicks.Sum(pick => pick.Weight),
        };
    }

    /// <summary>Puts a result in the review's report. In the base year it also starts the trajectory.</summary>
    private void Record(ClimateResult result, Portfolio portfolio)
    {
        portfolio.Climate = result;
        portfolio.Memory = trajectory.Remember(portfolio.Dates.Effective.Year, result.Waci, portfolio.Memory);
    }

    /// <summary>The result with the figures of the weights that go live, which later steps may have changed.</summary>
    private ClimateResult Revised(
        ClimateResult result,
        FinalWeights final,
        Portfolio portfolio,
        ClimateImpact impact
    ) =>
        result with
        {
            Waci = FinalWeights.Revised(result.Waci, FinalWaci(portfolio, final)),
            HighImpactWeight = FinalWeights.Revised(result.HighImpactWeight, final.WeightOf(impact.IsHigh)),
        };

    private double FinalWaci(Portfolio portfolio, FinalWeights final) =>
        final.Average(security => portfolio.Number(intensity, security));
}
