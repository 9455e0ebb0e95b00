using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Gives the series' part of an <see cref="IndexPosition"/>.</summary>
/// <param name="state">The index at its last close.</param>
internal sealed class SeriesPositions(IndexState state, Quotes quotes)
{
    /// <param name="before">The state that the close started from; null for the launch.</param>
    /// <param name="book">The composition at that day's open; null for the launch.</param>
    public SeriesPosition AtClose(SeriesRules rules, IndexState? before, OpeningBook? book)
    {
        var own = state.Series[rules.Code];
        double? points = rules.ReinvestsDividends ? Points() : null;
        var position = new SeriesPosition(rules.Code, own.Level, own.Divisor ?? state.Divisor, points);
        return InOwnCurrency(position, rules) with { InterestPercent = InterestUsed(rules, before) };

        double Points() =>
            book is null || before is null
                ? 0
                : Reinvestment.At(book, rules.Kind).InPoints(before.Divisor, state.Divisor);
    }

    /// <param name="divisorAtOpen">The price index's divisor after the morning's events.</param>
    /// <param name="moveByExits">What the leavers' exit prices multiply the price index by.</param>
    public SeriesPosition AtNextOpen(SeriesRules rules, OpeningBook book, double divisorAtOpen, double moveByExits)
    {
        var last = state.Series[rules.Code];
        var divisor = last.Divisor is { } own ? own * divisorAtOpen / state.Divisor : divisorAtOpen;
        double? points = rules.ReinvestsDividends
            ? Reinvestment.At(book, rules.Kind).InPoints(state.Divisor, divisorAtOpen)
            : null;
        var level = last.Level * Growth(rules, moveByExits);
        return InOwnCurrency(new SeriesPosition(rules.Code, level, divisor, points), rules);
    }

    /// <summary>What a move of the price index multiplies a series by, through the series that it follows.</summary>
    private double Growth(SeriesRules rules, double ofPriceIndex)
    {
        if (rules.Underlying is not { } underlying)
        {
            return ofPriceIndex;
        }

        var ofUnderlying = state.Series[underlying.Code].Level > 0 ? Growth(underlying, ofPriceIndex) : 1;
        return rules.Financing?.GrowthBeforeInterest(ofUnderlying) ?? ofUnderlying;
    }

    private double? InterestUsed(SeriesRules rules, IndexState? before)
    {
        if (rules.Financing is not { } financing || before?.Series.GetValueOrDefault(rules.Code) is not { Level: > 0 })
        {
            return null;
        }

        return financing.RateOn(before.Date, quotes.Market, rules.Code).Percent;
    }

    /// <summary>
    /// Adds the exchange rate of a series in another currency. Where a level is a value over a divisor, the divisor is
    /// converted too, so that this still holds.
    /// </summary>
    private SeriesPosition InOwnCurrency(SeriesPosition position, SeriesRules rules)
    {
        if (rules.Currency == quotes.Rules.Currency)
        {
            return position;
        }

        var own = state.Series[rules.Code];
        var rate = quotes.Convert(1, quotes.Rules.Currency, rules.Currency, state.Date);
        var converted = position with { ExchangeRate = rate };
        if (rules.Kind == SeriesKind.Price)
        {
            return converted with { Divisor = position.Divisor * rate * state.PriceLevel / own.Level };
        }

        return own.Divisor is null
            ? converted
            : converted with
            {
                Divisor = position.Divisor * rate * own.BeforeConversion().Level / own.Level,
            };
    }
}
