using System.Globalization;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>shares_from_weights</c> invests a notional amount at the weights, at the pricing date's closes.
/// </summary>
internal sealed class SharesFromWeightsStep : ShareStep
{
    private const double MostNotional = 1e15;

    private readonly double notional;
    private readonly bool roundsShares;

    public SharesFromWeightsStep(StepSetting setting)
        : base(setting)
    {
        setting.MustComeAfter(Milestone.Weights, "'weigh'");
        setting.Context.Reach(Milestone.WeightsUsed);
        notional = setting["notional"].Number(1, MostNotional);
        roundsShares = setting["whole_shares"].Flag();
    }

    public override string Description
    {
        get
        {
            var amount = notional.ToString("#,0.##", CultureInfo.InvariantCulture);
            var rounding = roundsShares ? ", rounded to whole numbers" : "";
            return $"Shares are what {amount} buys at these weights and the pricing date's closes{rounding}";
        }
    }

    public override void Apply(Portfolio portfolio)
    {
        foreach (var pick in portfolio.Picks)
        {
            var shares = notional * pick.Weight / portfolio.Price(pick.Security);
            pick.Shares = roundsShares ? Decimals.Round(shares, decimals: 0) : shares;
            pick.RoundedBy = pick.Shares / shares;
            if (pick.Shares == 0)
            {
                throw portfolio.Refusal(
                    $"its weight buys {shares.Plain()} shares of {pick.Security.Id}, which rounds to none. "
                        + "Check its close, or raise the notional amount."
                );
            }
        }
    }
}
