using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>best_in_class</c> takes each group's best companies until they stand for the group's weight in a
/// universe.
/// </summary>
internal sealed class BestInClassStep(StepSetting setting) : SelectionStep(setting)
{
    private const double MostParts = 1000;

    private readonly Field group = setting.Field("group");
    private readonly Ranking ranking = new(setting);
    private readonly string universe = setting.Universe("represent");

    /// <summary>The index aims at one part in so many of the universe's capitalisation.</summary>
    private readonly double parts = setting["one_part_in"].Number(1, MostParts);

    public override string Description =>
        $"In each {group.Label}, the companies with the {ranking}, until they hold more than 1/{parts.Plain()} "
        + $"of its free float market capitalisation in the {universe}";

    public override Field Subject => ranking.Field;

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var members = funnel.Universes[universe];
        var sizesByGroup = members.ToLookup(
            security => scope.Group(group, security),
            security => scope.Number(BuiltInFields.Ffmc, security)
        );
        var universeSize = sizesByGroup.Sum(sizes => sizes.Sum());
        foreach (var peers in funnel.Pool.GroupBy(security => scope.Group(group, security)))
        {
            var ranked = ranking.Rank(peers, scope, peers.Key);
            var groupWeight = sizesByGroup[peers.Key].Sum() / universeSize;
            TakeBest(ranked, groupWeight, targetSize: universeSize / parts, funnel);
        }

        // Those that an earlier step passed over are outside the universe, and cannot fill it up.
        var pool = funnel.Pool.ToHashSet();
        funnel.Reserve.RemoveAll(security => !pool.Contains(security));
    }

    /// <summary>Takes companies of one group until their target weights together exceed the group's weight.</summary>
    /// <param name="targetSize">The capitalisation that the index aims at. A target weight is a part of this.</param>
    private static void TakeBest(RankedList ranked, double groupWeight, double targetSize, Funnel funnel)
    {
        var taken = 0;
        var targetWeights = 0.0;
        while (taken < ranked.Count && Decimals.AtMost(targetWeights, groupWeight))
        {
            targetWeights += funnel.Scope.Number(BuiltInFields.Ffmc, ranked.Securities[taken]) / targetSize;
            taken++;
        }

        var rule =
            $"the first {taken} are taken, with target weights of {targetWeights.Percent()} "
            + $"against the group's {groupWeight.Percent()}";
        ranked.KeepFirst(taken, rule, funnel);
    }
}
