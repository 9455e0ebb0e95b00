using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Takes the best few of every group, then the best of the rest.</summary>
internal sealed class TakeByQuotaStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly int count = setting.Count();
    private readonly Ranking ranking = new(setting.Setting, setting.Context.Fields);
    private readonly List<(Field Group, int Count)> quotas =
    [
        .. setting["quotas"]
            .Items()
            .Select(quota => (setting.Context.Fields.Named(quota["group"].Text()), quota["count"].Whole(1, 100_000))),
    ];

    public override string Description =>
        $"By {ranking}: {string.Join(", ", quotas.Select(quota => $"the first {quota.Count} of each {quota.Group.Label}"))}, then the first of the rest, up to {count}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        funnel.Require(count, funnel.Pool.Count);
        var ranked = ranking.Rank(funnel.Pool, scope);
        var taken = new HashSet<Security>();
        foreach (var (group, places) in quotas)
        {
            foreach (var peers in ranked.GroupBy(security => scope.Label(group, security)))
            {
                foreach (var (index, security) in peers.Take(places).Index().Where(pair => taken.Add(pair.Item)))
                {
                    funnel.Keep(security, _ =>
                        ranking.Place(
                            security,
                            scope,
                            index,
                            peers.Count(),
                            $"the first {places} of each {group.Label} are taken",
                            places,
                            peers.Key
                        )
                    );
                }
            }
        }

        if (taken.Count > count)
        {
            throw scope.Refusal(
                $"the quotas alone take {taken.Count} companies: {taken.Count - count} more than the {count} wanted."
            );
        }

        var rest = ranked.FindAll(security => !taken.Contains(security));
        var left = count - taken.Count;
        foreach (var (index, security) in rest.Index())
        {
            var place = ranking.Place(
                security,
                scope,
                index,
                rest.Count,
                $"the first {left} outside the quotas are taken",
                left
            );
            if (index < left)
            {
                funnel.Keep(security, _ => place);
            }
            else
            {
                funnel.PassOver(security, place);
            }
        }
    }
}
