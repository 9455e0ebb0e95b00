using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <param name="Divisor">The price index's, or the series' own where it has one.</param>
/// <param name="DividendPoints">Reinvested on the day, in points of the price index. Only a net or gross series has any.</param>
public sealed record SeriesPosition(string Series, double Level, double Divisor, double? DividendPoints);

/// <summary>An index at a close, or at the next open: after that day's events, on the same closes and rates.</summary>
/// <param name="Date">The day that it closes or opens.</param>
/// <param name="Value">Its capitalisation, in the index's currency.</param>
public sealed record IndexPosition(
    DateOnly Date,
    double Value,
    double Divisor,
    IReadOnlyList<SeriesPosition> Series,
    IReadOnlyList<Constituent> Constituents
)
{
    /// <param name="before">The state that the close started from; null for the launch.</param>
    internal static IndexPosition AtClose(IndexState? before, IndexState state, DayCloser closer, Quotes quotes)
    {
        var book = before is null ? null : closer.Open(before, state.Date).Book;
        return new IndexPosition(
            state.Date,
            state.Live.Value(quotes, state.Date),
            state.Divisor,
            [
                .. Started(state, quotes)
                    .Select(rules => new SeriesPosition(
                        rules.Code,
                        state.Series[rules.Code].Level,
                        state.Series[rules.Code].Divisor ?? state.Divisor,
                        Reinvests(rules) ? Points(rules) : null
                    )),
            ],
            state.Live.Constituents(quotes, state.Date)
        );

        double Points(SeriesRules rules) =>
            book is null || before is null ? 0 : closer.DividendPoints(book, rules.Kind, before.Divisor, state.Divisor);
    }

    /// <summary>A series' level is its last close, moved only by a leaver's exit price: dividends are reinvested at the close.</summary>
    internal static IndexPosition AtNextOpen(IndexState state, DayCloser closer, Quotes quotes)
    {
        var book = closer.Open(state, quotes.Calendar.Next(state.Date)).Book;
        var (before, divisor) = (book.ValueBefore(), closer.DivisorAfter(book, state));
        var lines = book.After()
            .Positions.Select(position => book.Find(position.Security))
            .OfType<CorporateActions.Line>()
            .ToList();
        var (value, move) = (lines.Sum(line => line.Value), before / state.Live.Value(quotes, state.Date));
        return new IndexPosition(
            book.Day,
            value,
            divisor,
            [
                .. Started(state, quotes)
                    .Select(rules => new SeriesPosition(
                        rules.Code,
                        state.Series[rules.Code].Level * move,
                        (state.Series[rules.Code].Divisor * divisor / state.Divisor) ?? divisor,
                        Reinvests(rules) ? closer.DividendPoints(book, rules.Kind, state.Divisor, divisor) : null
                    )),
            ],
            lines.ConvertAll(line => new Constituent(
                line.Security.Id,
                line.Shares,
                line.FreeFloat,
                line.Capping,
                line.Close,
                line.Security.CurrencyOn(state.Date),
                line.Rate,
                line.Value / value
            ))
        );
    }

    private static IEnumerable<SeriesRules> Started(IndexState state, Quotes quotes) =>
        quotes.Rules.Series.Where(rules => state.Series.ContainsKey(rules.Code));

    private static bool Reinvests(SeriesRules rules) => rules.Kind is SeriesKind.Net or SeriesKind.Gross;
}
