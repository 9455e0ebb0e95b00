using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Writes the formulas that <see cref="SeriesCloser"/> used at one close, with the day's figures.</summary>
/// <param name="before">The state that the close started from.</param>
/// <param name="book">The composition at the day's open.</param>
/// <param name="value">The index's value at the close.</param>
internal sealed class SeriesFormulas(IndexState before, IndexState after, OpeningBook book, double value)
{
    private Quotes Quotes => book.Quotes;

    private int CalendarDays => after.Date.DayNumber - before.Date.DayNumber;

    /// <summary>The formula of a series that had a level at the previous close, up to its last equals sign.</summary>
    public string Of(SeriesRules rules)
    {
        if (rules.Underlying is { } underlying)
        {
            return Derived(rules, underlying);
        }

        var last = before.Series[rules.Code].BeforeConversion();
        var closed = after.Series[rules.Code].BeforeConversion();
        var formula = FromConstituents(rules, last, closed);
        if (rules.Conversion is not { } conversion)
        {
            return formula;
        }

        return $"In {conversion.From}: {formula} = {closed.Level.Plain()}. In {conversion.To}: {Previous(rules)} "
            + $"× {closed.Level.Plain()} ÷ {last.Level.Plain()} × {RateMove(conversion)}";
    }

    private static string LevelOf(SeriesRules rules, IndexState state) => state.Series[rules.Code].Level.Plain();

    private static string InBracketsIfNegative(double number) => number < 0 ? $"({number.Plain()})" : number.Plain();

    private string FromConstituents(SeriesRules rules, SeriesState last, SeriesState closed)
    {
        if (rules.Kind == SeriesKind.Price && last.Level == before.PriceLevel)
        {
            return $"Value {value.Plain()} ÷ divisor {after.Divisor.Plain()}";
        }

        var dividends = rules.Kind == SeriesKind.Price ? default : Reinvestment.At(book, rules.Kind);
        if (closed.Divisor is { } own)
        {
            return $"Value {value.Plain()} ÷ its own divisor {own.Plain()} "
                + $"(it was {last.Divisor?.Plain()}; dividends of {dividends.Total.Plain()} are reinvested)";
        }

        var points = dividends.InPoints(before.Divisor, after.Divisor);
        return $"Previous level {last.Level.Plain()} × (price index {after.PriceLevel.Plain()} "
            + $"+ dividend points {points.Plain()}) ÷ previous price index {before.PriceLevel.Plain()}";
    }

    private string Derived(SeriesRules rules, SeriesRules underlying)
    {
        if (after.Series[rules.Code].Hedge is { } hedge)
        {
            return Hedged(hedge, underlying);
        }

        if (before.Series[rules.Code].Level == 0)
        {
            return "The level has reached 0 and stays there: previous level 0";
        }

        var underlyingHasEnded = before.Series[underlying.Code].Level == 0;
        var growth = $"{underlying.Code} {LevelOf(underlying, after)} ÷ {LevelOf(underlying, before)}";
        if (rules.Financing is { } financing)
        {
            return Financed(rules, financing, underlyingHasEnded ? $"1, as {underlying.Code} stays at 0," : growth);
        }

        if (rules.Conversion is { } conversion)
        {
            return $"{Previous(rules)} × {growth} × {RateMove(conversion)}";
        }

        return $"{Previous(rules)} × {growth} − {rules.Decrement} for {Words.Count(CalendarDays, "day")}";
    }

    private string Hedged(Hedge hedge, SeriesRules underlying)
    {
        var legs = hedge.Legs.Select(leg => $"{leg.Currency} ({leg.Weight.Percent()}, sold at {leg.Forward.Plain()})");
        return $"Level at the roll of {hedge.RolledOn.Iso()} {hedge.Level.Plain()} "
            + $"× ({underlying.Code} {LevelOf(underlying, after)} ÷ {hedge.Underlying.Plain()} "
            + $"+ the gain on the forwards in {string.Join(", ", legs)})";
    }

    /// <param name="growth">The underlying's level over its last, in words.</param>
    private string Financed(SeriesRules rules, Financing financing, string growth)
    {
        var rate = financing.RateOn(before.Date, Quotes.Market, rules.Code);
        var interest =
            $"{financing.Interest} {InBracketsIfNegative(rate.Percent)}% of {rate.Date.Iso()} "
            + $"× {Words.Count(CalendarDays, "day")} ÷ {financing.DaysInYear}";
        var floor = after.Series[rules.Code].Level == 0 ? ", but not below 0" : "";
        if (rules.Kind == SeriesKind.ExcessReturn)
        {
            return $"{Previous(rules)} × ({growth} − {interest}){floor}";
        }

        var move = $"{(financing.Factor < 0 ? "−" : "+")} {Math.Abs(financing.Factor).Plain()} × ({growth} − 1)";
        var cost = $"{(financing.Borrowed < 0 ? "+" : "−")} {Math.Abs(financing.Borrowed).Plain()} × {interest}";
        return $"{Previous(rules)} × (1 {move} {cost}){floor}";
    }

    private string Previous(SeriesRules rules) => $"Previous level {LevelOf(rules, before)}";

    /// <summary>The day's exchange rate over the last. It names the date of a rate that was carried forward.</summary>
    private string RateMove(Conversion conversion)
    {
        var carried = conversion.QuotedCurrencies.Select(RemarkOnRate);
        return $"{conversion.To} per {conversion.From} {conversion.Rate(Quotes, after.Date).Plain()}"
            + $"{string.Concat(carried)} ÷ {conversion.Rate(Quotes, before.Date).Plain()}";
    }

    private string RemarkOnRate(string currency)
    {
        var used = Quotes.Market.Rates.GetValueOrDefault(currency)?.Spot.On(after.Date);
        return used is { } rate && rate.Date < after.Date ? $" ({currency} as of {rate.Date.Iso()})" : "";
    }
}
