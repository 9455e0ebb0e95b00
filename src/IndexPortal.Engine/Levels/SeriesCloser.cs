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

    private int CalendarDays => book.Day.DayNumber - before.Date.DayNumber;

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
                // The next close needs this day's exchange rate, so a missing one is refused at once.
                rules.Conversion?.Rate(Quotes, book.Day);
                closed[rules.Code] = Returns.StartSeries(rules, rules.BaseValue ?? priceLevel, value);
            }
        }

        return closed;
    }

    private SeriesState Next(SeriesRules rules, SeriesState last, Dictionary<string, SeriesState> closed)
    {
        if (rules.Underlying is { } underlying)
        {
            return Derived(rules, last, before.Series[underlying.Code].Level, closed[underlying.Code].Level);
        }

        if (rules.Conversion is not { } conversion)
        {
            return FromConstituents(rules, last);
        }

        var was = last.BeforeConversion();
        var now = FromConstituents(rules, was);
        return now with { Level = Converted(conversion, last, was.Level, now.Level), Unconverted = now.Level };
    }

    private SeriesState Derived(SeriesRules rules, SeriesState last, double underlyingWas, double underlyingNow) =>
        rules switch
        {
            { Hedging: { } hedging } => Hedged(hedging, last, underlyingWas, underlyingNow),
            { Financing: { } financing } => Financed(rules.Code, financing, last, underlyingWas, underlyingNow),
            { Conversion: { } conversion } => new(Converted(conversion, last, underlyingWas, underlyingNow)),
            _ => Decremented(rules.Decrement, last, underlyingWas, underlyingNow),
        };

    /// <summary>A price, net or gross series, in the index's currency.</summary>
    private SeriesState FromConstituents(SeriesRules rules, SeriesState last)
    {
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
        return new SeriesState(decrement?.Next(last.Level, growth, CalendarDays) ?? underlyingNow);
    }

    /// <summary>
    /// A leveraged, short or excess return series. One that has reached zero stays there, and needs no rate any more.
    /// </summary>
    private SeriesState Financed(string code, Financing financing, SeriesState last, double was, double now)
    {
        if (last.Level == 0)
        {
            return last;
        }

        // An underlying that has reached zero moves no more.
        var growth = was > 0 ? now / was : 1;
        var rate = financing.RateOn(before.Date, Quotes.Market, code);
        return new SeriesState(financing.Next(last.Level, growth, rate.Percent, CalendarDays));
    }

    /// <summary>A level that moves with the unconverted one, and with the exchange rate.</summary>
    private double Converted(Conversion conversion, SeriesState last, double was, double now)
    {
        var growth = was > 0 ? now / was : 0;
        return last.Level * growth * conversion.Growth(Quotes, before.Date, book.Day);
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
            hedge = hedging.Roll(before.Live, Quotes, before.Date, last.Level, underlyingWas);
        }

        return new SeriesState(hedging.Level(hedge, underlyingNow, Quotes, book.Day), Hedge: hedge);
    }
}
