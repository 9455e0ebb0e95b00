using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Keeps the best so many, and favours constituents near the edge, to hold turnover down.</summary>
internal sealed class BufferedTakeStep : SelectionStep
{
    private readonly int count;
    private readonly int enter;
    private readonly int stay;
    private readonly Ranking ranking;

    public BufferedTakeStep(StepSetting setting)
        : base(setting)
    {
        (count, ranking) = (setting.Count(), new Ranking(setting.Setting, setting.Context.Fields));
        (enter, stay) = (setting["enter_within"].Whole(1, count), setting["stay_within"].Whole(count, 100_000));
    }

    public override string Description =>
        $"{count} by {ranking}: the first {enter}, then constituents within the first {stay}, then the best of the others";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        funnel.Require(count, funnel.Pool.Count);
        var ranked = ranking.Rank(funnel.Pool, scope);
        var taken = ranked
            .Index()
            .OrderBy(entry => IsFavoured(entry.Index, entry.Item) ? 0 : 1)
            .Take(count)
            .Select(entry => entry.Item)
            .ToHashSet();
        foreach (var (index, security) in ranked.Index())
        {
            var (rule, lastPlace) =
                index < enter ? ($"the first {enter} are taken", enter)
                : IsFavoured(index, security) ? ($"constituents within the first {stay} stay while there is room", stay)
                : taken.Contains(security) ? ("it fills a place that no constituent took", count)
                : (
                    $"the {count} places went to the first {enter}, constituents within the first {stay} and better ranks",
                    enter
                );
            Reason Place(Security placed) => ranking.Place(placed, scope, index, ranked.Count, rule, lastPlace);
            if (taken.Contains(security))
            {
                funnel.Keep(security, Place);
            }
            else
            {
                funnel.PassOver(security, Place(security));
            }
        }

        bool IsFavoured(int index, Security security) =>
            index < enter || (index < stay && scope.Current.Contains(security));
    }
}
