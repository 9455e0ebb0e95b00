namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>A step that sets each pick's number of shares. A review has exactly one such step.</summary>
internal abstract class ShareStep : WeightingStep
{
    protected ShareStep(StepSetting setting)
        : base(setting)
    {
        setting.CannotComeAfter(Milestone.Shares, "another step that sets shares");
        setting.Context.Reach(Milestone.Shares);
    }
}
