using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Intraday;

/// <summary>
/// An index during the day after its last close. Each valuation is that day's close, worked out on the prices of the
/// moment. The morning's events, the divisor and the day's dividends all come from the same code, so on closing prices
/// it gives the official close.
/// </summary>
public sealed class LiveIndex
{
    private readonly IndexState lastClose;
    private readonly LivePrices prices;
    private readonly DayCloser closer;

    /// <summary>The constituents at the open that are not suspended.</summary>
    private readonly List<Constituent> trading;

    public LiveIndex(IndexCalculator calculator, IndexState state, LivePrices prices)
    {
        // Pending reviews have no bearing on the day's levels.
        lastClose = state with { Reviews = [] };
        this.prices = prices;
        Day = calculator.Calendar.Next(state.Date);
        var quotes = new Quotes(calculator.Market, calculator.Rules, calculator.Quotes.Directions)
        {
            Live = new LiveQuotes(Day, prices.Price, prices.Rate),
        };
        closer = new DayCloser(quotes);

        var atOpen = calculator.AtNextOpen(state).Constituents;
        var currencies = atOpen.Select(held => Market.Currencies.Major(held.Currency)).Distinct();
        trading = [.. atOpen.Where(held => calculator.Market.Find(held.Id)?.SuspensionOn(Day) is null)];
        Ids = [.. atOpen.Select(held => held.Id)];
        TradingIds = [.. trading.Select(held => held.Id)];
        Currencies = RatesNeeded([.. currencies], calculator.Rules.Currency);
        var liveSeries = calculator.Rules.Series.Where(series => !series.HasOnlyCloses);
        Series = [.. liveSeries.Where(series => state.Series.ContainsKey(series.Code)).Select(InputsOf)];
    }

    public DateOnly Day { get; }

    /// <summary>The ids of the constituents at the open.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>The ids of the constituents that are not suspended.</summary>
    public IReadOnlyList<string> TradingIds { get; }

    /// <summary>
    /// The constituents' currencies, other than the index's own. Rates are quoted against the euro, so if there are
    /// any, an index that is not in euros has its own currency among them too.
    /// </summary>
    public IReadOnlyList<string> Currencies { get; }

    /// <summary>What each series with live levels needs beside the constituents.</summary>
    public IReadOnlyList<SeriesInputs> Series { get; }

    /// <summary>
    /// Values the index on the latest prices. A share without a trade keeps its last close, adjusted for the morning's
    /// events. A suspended one is not waited for.
    /// </summary>
    /// <exception cref="RefusalException">If a spun-off company has neither a trade nor an estimate.</exception>
    public LiveValue Value()
    {
        var traded = trading.FindAll(held => prices.Price(held.Id) is not null);
        var levels = closer.Close(lastClose, Day).Levels;
        return new LiveValue(levels, trading.Count, traded.Count, traded.Sum(held => held.Weight));
    }

    private static List<string> RatesNeeded(List<string> ofConstituents, string ofIndex)
    {
        var foreign = ofConstituents.FindAll(currency => currency != ofIndex);
        var needsOwnRate = foreign.Count > 0 && ofIndex != Market.Currencies.Euro;
        return needsOwnRate ? [.. foreign.Union([Market.Currencies.Major(ofIndex)])] : foreign;
    }

    private static SeriesInputs InputsOf(SeriesRules series)
    {
        var interestRates = series.Chain.Select(link => link.Interest).OfType<string>();
        var subjects = series.ConvertedWith.Union(interestRates.Select(Market.InterestRates.Subject));
        return new SeriesInputs(series.Code, series.ConvertedWith, [.. subjects]);
    }
}
