using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>screen</c> excludes the securities that fail a test.</summary>
internal sealed class ScreenStep(StepSetting setting) : ConditionStep(setting)
{
    private readonly Missing missing = setting.Find("missing")?.Choice<Missing>() ?? Missing.Fail;

    /// <summary>What happens to a security that has no value.</summary>
    private enum Missing
    {
        Fail,
        Pass,

        /// <summary>It passes, and is listed in a warning.</summary>
        Warn,
    }

    public override string Description
    {
        get
        {
            // "Needs no weapons" would read as if they were optional.
            var verb = Condition.AsksForAbsence ? "must have" : "needs";
            var ifMissing = missing == Missing.Fail ? "" : "; a missing value passes";
            return $"{Who} {verb} {Condition.Requirement}{ifMissing}";
        }
    }

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        Condition.WarnOfSlips(scope);
        if (missing != Missing.Fail && !Condition.Field.IsDelivered(scope.Market))
        {
            scope.Warn($"no table has the column '{Condition.Field.Name}', so every security passes its screen");
            return;
        }

        Func<Security, Reason> explain = security => Condition.Explain(security, scope);
        foreach (var security in Tested(funnel))
        {
            funnel.Margins?.Screen(security, Condition);
            var holds = Condition.Holds(security, scope);
            if (holds == true)
            {
                funnel.Keep(security, explain);
            }
            else if (holds == false || missing == Missing.Fail)
            {
                funnel.Exclude(security, explain(security));
            }
            else if (missing == Missing.Warn)
            {
                scope.Warn($"passes without a value for {Condition.Field.Label}", security);
            }
        }
    }
}
