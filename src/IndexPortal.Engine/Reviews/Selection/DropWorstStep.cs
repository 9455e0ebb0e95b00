using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Excludes the worst part of each group, rounded down.</summary>
internal sealed class DropWorstStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly double part = setting["part"].Number(0, 1);
    private readonly Ranking ranking = new(setting.Setting, setting.Context.Fields);
    private readonly Field? group = setting.FindField("within");

    public override string Description =>
        $"The worst {part.Percent()} by {ranking.Field.Label}{(group is null ? "" : $" in each {group.Label}")} are excluded, rounded down";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        foreach (var peers in funnel.Pool.GroupBy(security => group is null ? null : scope.Label(group, security)))
        {
            var ranked = ranking.Rank(peers, scope);
            var kept = ranked.Count - Decimals.RoundDown(ranked.Count * part);
            foreach (var (index, security) in ranked.Index().Skip(kept))
            {
                funnel.Exclude(
                    security,
                    ranking.Place(
                        security,
                        scope,
                        index,
                        ranked.Count,
                        $"the last {ranked.Count - kept} ({part.Percent()}) are excluded",
                        kept,
                        peers.Key
                    )
                );
            }
        }
    }
}
