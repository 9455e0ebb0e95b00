using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The selection step <c>align</c> defines a field for later steps: the free float market capitalisation, scaled so
/// that each group weighs what it does in a universe. It excludes nobody.
/// </summary>
internal sealed class AlignFieldStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly string universe = setting.Universe("with");
    private readonly Field aligned = DefineField(setting);

    public override string Description =>
        $"Free float market capitalisation is scaled so that each {group.Label} weighs what it does in the {universe}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var ratios = Groups.AlignmentRatios(
            funnel.Pool.Select(GroupAndSize),
            funnel.Universes[universe].Select(GroupAndSize)
        );
        foreach (var security in funnel.Pool)
        {
            var (groupName, size) = GroupAndSize(security);
            scope.Set(aligned, security, new Value(size * ratios[groupName]));
        }

        (string Group, double Size) GroupAndSize(Security security) =>
            (scope.Group(group, security), scope.Number(BuiltInFields.Ffmc, security));
    }

    /// <summary>The new field is missing for every security that <see cref="Apply"/> gives no value.</summary>
    private static Field DefineField(StepSetting setting)
    {
        var name = setting["as"].Text();
        var label = setting.Find("label")?.Text() ?? name;
        var field = new ComputedField(name, label, Unit.Euro, (_, _) => Value.Missing);
        return setting.Context.Fields.Define(field, setting["as"]);
    }
}
