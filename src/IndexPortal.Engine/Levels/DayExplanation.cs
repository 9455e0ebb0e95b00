using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>One security's part in a day's move of the price index.</summary>
/// <param name="Held">Shares × free float × capping factor.</param>
/// <param name="Open">The previous close after the day's events. Prices are in <paramref name="Currency"/>.</param>
/// <param name="Close">For a leaver, its exit price.</param>
public sealed record Contribution(
    string Id,
    string Currency,
    double Held,
    double Open,
    double OpenRate,
    double Close,
    double Rate,
    double Weight,
    double Points,
    string Remark
);

/// <summary>The arithmetic of one close.</summary>
/// <param name="Formulas">For each series, its formula with the day's figures in it.</param>
public sealed record DayExplanation(
    DateOnly Date,
    double Value,
    double Divisor,
    double PriceLevel,
    IReadOnlyList<Adjustment> Adjustments,
    IReadOnlyList<Contribution> Lines,
    IReadOnlyDictionary<string, string> Formulas
)
{
    /// <param name="before">Null for the launch.</param>
    internal static DayExplanation Of(IndexState? before, Step close, DayCloser closer, Quotes quotes)
    {
        var (state, day) = (close.State, close.State.Date);
        var book = before is null ? null : closer.Open(before, day).Book;
        var lines = state.Live.Positions.Zip(state.Live.Constituents(quotes, day), (position, now) =>
        {
            var (held, open) = (position.Shares * position.FreeFloat * position.Capping, book?.Find(position.Security));
            var (price, rate) = (open?.Close ?? now.Close, open?.Rate ?? now.Rate);
            var closed = position.Security.Prices.RowOn(day) is var row and >= 0
                ? position.Security.Prices.Date(row)
                : (DateOnly?)null;
            var remark =
                closed == day ? ""
                : closed is { } date ? $"close of {date.Iso()}"
                : "estimated";
            return new Contribution(
                now.Id,
                now.Currency,
                held,
                price,
                rate,
                now.Close,
                now.Rate,
                now.Weight,
                held * ((now.Close * now.Rate) - (price * rate)) / state.Divisor,
                remark
            );
        });
        var leavers = (book?.Exits ?? []).Select(exit => new Contribution(
            exit.Line.Security.Id,
            exit.Line.Currency,
            exit.Line.Held,
            exit.Line.Close,
            exit.Line.Rate,
            exit.Price,
            exit.Line.Rate,
            0,
            exit.Line.Held * (exit.Price - exit.Line.Close) * exit.Line.Rate / (before ?? state).Divisor,
            "left at the open"
        ));
        var value = state.Live.Value(quotes, day);
        return new DayExplanation(
            day,
            value,
            state.Divisor,
            state.PriceLevel,
            close.Adjustments,
            [.. lines, .. leavers],
            quotes
                .Rules.Series.Where(rules => state.Series.ContainsKey(rules.Code))
                .ToDictionary(
                    rules => rules.Code,
                    rules => $"{Formula(rules)} = {state.Series[rules.Code].Level.Plain()}."
                )
        );

        string Formula(SeriesRules rules)
        {
            if (before is null || book is null || !before.Series.TryGetValue(rules.Code, out var last))
            {
                return "The series starts on this day, at its base value";
            }

            if (rules.Underlying is { Code: var code })
            {
                var (was, now) = (before.Series[code].Level.Plain(), state.Series[code].Level.Plain());
                return state.Series[rules.Code].Hedge is { } hedge
                    ? $"Level at the roll of {hedge.RolledOn.Iso()} {hedge.Level.Plain()} × ({code} {now} ÷ {hedge.Underlying.Plain()} + the gain on the forwards in "
                        + $"{string.Join(", ", hedge.Legs.Select(leg => $"{leg.Currency} ({leg.Weight.Percent()}, sold at {leg.Forward.Plain()})"))})"
                    : $"Previous level {last.Level.Plain()} × {code} {now} ÷ {was} − {rules.Decrement} for {Words.Count(day.DayNumber - before.Date.DayNumber, "day")}";
            }

            var dividends = rules.Kind == SeriesKind.Price ? 0 : closer.Dividends(book, rules.Kind);
            var points = dividends == 0 ? 0 : closer.DividendPoints(book, rules.Kind, before.Divisor, state.Divisor);
            return rules.Kind == SeriesKind.Price && last.Level == before.PriceLevel
                    ? $"Value {value.Plain()} ÷ divisor {state.Divisor.Plain()}"
                : state.Series[rules.Code].Divisor is { } own
                    ? $"Value {value.Plain()} ÷ its own divisor {own.Plain()} "
                        + $"(it was {last.Divisor?.Plain()}; dividends of {dividends.Plain()} are reinvested)"
                : $"Previous level {last.Level.Plain()} × (price index {state.PriceLevel.Plain()} "
                    + $"+ dividend points {points.Plain()}) ÷ previous price index {before.PriceLevel.Plain()}";
        }
    }
}

/// <summary>A constituent that does not trade.</summary>
/// <param name="Deadline">For deciding whether it stays; null if the rule book sets none.</param>
public sealed record Suspension(string Id, DateOnly Since, DateOnly? Deadline, string Section);
