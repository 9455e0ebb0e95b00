using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Compares the amount of a dividend or other right with the close, and with the company's earlier ones.
/// </summary>
internal sealed class PaymentChecks(Quotes quotes)
{
    /// <summary>No company hands out more of its value than this at once.</summary>
    private const double MostSpecialYield = 0.75;

    /// <summary>Interim and final dividends differ, so a dividend is compared with each of the last few.</summary>
    private const int EarlierDividends = 4;

    /// <summary>
    /// More than the deepest cut to a token dividend, and well under the 100× between pence and pounds.
    /// </summary>
    private const double UnitFactor = 30;

    /// <summary>A dividend that has grown by this factor must show in the close.</summary>
    private const double SteepRise = 8;

    public Finding? Check(CorporateAction payment)
    {
        try
        {
            return AgainstClose(payment) ?? (payment.Type == ActionType.Dividend ? AgainstEarlier(payment) : null);
        }
        catch (RefusalException refusal)
        {
            var detail = $"its {payment.Type.Name()} cannot be checked. {refusal.Message}";
            return new Finding(
                FindingKind.ImplausibleAmount,
                Severity.Warning,
                payment.Security.Id,
                payment.Date,
                detail
            );
        }
    }

    private static Finding Implausible(CorporateAction payment, string fault)
    {
        var detail = $"the {payment.Type.Name()} of {payment.Amount} {fault}";
        return new Finding(FindingKind.ImplausibleAmount, Severity.Serious, payment.Security.Id, payment.Date, detail)
        {
            Evidence = payment.DescribeTerms(),
        };
    }

    private Finding? AgainstClose(CorporateAction payment)
    {
        var security = payment.Security;
        var cumDay = quotes.Calendar.Previous(payment.Date);
        var currency = security.CurrencyOn(cumDay);
        var close = quotes.FindClose(security, cumDay) / security.SplitFactor(cumDay, payment.Date);
        var amount = new ExPrices(quotes, currency).AmountPerShare(payment);
        var mostYield = payment.Type == ActionType.Dividend ? quotes.Rules.Checks.DividendYield : MostSpecialYield;
        if (close is not { } price || amount / price <= mostYield)
        {
            return null;
        }

        var fault = $"is {(amount / price).Percent()} of the close of {price.Plain()} {currency}";
        return Implausible(payment, $"{fault} ({payment.Terms.Origin}).");
    }

    /// <summary>
    /// Of the last few dividends, the one nearest in size to this one, with the ratio of the two. Null if there is
    /// none, or if any is of much the same size.
    /// </summary>
    private (CorporateAction Earlier, double Ratio)? NearestOfUnlikeDividends(CorporateAction dividend)
    {
        var actions = dividend.Security.Actions.Through(dividend.Date.AddDays(-1));
        CorporateAction? nearest = null;
        var nearestRatio = double.PositiveInfinity;
        var compared = 0;
        for (var index = actions.Length - 1; index >= 0 && compared < EarlierDividends; index--)
        {
            var earlier = actions[index].Value;
            if (earlier.Type != ActionType.Dividend || RatioTo(earlier, dividend) is not { } ratio)
            {
                continue;
            }

            if (Ratios.Factor(ratio, 1) < SteepRise)
            {
                return null;
            }

            compared++;
            if (Ratios.Factor(ratio, 1) < Ratios.Factor(nearestRatio, 1))
            {
                nearest = earlier;
                nearestRatio = ratio;
            }
        }

        return nearest is null ? null : (nearest, nearestRatio);
    }

    private Finding? AgainstEarlier(CorporateAction dividend)
    {
        if (NearestOfUnlikeDividends(dividend) is not { } found)
        {
            return null;
        }

        var (nearest, nearestRatio) = found;
        var isOtherUnit = Ratios.Factor(nearestRatio, 1) >= UnitFactor;
        var isUnseenRise =
            nearestRatio > 1 && ExDayMove.Over(dividend.Date, dividend.Security, quotes) is { LacksEvents: true };
        if (!isOtherUnit && !isUnseenRise)
        {
            return null;
        }

        var fault =
            $"({dividend.Terms.Origin}) is {Ratios.Describe(nearestRatio)} the {nearest.Amount} of "
            + $"{nearest.Date.Iso()}, share for share. Check its unit and currency, and deliver the right amount.";
        return Implausible(dividend, fault);
    }

    /// <summary>A dividend divided by an earlier one, in the same shares and currency. Null without a rate.</summary>
    private double? RatioTo(CorporateAction earlier, CorporateAction dividend)
    {
        try
        {
            var before = earlier.Amount.In(dividend.Currency, quotes, dividend.Date);
            var now = dividend.Amount.In(dividend.Currency, quotes, dividend.Date);
            return now * dividend.Security.SplitFactor(earlier.Date, dividend.Date) / before;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
