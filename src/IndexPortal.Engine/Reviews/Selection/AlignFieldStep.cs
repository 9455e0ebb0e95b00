using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Defines a field: free float market capitalisation, scaled so that each group weighs what it does in a universe.</summary>
internal sealed class AlignFieldStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly string universe = setting.Universe("with");
    private readonly Field aligned = setting.Context.Fields.Define(
        new ComputedField(
            setting["as"].Text(),
            setting.Find("label")?.Text() ?? setting["as"].Text(),
            Unit.Euro,
            (_, _) => Value.Missing
        ),
        setting["as"]
    );

    public override string Description =>
        $"Free float market capitalisation is scaled so that each {group.Label} weighs what it does in the {universe}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var ratios = Groups.AlignmentRatios(funnel.Pool.Select(Entry), funnel.Universes[universe].Select(Entry));
        foreach (var security in funnel.Pool)
        {
            var (label, size) = Entry(security);
            scope.Set(aligned, security, new Value(size * ratios[label]));
        }

        (string, double) Entry(Security security) =>
            (scope.Label(group, security), scope.Number(BuiltInFields.Ffmc, security));
    }
}
