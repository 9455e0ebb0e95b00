using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>A step that puts one test to the whole pool, or only to its newcomers or its constituents.</summary>
internal abstract class ConditionStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly Audience audience = setting.Find("applies_to")?.Choice<Audience>() ?? Audience.All;

    private enum Audience
    {
        All,
        Newcomers,
        Constituents,
    }

    public override Field Subject => Condition.Field;

    /// <summary>The number that it compares with. Null for any other kind of test.</summary>
    public double? Threshold => (Condition as ThresholdCondition)?.Threshold;

    public bool IsExpression => Condition is ExpressionCondition;

    protected Condition Condition { get; } = Condition.Read(setting.Setting, setting.Context.Fields);

    /// <summary>Who is tested, as the first words of a description.</summary>
    protected string Who =>
        audience switch
        {
            Audience.Newcomers => "A newcomer",
            Audience.Constituents => "A current constituent",
            _ => "A company",
        };

    /// <summary>The securities of the pool that the test applies to.</summary>
    protected IEnumerable<Security> Tested(Funnel funnel) =>
        audience switch
        {
            Audience.Newcomers => funnel.Pool.Where(security => !funnel.Scope.Current.Contains(security)),
            Audience.Constituents => funnel.Pool.Where(funnel.Scope.Current.Contains),
            _ => funnel.Pool,
        };
}
