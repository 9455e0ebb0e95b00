using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Carbon;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>Runs the weighting up to a cap, and compares the weights before and after it.</summary>
internal static class CapTrial
{
    /// <summary>The steps that cap weights, each with the key of its cap on a single stock, if it has one.</summary>
    private static readonly Dictionary<string, string?> StockCapKeys = new()
    {
        ["cap"] = "max",
        ["cap_groups"] = "stock_max",
        ["cap_at_effective"] = "max",
        ["concentration"] = null,
    };

    public static bool IsCap(DraftStep step) => StockCapKeys.ContainsKey(step.Written("step") ?? "");

    /// <param name="before">The review's earlier steps, none of which has a mistake.</param>
    /// <param name="funnel">As the whole selection has left it.</param>
    /// <returns>Null while the step has a mistake.</returns>
    public static StepEffect? Of(DraftStep step, List<DraftStep> before, Funnel funnel, ReviewMemory memory)
    {
        if (step.Weighting is not { } cap)
        {
            return null;
        }

        List<WeightingStep> earlier = [.. before.Select(one => one.Weighting).OfType<WeightingStep>()];
        var portfolio = Start([.. earlier, cap], funnel, memory);
        Reviewer.RunWeighting(earlier, portfolio);
        portfolio.Section = cap.Section;
        var (uncapped, capped) = WeightsAround(cap, portfolio);

        var cuts = uncapped.Zip(capped, (old, now) => Decimals.Above(old, now) ? old - now : 0).ToList();
        var observations = uncapped.Zip(cuts, (weight, cut) => new Observation(new Value(weight), cut > 0));
        var key = StockCapKeys[step.Setting["step"].Text()];
        double? threshold = key is null ? null : step.Setting[key].Number();
        return new StepEffect(EffectKind.Cuts, uncapped.Count)
        {
            Affected = new Headcount(cuts.Count(cut => cut > 0), cuts.Sum()),
            Left = uncapped.Count,
            Distribution = Distribution.Of("weight before this step", Unit.Fraction, [.. observations], threshold),
        };
    }

    private static Portfolio Start(List<WeightingStep> steps, Funnel funnel, ReviewMemory memory)
    {
        var scope = funnel.Scope;
        if (funnel.Pool.Count == 0)
        {
            throw new RefusalException("No company passes the selection, so there is nothing to weigh.");
        }

        var freezer = new Freezer(funnel, keepReserve: steps.Exists(step => step is DecarboniseStep));
        foreach (var step in steps)
        {
            scope.Section = step.Section;
            step.Freeze(freezer);
        }

        var portfolio = new Portfolio(scope.Quotes, scope.Dates, freezer.Selection, scope.Current, memory);
        Leavers.DropFrom(portfolio);
        return portfolio;
    }

    private static (List<double> Before, List<double> After) WeightsAround(WeightingStep cap, Portfolio portfolio)
    {
        var before = portfolio.Picks.ConvertAll(pick => pick.Weight);
        cap.Apply(portfolio);
        if (cap is not CapAtEffectiveStep)
        {
            return (before, portfolio.Picks.ConvertAll(pick => pick.Weight));
        }

        var pending = portfolio.ToBasket();
        return (WeightsOf(pending), WeightsOf(cap.OnEffectiveDate(pending, portfolio.Quotes, portfolio.Dates)));

        List<double> WeightsOf(Basket basket) =>
            [.. basket.Constituents(portfolio.Quotes, portfolio.Dates.Effective).Select(held => held.Weight)];
    }
}
