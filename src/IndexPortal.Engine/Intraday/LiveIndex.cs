using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Intraday;

/// <param name="Traded">How many of the constituents have a price of the day.</param>
/// <param name="TradedShare">Their part of the index's value at the previous close, after the morning's adjustments.</param>
public sealed record LiveValue(IReadOnlyList<Level> Levels, int Constituents, int Traded, double TradedShare);

/// <summary>
/// An index during the day after its last close. Each valuation is that day's close, worked on the prices of the moment:
/// the morning's events, the divisor and the day's dividends all come from the same code, so on closing prices it gives the official close.
/// </summary>
public sealed class LiveIndex
{
    private readonly IndexState state;
    private readonly LivePrices prices;
    private readonly DayCloser closer;
    private readonly IReadOnlyList<Constituent> atOpen;

    public LiveIndex(IndexCalculator calculator, IndexState state, LivePrices prices)
    {
        // Pending reviews have no bearing on the day's levels.
        (this.state, this.prices, Day) = (state with { Reviews = [] }, prices, calculator.Calendar.Next(state.Date));
        closer = new DayCloser(
            new Quotes(calculator.Market, calculator.Rules, calculator.Quotes.Directions)
            {
                Live = new LiveQuotes(Day, prices.Price, prices.Rate),
            }
        );
        atOpen = calculator.AtNextOpen(state).Constituents;
        Ids = [.. atOpen.Select(held => held.Id)];
        Currencies =
        [
            .. atOpen
                .Select(held => Market.Currencies.Major(held.Currency))
                .Distinct()
                .Where(currency => currency != calculator.Rules.Currency),
        ];
        atOpen = [.. atOpen.Where(held => calculator.Market.Find(held.Id)?.SuspensionOn(Day) is null)];
        TradingIds = [.. atOpen.Select(held => held.Id)];
    }

    public DateOnly Day { get; }

    public IReadOnlyList<string> Ids { get; }

    /// <summary>Of the constituents that are not suspended.</summary>
    public IReadOnlyList<string> TradingIds { get; }

    /// <summary>Other than the index's own.</summary>
    public IReadOnlyList<string> Currencies { get; }

    /// <summary>A share without a trade keeps its last close, adjusted for the morning's events. A suspended one is not waited for.</summary>
    /// <exception cref="RefusalException">If a spun-off company has neither a trade nor an estimate.</exception>
    public LiveValue Value()
    {
        var traded = atOpen.Where(held => prices.Price(held.Id) is not null).ToList();
        return new LiveValue(
            closer.Close(state, Day).Levels,
            atOpen.Count,
            traded.Count,
            traded.Sum(held => held.Weight)
        );
    }
}
