using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Takes each group's best companies until they stand for the group's weight in a universe.</summary>
internal sealed class BestInClassStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly Ranking ranking = new(setting.Setting, setting.Context.Fields);
    private readonly string universe = setting.Universe("represent");

    /// <summary>The index aims at one part in so many of the universe's capitalisation.</summary>
    private readonly double parts = setting["one_part_in"].Number(1, 1000);

    public override string Description =>
        $"In each {group.Label}, the companies with the {ranking}, until they hold more than 1/{parts.Plain()} of its free float market capitalisation in the {universe}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var sizes = funnel
            .Universes[universe]
            .ToLookup(security => scope.Label(group, security), security => scope.Number(BuiltInFields.Ffmc, security));
        var total = sizes.Sum(peers => peers.Sum());
        foreach (var peers in funnel.Pool.GroupBy(security => scope.Label(group, security)))
        {
            var ranked = ranking.Rank(peers, scope);
            var groupWeight = sizes[peers.Key].Sum() / total;
            var (taken, targetWeights) = (0, 0.0);
            while (taken < ranked.Count && !Decimals.Above(targetWeights, groupWeight))
            {
                targetWeights += scope.Number(BuiltInFields.Ffmc, ranked[taken++]) / (total / parts);
            }

            var rule =
                $"the first {taken} are taken, with target weights of {targetWeights.Percent()} against the group's {groupWeight.Percent()}";
            foreach (var (index, security) in ranked.Index())
            {
                var place = ranking.Place(security, scope, index, ranked.Count, rule, taken, peers.Key);
                if (index < taken)
                {
                    funnel.Keep(security, _ => place);
                }
                else
                {
                    funnel.PassOver(security, place);
                }
            }
        }

        // Those that an earlier step passed over are outside the universe, and cannot fill it up.
        var pool = funnel.Pool.ToHashSet();
        funnel.Reserve.RemoveAll(security => !pool.Contains(security));
    }
}
