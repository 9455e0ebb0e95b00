using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Caps each group and each stock at once, since a surplus from either cap can break the other.</summary>
internal sealed class CapGroupsStep(StepSetting setting) : ReweightingStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly double max = setting["max"].Number(0.0001, 1);
    private readonly double stockMax = setting["stock_max"].Number(0.0001, 1);

    public override string Description =>
        $"No {group.Label} weighs more than {max.Percent()}{(stockMax < 1 ? $", and no stock more than {stockMax.Percent()}" : "")}; the surplus goes pro rata to the others";

    public override void Freeze(Freezer freezer) => freezer.Keep([group]);

    public override void Apply(Portfolio portfolio)
    {
        portfolio.MustHold("cap_groups", final =>
            final.AboveCap(security => portfolio.Label(group, security), max)
            ?? final.AboveCap(security => security.Id, stockMax)
        );
        var sizes = portfolio.Picks.ToDictionary(pick => pick.Security, pick => pick.Weight);
        var open = portfolio.Picks.GroupBy(pick => portfolio.Label(group, pick.Security)).ToList();
        var (groups, rest) = (open.Count, 1.0);

        // The open groups only ever gain, so one that is over the cap stays there. Each round closes one at least.
        while (true)
        {
            var left = Fill(open.SelectMany(peers => peers), rest);
            var over = open.FindAll(peers => peers.Sum(pick => pick.Weight) > max + Capping.Dust);
            if (over.Count == 0)
            {
                _ =
                    left <= Capping.Dust * groups
                        ? 0
                        : throw portfolio.Refusal(
                            $"{Words.Count(groups, "group")} by {group.Label} capped at {max.Percent()}, with stocks capped at {stockMax.Percent()}, cannot hold the weight: {left.Percent()} is left over."
                        );
                return;
            }

            over.ForEach(peers => Fill(peers, max));
            (open, rest) = ([.. open.Except(over)], rest - (over.Count * max));
        }

        double Fill(IEnumerable<Pick> picks, double weight)
        {
            List<Pick> receivers = [.. picks];
            receivers.ForEach(pick => pick.Weight = 0);
            return Capping.Spread(weight, receivers, stockMax, pick => sizes[pick.Security]);
        }
    }
}
