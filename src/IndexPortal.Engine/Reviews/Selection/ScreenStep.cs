using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

internal enum Audience
{
    All,
    Newcomers,
    Constituents,
}

/// <summary>A step that puts one test to each security.</summary>
internal abstract class TestStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly Audience audience = setting.Find("applies_to")?.Choice<Audience>() ?? Audience.All;

    protected Condition Condition { get; } = new(setting.Setting, setting.Context.Fields);

    protected string Who =>
        audience switch
        {
            Audience.Newcomers => "A newcomer",
            Audience.Constituents => "A current constituent",
            _ => "A company",
        };

    protected IEnumerable<Security> Tested(Funnel funnel) =>
        funnel.Pool.Where(security =>
            audience == Audience.All || funnel.Scope.Current.Contains(security) == (audience == Audience.Constituents)
        );
}

/// <summary>Excludes the securities that fail a test.</summary>
internal sealed class ScreenStep(StepSetting setting) : TestStep(setting)
{
    private readonly Missing missing = setting.Find("missing")?.Choice<Missing>() ?? Missing.Fail;

    private enum Missing
    {
        Fail,
        Pass,

        /// <summary>Passes, and is listed on the review.</summary>
        Warn,
    }

    public override string Description =>
        $"{Who} {(Condition.Requirement.StartsWith("no ", StringComparison.Ordinal) ? "must have" : "needs")} {Condition.Requirement}{(missing == Missing.Fail ? "" : "; a missing value passes")}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        if (missing != Missing.Fail && !Condition.Field.IsDelivered(scope.Market))
        {
            scope.Warn($"no table has the column '{Condition.Field.Name}', so every security passes its screen");
            return;
        }

        Func<Security, Reason> explain = security => Condition.Explain(security, scope);
        foreach (var security in Tested(funnel))
        {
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

/// <summary>Lists the securities that fail a test as a warning, and excludes nobody.</summary>
internal sealed class WarnStep(StepSetting setting) : TestStep(setting)
{
    public override string Description => $"{Who} without {Condition.Requirement} is listed as a warning";

    public override void Apply(Funnel funnel)
    {
        foreach (var security in Tested(funnel).Where(security => Condition.Holds(security, funnel.Scope) == false))
        {
            funnel.Scope.Warn(Condition.Explain(security, funnel.Scope).Text, security);
        }
    }
}
