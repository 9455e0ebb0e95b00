using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>cap_groups</c> caps each group and each stock at once, since the surplus from either cap can break the
/// other.
/// </summary>
internal sealed class CapGroupsStep(StepSetting setting) : ReweightingStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly double groupMax = setting.Part("max");
    private readonly double stockMax = setting.Part("stock_max");

    public override string Description
    {
        get
        {
            var stockCap = stockMax < 1 ? $", and no stock more than {stockMax.Percent()}" : "";
            return $"No {group.Label} weighs more than {groupMax.Percent()}{stockCap}; "
                + "the surplus goes pro rata to the others";
        }
    }

    public override void Freeze(Freezer freezer)
    {
        freezer.Keep(group);
        freezer.CheckGroups(group);
    }

    public override void Apply(Portfolio portfolio)
    {
        var groups = portfolio.Picks.GroupBy(pick => GroupOf(pick.Security)).ToList();
        var startingWeights = portfolio.Picks.ToDictionary(pick => pick, pick => pick.Weight);
        var left = CapAll(groups, startingWeights);
        var fits = left <= Capping.Dust * groups.Count;
        if (!fits)
        {
            throw portfolio.Refusal(
                $"{Words.Count(groups.Count, "group")} by {group.Label} capped at {groupMax.Percent()}, "
                    + $"with stocks capped at {stockMax.Percent()}, cannot hold the weight: "
                    + $"{left.Percent()} is left over."
            );
        }

        portfolio.MustHold("cap_groups", final => final.AboveCap(GroupOf, groupMax) ?? final.StockAboveCap(stockMax));

        string GroupOf(Security security) => portfolio.Label(group, security);
    }

    /// <summary>
    /// Shares the weight out among the open groups, closes at the cap those that are over it, and starts again with
    /// the others. Open groups only ever gain, so a closed one need never be opened again.
    /// </summary>
    /// <returns>The weight that did not fit.</returns>
    private double CapAll(List<IGrouping<string, Pick>> groups, Dictionary<Pick, double> startingWeights)
    {
        var open = groups;
        var openWeight = 1.0;
        while (true)
        {
            var left = ShareOut(openWeight, [.. open.SelectMany(peers => peers)], startingWeights);
            var over = open.FindAll(peers => peers.Sum(pick => pick.Weight) > groupMax + Capping.Dust);
            if (over.Count == 0)
            {
                return left;
            }

            foreach (var peers in over)
            {
                ShareOut(groupMax, [.. peers], startingWeights);
            }

            open = [.. open.Except(over)];
            openWeight -= over.Count * groupMax;
        }
    }

    /// <summary>
    /// Gives some picks that weight in all, in proportion to their starting weights and under the stock cap.
    /// </summary>
    /// <returns>The weight that did not fit.</returns>
    private double ShareOut(double weight, List<Pick> picks, Dictionary<Pick, double> startingWeights)
    {
        foreach (var pick in picks)
        {
            pick.Weight = 0;
        }

        return Capping.Spread(weight, picks, stockMax, pick => startingWeights[pick]);
    }
}
