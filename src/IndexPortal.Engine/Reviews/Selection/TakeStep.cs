using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>take</c> keeps the best so many, and passes over the others.</summary>
internal sealed class TakeStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly int count = setting.Count();
    private readonly Ranking ranking = new(setting);
    private readonly bool isCountRequired = setting.Find("required")?.Flag() ?? false;
    private readonly bool keepsConstituents = setting.Find("keep_constituents")?.Flag() ?? false;

    public override string Description =>
        keepsConstituents
            ? $"Current constituents stay, and newcomers fill up to {count} by {ranking}"
            : $"The {count} with the {ranking}";

    public override Field Subject => ranking.Field;

    public override void Apply(Funnel funnel)
    {
        if (isCountRequired)
        {
            funnel.Require(count, funnel.Pool.Count);
        }

        var staying = keepsConstituents ? KeepConstituents(funnel) : [];
        var ranked = ranking.Rank(funnel.Pool.Except(staying), funnel.Scope);
        var places = Math.Max(0, count - staying.Count);
        var rule =
            staying.Count > 0 ? $"there is room for {Words.Count(places, "newcomer")}" : $"the first {count} are taken";
        foreach (var (index, security) in ranked.Securities.Index())
        {
            if (index < places)
            {
                funnel.Keep(security, ranked.ExplainLater(index, rule, lastRank: places));
            }
            else
            {
                funnel.PassOver(security, ranked.Explain(index, rule, lastRank: places));
            }
        }
    }

    /// <summary>Keeps the constituents that are still in the pool, whatever their rank, and returns them.</summary>
    private static List<Security> KeepConstituents(Funnel funnel)
    {
        var constituents = funnel.Pool.FindAll(funnel.Scope.Current.Contains);
        foreach (var security in constituents)
        {
            funnel.Keep(security, _ => new Reason("it is a constituent and still eligible"));
        }

        return constituents;
    }
}
