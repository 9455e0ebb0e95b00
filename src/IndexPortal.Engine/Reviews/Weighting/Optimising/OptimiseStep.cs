using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>
/// The step <c>optimise</c> sets the weights that are nearest to a parent's within the rule book's limits.
/// docs/optimiser.md describes it.
/// </summary>
/// <remarks>
/// A <see cref="Setup"/> holds one review in numbers. <see cref="Search"/> lets soft limits give way,
/// <see cref="Dropping"/> applies the least weight, and each <see cref="Trial"/> is one checked answer of the solver.
/// <see cref="Reporter"/> explains the result.
/// </remarks>
internal sealed class OptimiseStep : WeightingStep
{
    private const string StepName = "optimise";

    private readonly string parentName;
    private readonly Objective objective;
    private readonly LimitList limits;
    private readonly Crossing crossing;
    private readonly GivingWay givingWay;

    public OptimiseStep(StepSetting setting)
        : base(setting)
    {
        setting.CannotComeAfter(Milestone.Weights, "a step that sets weights, since it starts from the parent's");
        setting.Context.Reach(Milestone.Weights);
        parentName = setting.Universe("parent");
        objective = new Objective(setting);
        limits = new LimitList(setting);
        crossing = setting.Find("if_bounds_cross")?.Choice<Crossing>() ?? Crossing.NoSolution;
        givingWay = new GivingWay(setting.Find("give_way"), limits.All);
    }

    public bool HasClimateTargets => limits.Path is not null;

    public override string Description => $"Weights minimise {objective.Describe(parentName)}";

    public override IEnumerable<(string Section, string Text)> Details
    {
        get
        {
            if (objective.RiskDescription is { } risk)
            {
                yield return (Section, $"Tracking error is measured under {risk}");
            }

            foreach (var (place, limit) in limits.All.Index())
            {
                var mark = givingWay.SoftPlaces.Contains(place) ? $" (the soft limit '{limit.Name}')" : "";
                yield return (limit.Section, limit.Text + mark);
            }

            if (crossing != Crossing.NoSolution)
            {
                yield return (Section, $"Where a stock's floor is above its ceiling, the {Winner} holds");
            }

            if (givingWay.Description is { } order)
            {
                yield return (givingWay.Section ?? Section, order);
            }
        }
    }

    private string Winner => crossing == Crossing.FloorWins ? "floor" : "ceiling";

    public override void Freeze(Freezer freezer)
    {
        objective.Freeze(freezer, parentName);
        limits.Path?.Freeze(freezer, parentName);
        foreach (var limit in limits.All.DistinctBy(limit => limit.Subject))
        {
            freezer.Scope.Section = limit.Section;
            limit.Subject.Freeze(freezer, parentName);
        }
    }

    public override void Apply(Portfolio portfolio)
    {
        var parent = new ParentIndex(portfolio, parentName);
        var live = LiveWeights.Of(parent);
        var (path, inflation) = limits.Path?.For(parent) ?? (null, null);
        var (minimised, variance) = objective.For(parent);
        var applied = limits.All.Select(limit => AppliedLimit.Of(limit, StatedFigure(limit, path, live), parent));
        var found = new Search(new Setup(parent, minimised, [.. applied], live, crossing), givingWay).Run();
        var reporter = new Reporter(found, givingWay, objective.Kind, variance);

        var weights = found.Solution.X;
        SetWeights(found);
        Record(weights);
        Warn(found, portfolio);
        RegisterLimits(found);
        portfolio.ReportOn += final =>
        {
            var revised = weights.Zip(WeightsIn(final, parent), FinalWeights.Revised).ToArray();
            if (!revised.SequenceEqual(weights))
            {
                Record(WeightsIn(final, parent));
            }
        };

        void Record(double[] reported)
        {
            portfolio.Optimisation = reporter.Report(reported);
            if (OptimisedClimate.Of(found, reported, inflation) is { } climate)
            {
                portfolio.Climate = climate;
                limits.Path?.Remember(climate.Waci, parent);
            }
        }
    }

    private static double? StatedFigure(Limit limit, double? path, LiveWeights? live) =>
        limit.Kind switch
        {
            LimitKind.CarbonPath => path,
            LimitKind.Turnover when live is null => null,
            _ => limit.Figure,
        };

    /// <summary>Each selected stock's final weight, which is 0 for one that was dropped.</summary>
    private static double[] WeightsIn(FinalWeights final, ParentIndex parent)
    {
        var byStock = final.Stocks.ToDictionary(stock => stock.Security, stock => stock.Weight);
        return [.. parent.Stocks.Select(stock => byStock.GetValueOrDefault(stock))];
    }

    private static void RegisterLimits(Found found)
    {
        var setup = found.Trial.Setup;
        var portfolio = setup.Portfolio;
        var stepSection = portfolio.Section;
        foreach (var (place, limit) in setup.Limits.Index())
        {
            var test = new LimitTest(found.Trial, place);
            portfolio.Section = limit.Limit.Section;
            if (test.Breach(found.Solution.X) is { } breach && portfolio.AcceptedShortfall is null)
            {
                throw portfolio.Refusal($"in the optimised weights {breach}. Check its data, or ask for an exception.");
            }

            portfolio.MustHold(StepName, final => test.Breach(WeightsIn(final, setup.Parent)));
        }

        portfolio.Section = stepSection;
    }

    /// <summary>Gives the picks their weights, and takes out those that have none.</summary>
    private static void SetWeights(Found found)
    {
        var trial = found.Trial;
        var portfolio = trial.Setup.Portfolio;
        var dropped = new HashSet<Security>();
        foreach (var (stock, pick) in portfolio.Picks.Index())
        {
            pick.Weight = found.Solution.X[stock];
            if (trial.Bounds.IsOut[stock])
            {
                dropped.Add(pick.Security);
                portfolio.Decisions.Add(DecisionToDrop(trial, stock));
            }
        }

        portfolio.Picks.RemoveAll(pick => dropped.Contains(pick.Security));
    }

    private static Decision DecisionToDrop(Trial trial, int stock)
    {
        var setup = trial.Setup;
        var security = setup.Parent.Stocks[stock];
        var limit = trial.Bounds.Ceilings[stock].Limit is { } place ? setup.Limits[place].Limit : null;
        var least = setup.FigureOf(LimitKind.LeastWeight, trial.Figures);
        var agent = limit is null or { Kind: LimitKind.LeastWeight } ? "the optimisation" : $"the limit '{limit.Name}'";
        var amount = least is { } weight and > 0 ? $"less than the least weight of {weight.Percent()}" : "no weight";
        var cause = setup.Portfolio.Ffmc(security) > 0 ? $"{agent} leaves it {amount}" : "it has no free float";
        var reason = new Reason($"it was selected, but {cause}", Threshold: least?.Plain());
        return reason.For(security, Outcome.Excluded, limit?.Section ?? setup.Portfolio.Section);
    }

    private void Warn(Found found, Portfolio portfolio)
    {
        foreach (var limit in portfolio.Optimisation?.Limits.Where(limit => limit.MissedUnder is not null) ?? [])
        {
            var text = $"the limit '{limit.Name}' cannot be met with the others, which {limit.MissedUnder} accepts";
            portfolio.Warnings.Add(new ReviewWarning(limit.Rule, $"{text}: it {limit.GivingWay()}", []));
        }

        var setup = found.Trial.Setup;
        var bounds = found.Trial.Bounds;
        var droppedAnyway = Enumerable
            .Range(0, setup.StockCount)
            .Where(one => bounds.IsOut[one] && setup.IsIncluded(one));
        WarnOf(bounds.Overruled, $"a stock's floor is above its ceiling, so the {Winner} holds");
        WarnOf([.. droppedAnyway], "an exception includes a stock, but the optimisation leaves it no weight");

        void WarnOf(List<int> stocks, string text)
        {
            if (stocks.Count > 0)
            {
                var ids = stocks.ConvertAll(stock => setup.Parent.Stocks[stock].Id);
                portfolio.Warnings.Add(new ReviewWarning(Section, text, ids));
            }
        }
    }
}
