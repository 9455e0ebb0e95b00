namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Brings the selection to an exact number: adds the best of those passed over, or removes its own last.</summary>
internal sealed class FillOrTrimStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly int count = setting.Count();
    private readonly Ranking ranking = new(setting.Setting, setting.Context.Fields);

    public override string Description =>
        $"Companies are added or removed by {ranking.Field.Label} until there are {count}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var selected = ranking.Rank(funnel.Pool, scope);
        var reserve = ranking.Rank(funnel.Reserve, scope);
        funnel.Require(count, selected.Count + reserve.Count);
        foreach (var (index, security) in selected.Index().Skip(count))
        {
            funnel.PassOver(
                security,
                ranking.Place(security, scope, index, selected.Count, $"the selection is trimmed to {count}", count)
            );
        }

        var wanted = count - selected.Count;
        foreach (var (index, security) in reserve.Take(wanted).Index())
        {
            funnel.Recall(security, _ =>
                ranking.Place(
                    security,
                    scope,
                    index,
                    reserve.Count,
                    $"the first {wanted} not yet selected fill the index up to {count}",
                    wanted
                )
            );
        }
    }
}
