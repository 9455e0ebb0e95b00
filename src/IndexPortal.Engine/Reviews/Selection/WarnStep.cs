using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>warn</c> lists the securities that fail a test in a warning. It excludes nobody.</summary>
internal sealed class WarnStep(StepSetting setting) : ConditionStep(setting)
{
    public override string Description => $"{Who} without {Condition.Requirement} is listed as a warning";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        Condition.WarnOfSlips(scope);
        foreach (var security in Failing(funnel))
        {
            scope.Warn(Condition.Explain(security, scope).Text, security);
        }
    }

    /// <summary>The securities that it lists. One without a value is not among them.</summary>
    public IEnumerable<Security> Failing(Funnel funnel) =>
        Tested(funnel).Where(security => Condition.Holds(security, funnel.Scope) == false);
}
