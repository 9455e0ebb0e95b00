using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>The step <c>listed_shares</c> holds each company's listed shares, with its free float.</summary>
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
        $"Shares are those listed on the {Show(sharesOn)} date and free float that of the {Show(freeFloatOn)} date"
        + (keepsCapping ? "; capping factors stay" : "");

    /// <summary>Whether both the shares and the free float are those of the pricing date.</summary>
    public bool UsesPricingDate => sharesOn == Day.Pricing && freeFloatOn == Day.Pricing;

    public override void Freeze(Freezer freezer)
    {
        if (sharesOn == Day.CutOff)
        {
            freezer.Keep(BuiltInFields.Shares);
        }

        if (freeFloatOn == Day.CutOff)
        {
            freezer.Keep(BuiltInFields.FreeFloat);
        }
    }

    public override void Apply(Portfolio portfolio)
    {
        portfolio.SpinOffs = keepsCapping ? portfolio.Live.SpinOffs : [];
        foreach (var pick in portfolio.Picks)
        {
            var security = pick.Security;
            RefuseFigureThatCannotStand(security, portfolio);
            var held = keepsCapping ? portfolio.Live.Find(security) : null;
            pick.Capping = held?.Capping ?? 1;

            // A spun-off company that still waits for its test stays as the index holds it.
            if (held is not null && portfolio.SpinOffs.Any(spinOff => spinOff.Child == security))
            {
                pick.Shares = held.Shares;
                pick.FreeFloat = held.FreeFloat;
            }
            else
            {
                pick.Shares = SharesOf(security, portfolio);
                pick.FreeFloat = FreeFloatOf(security, portfolio);
            }
        }
    }

    /// <summary>In an index that follows the shares table, the next open would undo an exception's figure.</summary>
    private static void RefuseFigureThatCannotStand(Security security, Portfolio portfolio)
    {
        if (
            portfolio.Quotes.Rules.Actions.FollowedShares is not null
            && (
                portfolio.Overridden(BuiltInFields.Shares, security)
                ?? portfolio.Overridden(BuiltInFields.FreeFloat, security)
            )
                is not null
        )
        {
            throw portfolio.Refusal(
                $"an exception sets the shares or free float of {security.Id}, but the index follows the shares table. "
                    + "Deliver the figure there instead."
            );
        }
    }

    private static string Show(Day day) => day == Day.CutOff ? "cut-off" : "pricing";

    /// <summary>
    /// The share count, in the shares of the pricing date. A frozen count and an exception's count are both in those of
    /// the cut-off, so they are carried through the splits in between.
    /// </summary>
    private double SharesOf(Security security, Portfolio portfolio)
    {
        var pricing = portfolio.Dates.Pricing;
        var atCutOff =
            sharesOn == Day.CutOff
                ? portfolio.Number(BuiltInFields.Shares, security)
                : portfolio.Overridden(BuiltInFields.Shares, security);
        if (atCutOff is { } count)
        {
            return count * security.SplitFactor(portfolio.Dates.CutOff, pricing);
        }

        return security.SharesOn(pricing)
            ?? throw portfolio.Refusal(
                $"{security.Id} has no share count on or before {pricing.Iso()}. Add it to the shares table."
            );
    }

    private double FreeFloatOf(Security security, Portfolio portfolio)
    {
        if (freeFloatOn == Day.CutOff)
        {
            return portfolio.Number(BuiltInFields.FreeFloat, security);
        }

        return portfolio.Overridden(BuiltInFields.FreeFloat, security)
            ?? portfolio.Quotes.Rules.FreeFloat.Of(security, portfolio.Dates.Pricing);
    }
}
