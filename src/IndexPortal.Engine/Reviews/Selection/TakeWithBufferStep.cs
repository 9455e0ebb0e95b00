using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>take_with_buffer</c> keeps the best so many. It favours constituents near the edge, to hold turnover
/// down.
/// </summary>
internal sealed class TakeWithBufferStep : SelectionStep
{
    private readonly int count;
    private readonly Ranking ranking;

    /// <summary>Any company up to this rank is taken.</summary>
    private readonly int enterWithin;

    /// <summary>A constituent up to this rank comes before a better newcomer that is not taken outright.</summary>
    private readonly int stayWithin;

    public TakeWithBufferStep(StepSetting setting)
        : base(setting)
    {
        count = setting.Count();
        ranking = new Ranking(setting);
        enterWithin = setting["enter_within"].Whole(1, count);
        stayWithin = setting["stay_within"].Whole(count, SettingLimits.MostCompanies);
    }

    public override string Description =>
        $"{count} by {ranking}: the first {enterWithin}, then constituents within the first {stayWithin}, "
        + "then the best of the others";

    public override Field Subject => ranking.Field;

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        funnel.Require(count, funnel.Pool.Count);
        var ranked = ranking.Rank(funnel.Pool, scope);

        // The sort is stable, so the favoured and the others each stay in order of rank.
        var favouredFirst = ranked
            .Securities.Index()
            .OrderByDescending(entry => IsFavoured(entry.Index, entry.Item, scope));
        var taken = favouredFirst.Take(count).Select(entry => entry.Item).ToHashSet();
        foreach (var (index, security) in ranked.Securities.Index())
        {
            var isTaken = taken.Contains(security);
            var (rule, lastRank) = RuleFor(index, IsFavoured(index, security, scope), isTaken);
            if (isTaken)
            {
                funnel.Keep(security, ranked.ExplainLater(index, rule, lastRank));
            }
            else
            {
                funnel.PassOver(security, ranked.Explain(index, rule, lastRank));
            }
        }
    }

    private bool IsFavoured(int index, Security security, ReviewScope scope) =>
        index < enterWithin || (index < stayWithin && scope.Current.Contains(security));

    /// <summary>The part of the rule that decides on a security, and the last rank that passes that part.</summary>
    private (string Rule, int LastRank) RuleFor(int index, bool isFavoured, bool isTaken)
    {
        if (index < enterWithin)
        {
            return ($"the first {enterWithin} are taken", enterWithin);
        }

        if (isFavoured)
        {
            return ($"constituents within the first {stayWithin} stay while there is room", stayWithin);
        }

        if (isTaken)
        {
            return ("it fills a place that no constituent took", count);
        }

        var noRoom =
            $"the {count} places went to the first {enterWithin}, "
            + $"constituents within the first {stayWithin} and better ranks";
        return (noRoom, enterWithin);
    }
}
