using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>constituents</c> starts from the index as it stands, for a review that only updates its figures.
/// </summary>
internal sealed class ConstituentsStep(StepSetting setting) : SelectionStep(setting)
{
    public override string Description => "The current constituents";

    public override void Apply(Funnel funnel)
    {
        funnel.ConsiderOnly(funnel.Scope.Current.Contains);
        foreach (var security in funnel.Pool)
        {
            funnel.Keep(security, _ => new Reason("it is a constituent, and this review only updates figures"));
        }
    }
}
