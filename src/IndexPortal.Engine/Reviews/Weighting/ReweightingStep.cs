namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// A step that changes weights. It must come after the step that sets them, and before the one that turns them into
/// shares or capping factors. The weights add up to 1 before it, and must do so after it.
/// </summary>
internal abstract class ReweightingStep : WeightingStep
{
    protected ReweightingStep(StepSetting setting)
        : base(setting)
    {
        setting.MustComeAfter(Milestone.Weights, "'weigh'");
        setting.CannotComeAfter(Milestone.WeightsUsed, "the step that turns weights into shares or capping factors");
    }
}
