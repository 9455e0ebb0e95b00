using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>weigh</c> sets the first weights: equal, or in proportion to a field on the cut-off date.
/// </summary>
internal sealed class WeighStep : WeightingStep
{
    /// <summary>The field to weigh by. Null for equal weights.</summary>
    private readonly Field? by;

    public WeighStep(StepSetting setting)
        : base(setting)
    {
        setting.CannotComeAfter(Milestone.Weights, "'optimise' or another 'weigh', which sets the weights too");
        setting.Context.Reach(Milestone.Weights);
        by = setting["by"].Text() == "equal" ? null : setting.Field("by");
    }

    public bool IsEqual => by is null;

    public override string Description =>
        by is null ? "Every constituent has the same weight" : $"Weights are in proportion to {by.Label}";

    public override void Freeze(Freezer freezer) => freezer.Keep(by);

    public override void Apply(Portfolio portfolio)
    {
        var picks = portfolio.Picks;
        var sizes = picks.ConvertAll(pick => by is null ? 1 : portfolio.Number(by, pick.Security));
        var unusable = sizes.FindIndex(size => size <= 0);
        if (unusable >= 0)
        {
            throw portfolio.Refusal(
                $"{picks[unusable].Security.Id} has {sizes[unusable].Plain()} for {by?.Label}, "
                    + "which cannot be a weight. Screen such securities out first."
            );
        }

        var total = sizes.Sum();
        for (var index = 0; index < sizes.Count; index++)
        {
            picks[index].Weight = sizes[index] / total;
        }
    }
}
