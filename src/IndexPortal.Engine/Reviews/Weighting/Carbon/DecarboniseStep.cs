using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>Brings the index's WACI under both its limits, by reweighting and, if that fails, by replacing its most intense stock.</summary>
internal sealed class DecarboniseStep : ReweightingStep
{
    private readonly Field intensity;
    private readonly string universe;
    private readonly double universeShare;
    private readonly Field? group;
    private readonly Trajectory trajectory;
    private readonly Reweighting reweighting;

    public DecarboniseStep(StepSetting setting)
        : base(setting)
    {
        setting.After(Milestone.ClimateImpact, "'climate_impact'");
        (intensity, universe, universeShare) = (
            setting.Field("intensity"),
            setting.Universe("universe"),
            setting["share_of_universe"].Number(0.0001, 1)
        );
        group = setting["move_within"].Text() == "climate_impact_section" ? null : setting.Field("move_within");
        trajectory = new Trajectory(setting["trajectory"]);
        reweighting = new Reweighting(setting["reweighting"]);
    }

    public override string Description =>
        $"Weighted average {intensity.Label} is at most {universeShare.Percent()} of the {universe}'s and falls {trajectory.YearlyCut.Percent()} a year from the base year: "
        + $"{reweighting}. If that fails, the most intense stock is replaced";

    public override void Freeze(Freezer freezer)
    {
        var members = freezer.Universe(universe);
        freezer.Keep(universe, members, group is null ? [intensity] : [intensity, group]);
        var scope = freezer.Scope;
        if (!scope.Quotes.Arithmetic.TestsFinalWeights)
        {
            return;
        }

        // More of a stock with a negative intensity would meet any target.
        foreach (var security in members.Concat(freezer.Selection.Selected).Concat(freezer.Selection.Reserve))
        {
            if (scope.Value(intensity, security).Number is { } value and < 0)
            {
                throw scope.Refusal(
                    $"{security.Id} has {intensity.Show(value)} for {intensity.Label}, which cannot be below zero. "
                        + "Correct the figures that it is worked out from, or override it by an exception."
                );
            }
        }
    }

    public override void Apply(Portfolio portfolio)
    {
        var impact = portfolio.ClimateImpact
            ?? throw new InvalidOperationException("The rule book was read without its climate_impact step.");
        var year = portfolio.Dates.Effective.Year;
        if (trajectory.IsMissingBase(year, portfolio.Memory))
        {
            throw portfolio.Refusal(
                $"the trajectory has no starting point: this index had no review in its base year {trajectory.BaseYear(portfolio.Memory)}. "
                    + "Give the published figure as 'base_waci' under 'trajectory' in the rule book."
            );
        }

        var members = portfolio.Universe(universe);
        var universeWaci =
            members.Sum(security => portfolio.Ffmc(security) * portfolio.Number(intensity, security))
            / members.Sum(portfolio.Ffmc);

        // Within a group too, weight stays in its climate impact section: the sections' totals are locked.
        List<Emitter> stocks =
        [
            .. portfolio
                .Picks.OrderByDescending(pick => portfolio.Ffmc(pick.Security))
                .Select(pick => new Emitter(
                    pick,
                    portfolio.Number(intensity, pick.Security),
                    $"{impact.IsHigh(pick.Security)} {(group is null ? "" : portfolio.Label(group, pick.Security))}"
                )),
        ];
        var start = Reweighting.Waci(stocks);
        var result = new ClimateResult(
            start,
            universeWaci,
            universeShare * universeWaci,
            trajectory.Target(year, portfolio.Memory),
            0,
            impact.UniverseWeight,
            start,
            [],
            portfolio.Replacements
        );
        var cuts = reweighting.Run(stocks, result.Target);
        var waci = Reweighting.Waci(stocks);
        if (Decimals.Above(waci, result.Target) && Replace(portfolio, stocks, waci, result.Target))
        {
            return;
        }

        portfolio.Climate = result with
        {
            Waci = waci,
            Cuts = cuts,
            HighImpactWeight = portfolio.Picks.Where(pick => impact.IsHigh(pick.Security)).Sum(pick => pick.Weight),
        };
        portfolio.Memory = trajectory.Remember(year, waci, portfolio.Memory);

        // A miss that an exception has accepted is not told twice, unless a later step makes it worse.
        portfolio.MustHold("decarbonise", final => Miss(FinalWaci(portfolio, final), waci, result.Target));
        portfolio.ReportOn = final => Report(portfolio, final, impact);
    }

    private static string? Miss(double waci, double reached, double target) =>
        FinalWeights.Exceeds(waci, Math.Max(reached, target))
            ? $"the WACI is {Words.ShowBeside(waci, target, Unit.Number)} "
                + $"against a target of {Words.Show(target, Unit.Number)}"
            : null;

    private double FinalWaci(Portfolio portfolio, FinalWeights final) =>
        final.Average(security => portfolio.Number(intensity, security));

    /// <summary>The review's record, and the start of the trajectory, are of the weights that go live.</summary>
    private void Report(Portfolio portfolio, FinalWeights final, ClimateImpact impact)
    {
        if (portfolio.Climate is not { } result)
        {
            return;
        }

        var waci = FinalWeights.Revised(result.Waci, FinalWaci(portfolio, final));
        var highImpactWeight = FinalWeights.Revised(result.HighImpactWeight, final.WeightOf(impact.IsHigh));
        portfolio.Climate = result with { Waci = waci, HighImpactWeight = highImpactWeight };
        portfolio.Memory = trajectory.Remember(portfolio.Dates.Effective.Year, waci, portfolio.Memory);
    }

    /// <summary>False if no stock is left to take and an exception accepts the miss.</summary>
    private bool Replace(Portfolio portfolio, List<Emitter> stocks, double waci, double target)
    {
        var worst = stocks.OrderBy(IsIncluded).ThenByDescending(stock => stock.Intensity).First();
        var miss =
            $"reweighting stops at a WACI of {Words.ShowBeside(waci, target, Unit.Number)} against a target of {Words.Show(target, Unit.Number)}";
        if (
            IsIncluded(worst)
            || portfolio
                .Reserve.Where(security => portfolio.Number(intensity, security) < worst.Intensity)
                .MaxBy(portfolio.Ffmc)
                is not { } joiner
        )
        {
            var accepted = portfolio.Rulings.Find(ruling => ruling.Kind == RulingKind.AcceptShortfall)
                ?? throw portfolio.Refusal(
                    $"{miss}, {(waci - target).Plain()} too high, and after {Words.Count(portfolio.Swaps, "replacement")} no eligible stock is left "
                        + $"with a lower {intensity.Label} than {worst.Pick.Security.Id}. It needs an exception."
                );
            portfolio.Warnings.Add(new ReviewWarning(Section, $"{miss}, which {accepted.Reference} accepts", []));
            return false;
        }

        var (leaver, cleaner) = (worst.Pick.Security, portfolio.Number(intensity, joiner));
        portfolio.Replacements.Add(new Replacement(leaver.Id, joiner.Id, waci));
        portfolio.Swap(
            leaver,
            new Reason(
                $"{miss}, and its {intensity.Label} {intensity.Show(worst.Intensity)} is the highest selected; {joiner.Id} replaces it",
                intensity,
                new Value(worst.Intensity)
            ),
            joiner,
            new Reason(
                $"it replaces {leaver.Id} as the largest eligible stock with a lower {intensity.Label}, {intensity.Show(cleaner)}",
                intensity,
                new Value(cleaner),
                worst.Intensity.Plain()
            )
        );
        return true;

        bool IsIncluded(Emitter stock) =>
            portfolio.Rulings.Exists(ruling =>
                ruling.Kind == RulingKind.Include && ruling.Id == stock.Pick.Security.Id
            );
    }
}
