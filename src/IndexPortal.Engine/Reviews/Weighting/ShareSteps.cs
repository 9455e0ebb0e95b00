using System.Globalization;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>The one step of a review that sets the number of shares.</summary>
internal abstract class ShareStep : WeightingStep
{
    protected ShareStep(StepSetting setting)
        : base(setting)
    {
        setting.Before(Milestone.Shares, "another step that sets shares");
        setting.Context.Reach(Milestone.Shares);
    }
}

/// <summary>Invests a notional amount at the weights, at the pricing date's closes.</summary>
internal sealed class SharesFromWeightsStep : ShareStep
{
    private readonly double notional;
    private readonly bool whole;

    public SharesFromWeightsStep(StepSetting setting)
        : base(setting)
    {
        setting.After(Milestone.Weights, "'weigh'");
        setting.Context.Reach(Milestone.WeightsUsed);
        notional = setting["notional"].Number(1, 1e15);
        whole = setting["whole_shares"].Flag();
    }

    public override string Description =>
        $"Shares are what {notional.ToString("#,0.##", CultureInfo.InvariantCulture)} buys at these weights and the pricing date's closes{(whole ? ", rounded to whole numbers" : "")}";

    public override void Apply(Portfolio portfolio)
    {
        foreach (var pick in portfolio.Picks)
        {
            var shares = notional * pick.Weight / portfolio.Quotes.Price(pick.Security, portfolio.Dates.Pricing);
            pick.Shares = whole ? Decimals.Round(shares, 0) : shares;
            pick.RoundedBy = pick.Shares / shares;
            if (pick.Shares == 0)
            {
                throw portfolio.Refusal(
                    $"its weight buys {shares.Plain()} shares of {pick.Security.Id}, which rounds to none. Check its close, or raise the notional amount."
                );
            }
        }
    }
}

/// <summary>Holds each company's listed shares, with its free float.</summary>
internal sealed class ListedSharesStep(StepSetting setting) : ShareStep(setting)
{
    private readonly Day sharesOn = setting["shares_on"].Choice<Day>();
    private readonly Day freeFloatOn = setting["free_float_on"].Choice<Day>();
    private readonly bool keepsCapping = setting.Find("keep_capping")?.Flag() ?? false;

    private enum Day
    {
        CutOff,
        Pricing,
    }

    public override string Description =>
        $"Shares are those listed on the {Show(sharesOn)} date and free float that of the {Show(freeFloatOn)} date{(keepsCapping ? "; capping factors stay" : "")}";

    public override void Freeze(Freezer freezer)
    {
        freezer.Keep(sharesOn == Day.CutOff ? [BuiltInFields.Shares] : []);
        freezer.Keep(freeFloatOn == Day.CutOff ? [BuiltInFields.FreeFloat] : []);
    }

    public override void Apply(Portfolio portfolio)
    {
        var (cutOff, pricing) = (portfolio.Dates.CutOff, portfolio.Dates.Pricing);
        portfolio.SpinOffs = keepsCapping ? portfolio.Live.SpinOffs : [];
        foreach (var pick in portfolio.Picks)
        {
            var security = pick.Security;
            var held = keepsCapping ? portfolio.Live.Find(security) : null;
            pick.Capping = held?.Capping ?? 1;
            if (held is not null && portfolio.SpinOffs.Any(spinOff => spinOff.Child == security))
            {
                (pick.Shares, pick.FreeFloat) = (held.Shares, held.FreeFloat);
                continue;
            }

            pick.Shares =
                sharesOn == Day.CutOff
                    ? portfolio.Number(BuiltInFields.Shares, security) * security.SplitFactor(cutOff, pricing)
                    : portfolio.Overridden(BuiltInFields.Shares, security) * security.SplitFactor(cutOff, pricing)
                        ?? security.SharesOn(pricing)
                        ?? throw portfolio.Refusal(
                            $"{security.Id} has no share count on or before {pricing.Iso()}. Add it to the shares table."
                        );
            pick.FreeFloat =
                freeFloatOn == Day.CutOff
                    ? portfolio.Number(BuiltInFields.FreeFloat, security)
                    : portfolio.Overridden(BuiltInFields.FreeFloat, security)
                        ?? portfolio.Quotes.Rules.FreeFloat.Of(security, pricing);
        }
    }

    private static string Show(Day day) => day == Day.CutOff ? "cut-off" : "pricing";
}

/// <summary>For a price-weighted index.</summary>
internal sealed class OneShareStep(StepSetting setting) : ShareStep(setting)
{
    public override string Description => "The index holds one share of each constituent";

    public override void Apply(Portfolio portfolio) => portfolio.Picks.ForEach(pick => pick.Shares = 1);
}
