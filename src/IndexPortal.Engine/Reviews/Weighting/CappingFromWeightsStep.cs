namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>capping_from_weights</c> sets the capping factors that give the weights at the pricing date's closes.
/// The largest factor is 1.
/// </summary>
internal sealed class CappingFromWeightsStep : WeightingStep
{
    public CappingFromWeightsStep(StepSetting setting)
        : base(setting)
    {
        setting.MustComeAfter(Milestone.Weights, "'weigh'");
        setting.MustComeAfter(Milestone.Shares, "'listed_shares'");
        setting.CannotComeAfter(Milestone.Multipliers, "'multipliers', whose factors it would overwrite");
        setting.Context.Reach(Milestone.WeightsUsed);
    }

    public override string Description =>
        "Capping factors give these weights at the pricing date's closes; the largest is 1";

    public override void Apply(Portfolio portfolio)
    {
        foreach (var pick in portfolio.Picks)
        {
            var value = pick.Shares * pick.FreeFloat * portfolio.Price(pick.Security);
            if (value is <= 0 or double.NaN)
            {
                throw portfolio.Refusal(
                    $"{pick.Security.Id} has no free float, so no capping factor gives it a weight."
                );
            }

            pick.Capping = pick.Weight / value;

            // The factor makes up for any rounding of the shares.
            pick.RoundedBy = 1;
        }

        var largest = portfolio.Picks.Max(pick => pick.Capping);
        foreach (var pick in portfolio.Picks)
        {
            pick.Capping /= largest;
        }
    }
}
