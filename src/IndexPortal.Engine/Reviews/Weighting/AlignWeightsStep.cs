using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The weighting step <c>align</c> scales each group to its weight in a universe. That is a starting point and no
/// limit: rule books go on to move weight between the groups. So it is not tested on the final weights.
/// </summary>
internal sealed class AlignWeightsStep(StepSetting setting) : ReweightingStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly string universe = setting.Universe("with");

    public override string Description => $"Each {group.Label} is scaled to its weight in the {universe}";

    public override void Freeze(Freezer freezer)
    {
        freezer.KeepUniverse(universe, group);
        freezer.CheckGroups(group, freezer.Universe(universe));
    }

    public override void Apply(Portfolio portfolio)
    {
        var held = portfolio.Picks.Select(pick => (GroupOf(pick.Security), pick.Weight));
        var members = portfolio.Universe(universe).Select(member => (GroupOf(member), portfolio.Ffmc(member)));
        var ratios = Groups.AlignmentRatios(held, members);
        foreach (var pick in portfolio.Picks)
        {
            pick.Weight *= ratios[GroupOf(pick.Security)];
        }

        string GroupOf(Security security) => portfolio.Label(group, security);
    }
}
