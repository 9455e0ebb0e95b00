using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Keeps the best so many.</summary>
internal sealed class TakeStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly int count = setting.Count();
    private readonly Ranking ranking = new(setting.Setting, setting.Context.Fields);
    private readonly bool required = setting.Find("required")?.Flag() ?? false;
    private readonly bool keepsConstituents = setting.Find("keep_constituents")?.Flag() ?? false;

    public override string Description =>
        keepsConstituents
            ? $"Current constituents stay, and newcomers fill up to {count} by {ranking}"
            : $"The {count} with the {ranking}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        funnel.Require(required ? count : 0, funnel.Pool.Count);
        var staying = funnel.Pool.Where(security => keepsConstituents && scope.Current.Contains(security)).ToList();
        staying.ForEach(security => funnel.Keep(security, _ => new Reason("it is a constituent and still eligible")));
        var ranked = ranking.Rank(funnel.Pool.Except(staying), scope);
        var places = Math.Max(0, count - staying.Count);
        var rule =
            staying.Count > 0 ? $"there is room for {Words.Count(places, "newcomer")}" : $"the first {count} are taken";
        foreach (var (index, security) in ranked.Index())
        {
            Reason Place(Security placed) => ranking.Place(placed, scope, index, ranked.Count, rule, places);
            if (index < places)
            {
                funnel.Keep(security, Place);
            }
            else
            {
                funnel.PassOver(security, Place(security));
            }
        }
    }
}
