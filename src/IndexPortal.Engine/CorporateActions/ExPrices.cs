using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>What a share is worth after an event, given its close before: for the index's open, and for a close that is stale.</summary>
internal static class ExPrices
{
    /// <summary>A stale close, taken through an event dated after it.</summary>
    /// <param name="asOf">Nothing dated after this day may be used.</param>
    public static double Carry(CorporateAction action, double close, Quotes quotes, DateOnly asOf) => action.Type switch
    {
        ActionType.Split or ActionType.Bonus or ActionType.Scrip => close / action.SplitFactor,
        ActionType.SpecialDividend or ActionType.OtherRight => Less(AmountPerShare(action, quotes), close, action),
        ActionType.Rights => RightsHaveValue(action, close) ? AfterRights(action, close) : close,
        ActionType.Tender => TenderCounts(action, quotes) ? AfterTender(action, close) : close,
        ActionType.SpinOff => Less(SpunOffValue(action, quotes, asOf), close, action),
        _ => close,
    };

    /// <summary>In the security's currency, at the previous trading day's rates.</summary>
    public static double AmountPerShare(CorporateAction action, Quotes quotes)
    {
        var cumDay = quotes.Calendar.Previous(action.Date);
        return quotes.ConvertDividend(action.Amount, action.AmountCurrency, action.Security.CurrencyOn(cumDay), cumDay);
    }

    public static double Less(double amount, double close, CorporateAction action) => amount < close
        ? close - amount
        : throw action.Refusal($"takes {amount.Plain()} from a share that closed at {close.Plain()} {action.Security.CurrencyOn(action.Date)}. Check its figures and their currency.");

    public static bool RightsHaveValue(CorporateAction rights, double close) => Decimals.Below(rights.Price, close);

    public static double AfterRights(CorporateAction rights, double close) => (close + (rights.Ratio * rights.Price)) / (1 + rights.Ratio);

    public static bool TenderCounts(CorporateAction tender, Quotes quotes) =>
        quotes.Rules.Actions.TenderPremium is { } least && Decimals.Above(TenderPremium(tender, quotes), least);

    /// <summary>The premium on the part bought back, as a part of the close two trading days before.</summary>
    public static double TenderPremium(CorporateAction tender, Quotes quotes)
    {
        var day = quotes.Calendar.Add(tender.Date, -2);
        var close = quotes.Close(tender.Security, day) / tender.Security.SplitFactor(day, tender.Date);
        return (tender.Price - close) * tender.Part / close;
    }

    public static double AfterTender(CorporateAction tender, double close) => Less(tender.Part * tender.Price, close, tender) / (1 - tender.Part);

    /// <summary>For each parent share, in its currency: by the new company's first close, or by its estimate until it has one.</summary>
    private static double SpunOffValue(CorporateAction spinOff, Quotes quotes, DateOnly asOf)
    {
        var child = spinOff.Other ?? throw spinOff.Refusal("names no new company.");
        if (child.Prices.RowOn(asOf) < 0 && quotes.LivePrice(child, asOf) is { } traded)
        {
            return spinOff.Ratio * quotes.Convert(traded, child.CurrencyOn(asOf), spinOff.Security.CurrencyOn(asOf), asOf);
        }

        var firstClose = child.Prices.Count > 0 ? child.Prices.Date(0) : DateOnly.MaxValue;
        var day = firstClose > spinOff.Date && firstClose <= asOf ? firstClose : spinOff.Date;
        var row = child.Prices.RowOn(day);
        return spinOff.Ratio * (row >= 0
            ? quotes.Convert(child.Prices.Close(row), child.CurrencyOn(day), spinOff.Security.CurrencyOn(day), day)
            : spinOff.Terms.Price ?? throw spinOff.Refusal($"hands out {child.Id}, which has no close on or before {asOf.Iso()}. Add its close, or give its estimated value in 'price'."));
    }
}
