using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>cap</c> holds each stock to a maximum weight. With <c>surplus_within</c>, the surplus stays in the
/// stock's group as far as it fits there.
/// </summary>
internal sealed class CapStep(StepSetting setting) : ReweightingStep(setting)
{
    private readonly double max = setting.Part("max");
    private readonly Field? group = setting.FindField("surplus_within");

    public double Max => max;

    public override string Description =>
        $"No stock weighs more than {max.Percent()}; the surplus goes pro rata to {Receivers}";

    private string Receivers =>
        group is null ? "the others" : $"its {group.Label}, and what does not fit there to all others";

    public override void Freeze(Freezer freezer)
    {
        freezer.Keep(group);
        freezer.CheckGroups(group);
    }

    public override void Apply(Portfolio portfolio)
    {
        // Without 'surplus_within', all picks are one group.
        var groups = portfolio.Picks.GroupBy(pick => group is null ? "" : portfolio.Label(group, pick.Security));
        var leftByGroups = 0.0;
        foreach (var peers in groups)
        {
            leftByGroups += Capping.Cap([.. peers], max);
        }

        var left = Capping.Spread(leftByGroups, portfolio.Picks, max, pick => pick.Weight);
        if (left > 0)
        {
            throw portfolio.Refusal(Capping.DoesNotFit(left, portfolio.Picks.Count, max));
        }

        portfolio.MustHold("cap", final => final.StockAboveCap(max));
    }
}
