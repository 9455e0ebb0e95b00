using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>fill_or_trim</c> brings the selection to an exact number. It adds the best of the reserve, or passes
/// over the worst of the pool.
/// </summary>
internal sealed class FillOrTrimStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly int count = setting.Count();
    private readonly Ranking ranking = new(setting);

    public override string Description =>
        $"Companies are added or removed by {ranking.Field.Label} until there are {count}";

    public override Field Subject => ranking.Field;

    public override void Apply(Funnel funnel)
    {
        var selected = ranking.Rank(funnel.Pool, funnel.Scope);
        var reserve = ranking.Rank(funnel.Reserve, funnel.Scope);
        funnel.Require(count, selected.Count + reserve.Count);
        if (selected.Count > count)
        {
            Trim(selected, funnel);
        }
        else
        {
            Fill(reserve, wanted: count - selected.Count, funnel);
        }
    }

    private void Trim(RankedList selected, Funnel funnel)
    {
        var rule = $"the selection is trimmed to {count}";
        for (var index = count; index < selected.Count; index++)
        {
            funnel.PassOver(selected.Securities[index], selected.Explain(index, rule, lastRank: count));
        }
    }

    private void Fill(RankedList reserve, int wanted, Funnel funnel)
    {
        var rule = $"the first {wanted} not yet selected fill the index up to {count}";
        foreach (var (index, security) in reserve.Securities.Take(wanted).Index())
        {
            funnel.Recall(security, reserve.ExplainLater(index, rule, lastRank: wanted));
        }
    }
}
