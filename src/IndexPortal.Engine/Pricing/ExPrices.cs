using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Pricing;

/// <summary>
/// What a share is worth after an event, given its price before. It serves the index's open and closes that are stale.
/// An event's figures are converted at the rates of the trading day before its date.
/// </summary>
/// <param name="currency">The currency of every price that goes in or comes out.</param>
internal readonly struct ExPrices(Quotes quotes, string currency)
{
    /// <summary>A tender's price is compared with the close of so many trading days before it.</summary>
    private const int TenderLookBackTradingDays = 2;

    /// <summary>
    /// A stale close, taken through an event dated after it. An ordinary dividend leaves it as it is.
    /// </summary>
    /// <param name="asOf">Nothing dated after this day may be used.</param>
    public double Carry(CorporateAction action, double close, DateOnly asOf) =>
        action.Type switch
        {
            ActionType.Split or ActionType.Bonus or ActionType.Scrip => close / action.SplitFactor,
            ActionType.SpecialDividend or ActionType.OtherRight => AfterPayment(action, close),
            ActionType.Rights => RightsHaveValue(action, close) ? AfterRights(action, close) : close,
            ActionType.Tender => TenderCounts(action) ? AfterTender(action, close) : close,
            ActionType.SpinOff => Less(SpunOffValue(action, asOf), close, action),
            _ => close,
        };

    /// <summary>What a dividend or other right pays for each share.</summary>
    public double AmountPerShare(CorporateAction action)
    {
        var cumDay = CumDay(action);
        return action.Amount.AtReferenceRatesIn(CurrencyFor(action, cumDay), quotes, cumDay);
    }

    /// <summary>The price of a rights issue, a tender or a removal, or the estimate of a spun-off company.</summary>
    public double PriceOf(CorporateAction action) => Convert(action.Price, CumDay(action));

    /// <summary>Converts a price that an event or an exception sets, at that day's spot rates.</summary>
    public double Convert(Money price, DateOnly ratesOn)
    {
        var asRead = quotes.Arithmetic.ConvertsEventPrices ? price : price.MistakenFor(currency);
        return asRead.In(currency, quotes, ratesOn);
    }

    /// <summary>The price after a dividend or other right has been paid.</summary>
    public double AfterPayment(CorporateAction action, double close) => Less(AmountPerShare(action), close, action);

    /// <summary>The close less what an event takes from each share.</summary>
    /// <exception cref="RefusalException">If the event would leave the share without value.</exception>
    public double Less(double amount, double close, CorporateAction action)
    {
        if (amount < close)
        {
            return close - amount;
        }

        if (SuspectClose.Before(action, amount, quotes.Rules.Checks.PriceMove) is { } wrongClose)
        {
            throw wrongClose;
        }

        throw action.Refusal(
            $"takes {amount.Plain()} from a share that closed at {close.Plain()} {currency}. "
                + "Check its figures and their currency."
        );
    }

    /// <summary>True if the new shares are offered below the close.</summary>
    public bool RightsHaveValue(CorporateAction rights, double close) => Decimals.Below(PriceOf(rights), close);

    /// <summary>
    /// The theoretical ex-rights price: the average of the old shares at the close and the new ones at their price.
    /// </summary>
    public double AfterRights(CorporateAction rights, double close) =>
        (close + (rights.Ratio * PriceOf(rights))) / (1 + rights.Ratio);

    /// <summary>True if the rule book adjusts for tenders, and this one's premium is above its threshold.</summary>
    public bool TenderCounts(CorporateAction tender) =>
        quotes.Rules.Actions.TenderPremium is { } threshold && Decimals.Above(TenderPremium(tender), threshold);

    /// <summary>The premium on the part bought back, as a part of the close two trading days before.</summary>
    public double TenderPremium(CorporateAction tender)
    {
        var security = tender.Security;
        var day = quotes.Calendar.Add(tender.Date, -TenderLookBackTradingDays);
        var close = quotes.Close(security, day) / security.SplitFactor(day, tender.Date);
        var price = new ExPrices(quotes, security.CurrencyOn(day)).PriceOf(tender);
        return (price - close) * tender.Part / close;
    }

    /// <summary>The price of the shares that remain, once the company has paid for those that it buys back.</summary>
    public double AfterTender(CorporateAction tender, double close) =>
        Less(tender.Part * PriceOf(tender), close, tender) / (1 - tender.Part);

    /// <summary>
    /// What a spin-off hands out for each parent share. The new company counts at its first close. Until it has one, it
    /// counts at its live price or else at its estimate.
    /// </summary>
    private double SpunOffValue(CorporateAction spinOff, DateOnly asOf)
    {
        var child = spinOff.SpunOff;
        if (child.Prices.RowOn(asOf) < 0 && quotes.LivePrice(child, asOf) is { } traded)
        {
            return ValueAt(spinOff, traded, asOf, ratesOn: asOf);
        }

        var firstClose = child.Prices.Count > 0 ? child.Prices.Date(0) : DateOnly.MaxValue;
        var day = firstClose > spinOff.Date && firstClose <= asOf ? firstClose : spinOff.Date;
        var row = child.Prices.RowOn(day);
        if (row >= 0)
        {
            return ValueAt(spinOff, child.Prices.Close(row), child.Prices.Date(row), ratesOn: day);
        }

        if (!spinOff.HasPrice)
        {
            throw spinOff.LacksValueOfNewCompany(asOf);
        }

        return spinOff.Ratio * PriceOf(spinOff);
    }

    /// <summary>
    /// What a parent share received, by a price of the new company from before or after the spin-off.
    /// </summary>
    private double ValueAt(CorporateAction spinOff, double childPrice, DateOnly pricedOn, DateOnly ratesOn)
    {
        var child = spinOff.SpunOff;
        var childCurrency = child.CurrencyOn(quotes.Arithmetic.ConvertsEventPrices ? pricedOn : ratesOn);
        var price = new Money(childPrice, childCurrency).In(CurrencyFor(spinOff, ratesOn), quotes, ratesOn);

        // The new company may have split between the two dates. Whichever comes first, one of these factors is 1.
        var splits = child.SplitFactor(spinOff.Date, pricedOn) / child.SplitFactor(pricedOn, spinOff.Date);
        return spinOff.Ratio * price * (quotes.Arithmetic.FollowsHolder ? splits : 1);
    }

    /// <summary>The last trading day before the event's ex-date.</summary>
    private DateOnly CumDay(CorporateAction action) => quotes.Calendar.Previous(action.Date);

    /// <summary>
    /// The currency to convert an event's figures into. The first arithmetic took the security's on that day.
    /// </summary>
    private string CurrencyFor(CorporateAction action, DateOnly day) =>
        quotes.Arithmetic.ConvertsEventPrices ? currency : action.Security.CurrencyOn(day);
}
