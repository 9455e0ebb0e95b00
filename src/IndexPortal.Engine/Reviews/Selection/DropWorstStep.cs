using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>drop_worst</c> excludes the worst part of the pool or of each group, rounded down.</summary>
internal sealed class DropWorstStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly double part = setting["part"].Number(0, 1);
    private readonly Ranking ranking = new(setting);
    private readonly Field? group = setting.FindField("within");

    public override string Description
    {
        get
        {
            var within = group is null ? "" : $" in each {group.Label}";
            return $"The worst {part.Percent()} by {ranking.Field.Label}{within} are excluded, rounded down";
        }
    }

    public override Field Subject => ranking.Field;

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;

        // Without 'within', the whole pool is one group that has no name.
        var groups = funnel.Pool.GroupBy(security => group is null ? null : scope.Group(group, security));
        foreach (var peers in groups)
        {
            var ranked = ranking.Rank(peers, scope, peers.Key);
            var dropped = Decimals.RoundDown(ranked.Count * part);
            var kept = ranked.Count - dropped;
            funnel.Margins?.Cut(ranked, kept);
            var rule = $"the last {dropped} ({part.Percent()}) are excluded";
            for (var index = kept; index < ranked.Count; index++)
            {
                funnel.Exclude(ranked.Securities[index], ranked.Explain(index, rule, lastRank: kept));
            }
        }
    }
}
