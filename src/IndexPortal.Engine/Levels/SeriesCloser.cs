using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Works out every series' level at one close, each by the formula of its kind. It is a struct because one is made for
/// every day.
/// </summary>
/// <param name="before">The state at the previous close.</param>
/// <param name="book">The composition at the day's open.</param>
/// <param name="value">The index's value at this close.</param>
/// <param name="priceLevel">The price index at this close.</param>
internal readonly struct SeriesCloser(
    IndexState before,
    OpeningBook book,
    DivisorChange change,
    double value,
    double priceLevel
)
{
    private Quotes Quotes => book.Quotes;

    private ReturnRules Returns => Quotes.Rules.Returns;

    /// <summary>
    /// The series that have started by this close, by code. A rule book lists each series after its underlying one, so
    /// that one is always ready first.
    /// </summary>
    public Dictionary<string, SeriesState> Close()
    {
        var allRules = Quotes.Rules.Series;
        var closed = new Dictionary<string, SeriesState>(allRules.Count);
        for (var index = 0; index < allRules.Count; index++)
        {
            var rules = allRules[index];
            if (before.Series.TryGetValue(rules.Code, out var last))
            {
                closed[rules.Code] = Next(rules, last, closed);
            }
            else if ((rules.BaseDate is null || book.Day >= rules.BaseDate) && rules.CanStartAfter(closed))
            {
                closed[rules.Code] = Returns.StartSeries(rules, rules.BaseValue ?? priceLevel, value);
            }
        }

        return closed;
    }

    private SeriesState Next(SeriesRules rules, SeriesState last, Dictionary<string, SeriesState> closed)
    {
        if (rules.Underlying is { } underlying)
        {
            var was = before.Series[underlying.Code].Level;
            var now = closed[underlying.Code].Level;
            return rules.Hedging is { } hedging
                ? Hedged(hedging, last, was, now)
                : Decremented(rules.Decrement, last, was, now);
        }

        if (rules.Kind == SeriesKind.Price)
        {
            return Price(last);
        }

        var dividends = Reinvestment.At(book, rules.Kind);
        return last.Divisor is { } own ? ByOwnDivisor(own, dividends) : ByDividendPoints(last, dividends);
    }

    /// <summary>
    /// A price series is the price index itself. One that has a base of its own moves in step with it.
    /// </summary>
    private SeriesState Price(SeriesState last)
    {
        var isThePriceIndex = last.Level == before.PriceLevel;
        return new SeriesState(isThePriceIndex ? priceLevel : last.Level * priceLevel / before.PriceLevel);
    }

    /// <summary>A return series that moves as the price index does with the day's dividends added in points.</summary>
    private SeriesState ByDividendPoints(SeriesState last, Reinvestment dividends)
    {
        var points = dividends.InPoints(before.Divisor, change.Divisor);
        var level = last.Level * (priceLevel + points) / before.PriceLevel;
        return new SeriesState(Returns.RoundLevel(level));
    }

    /// <summary>A return series that has its own divisor, which each dividend lowers.</summary>
    private SeriesState ByOwnDivisor(double lastDivisor, Reinvestment dividends)
    {
        // A leaver counts in the value before at its exit price and the dividend that it paid on the way.
        var ofStayers = dividends.OfStayers / change.ValueBefore;
        var ofLeavers = dividends.OfLeavers / change.ValueBefore;
        var exact = lastDivisor * (change.Growth - ofStayers) / (1 + ofLeavers);
        var divisor = Returns.RoundDivisor(exact, before.BaseDivisor);
        return new SeriesState(Returns.RoundLevel(value / divisor), divisor);
    }

    private SeriesState Decremented(Decrement? decrement, SeriesState last, double underlyingWas, double underlyingNow)
    {
        var growth = underlyingWas > 0 ? underlyingNow / underlyingWas : 0;
        var calendarDays = book.Day.DayNumber - before.Date.DayNumber;
        return new SeriesState(decrement?.Next(last.Level, growth, calendarDays) ?? underlyingNow);
    }

    /// <summary>
    /// A hedged series. If it has no forwards yet, or they ran out at the previous close, new ones are sold as of that
    /// close.
    /// </summary>
    private SeriesState Hedged(Hedging hedging, SeriesState last, double underlyingWas, double underlyingNow)
    {
        var hedge = last.Hedge;
        if (hedge is null || hedge.NextRoll <= before.Date)
        {
            hedge = Hedging.Roll(before.Live, Quotes, before.Date, last.Level, underlyingWas);
        }

        return new SeriesState(hedging.Level(hedge, underlyingNow, Quotes, book.Day), Hedge: hedge);
    }
}
