using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>take_by_quota</c> takes the best few of every group, and then the best of the rest.</summary>
internal sealed class TakeByQuotaStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly int count = setting.Count();
    private readonly Ranking ranking = new(setting);
    private readonly List<Quota> quotas = ReadQuotas(setting);

    public override string Description =>
        $"By {ranking}: {string.Join(", ", quotas.Select(quota => quota.InWords))}, "
        + $"then the first of the rest, up to {count}";

    public override Field Subject => ranking.Field;

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        funnel.Require(count, funnel.Pool.Count);
        var ranked = ranking.Rank(funnel.Pool, scope);
        var taken = new HashSet<Security>();
        foreach (var quota in quotas)
        {
            Fill(quota, ranked, taken, funnel);
        }

        if (taken.Count > count)
        {
            throw scope.Refusal(
                $"the quotas alone take {taken.Count} companies: {taken.Count - count} more than the {count} wanted."
            );
        }

        var rest = ranked.Without(taken);
        var placesLeft = count - taken.Count;
        rest.KeepFirst(placesLeft, $"the first {placesLeft} outside the quotas are taken", funnel);
    }

    private static List<Quota> ReadQuotas(StepSetting setting)
    {
        var entries = setting["quotas"].Items().Select(setting.Within);
        return [.. entries.Select(entry => new Quota(entry.Field("group"), entry.Count()))];
    }

    /// <summary>Takes the best of each group. One that an earlier quota has taken uses up a place here too.</summary>
    private static void Fill(Quota quota, RankedList ranked, HashSet<Security> taken, Funnel funnel)
    {
        var rule = $"{quota.InWords} are taken";
        foreach (var peers in ranked.Within(quota.Group))
        {
            foreach (var (index, security) in peers.Securities.Take(quota.Places).Index())
            {
                var isNew = taken.Add(security);
                if (isNew)
                {
                    funnel.Keep(security, peers.ExplainLater(index, rule, lastRank: quota.Places));
                }
            }
        }
    }

    /// <summary>So many places for each group of a field, such as two for each country.</summary>
    private sealed record Quota(Field Group, int Places)
    {
        public string InWords => $"the first {Places} of each {Group.Label}";
    }
}
