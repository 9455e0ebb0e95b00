using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The weight of each value of a field, such as each industry. A group without a constituent counts.</summary>
internal sealed class GroupWeights(StepSetting setting) : Subject
{
    private readonly Field group = setting.Field("field");
    private readonly IReadOnlyList<string> exempt = setting.Find("except")?.Texts() ?? [];

    public override string Noun => $"each {group.Label}";

    public override string Measure => $"The weight of each {group.Label}";

    public override string Proviso => exempt.Count == 0 ? "" : $", except for {string.Join(", ", exempt)}";

    public override IReadOnlyList<Field> Fields => [group];

    public override void Freeze(Freezer freezer, string parent)
    {
        base.Freeze(freezer, parent);
        var known = freezer.WithUniverse(parent).Select(company => freezer.Scope.Label(group, company));
        foreach (var stranger in exempt.Except(known, StringComparer.OrdinalIgnoreCase))
        {
            freezer.Scope.Warn($"a limit exempts the {group.Label} '{stranger}', which no company of the {parent} has");
        }
    }

    public override IReadOnlyList<Gauge> Gauges(ParentIndex parent)
    {
        var groups = parent.Groups(company => parent.Portfolio.Label(group, company));
        return groups.FindAll(gauge => !exempt.Contains(gauge.Group, StringComparer.OrdinalIgnoreCase));
    }
}
