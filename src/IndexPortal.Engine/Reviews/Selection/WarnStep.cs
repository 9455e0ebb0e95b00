namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>warn</c> lists the securities that fail a test in a warning. It excludes nobody.</summary>
internal sealed class WarnStep(StepSetting setting) : ConditionStep(setting)
{
    public override string Description => $"{Who} without {Condition.Requirement} is listed as a warning";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        foreach (var security in Tested(funnel))
        {
            if (Condition.Holds(security, scope) == false)
            {
                scope.Warn(Condition.Explain(security, scope).Text, security);
            }
        }
    }
}
