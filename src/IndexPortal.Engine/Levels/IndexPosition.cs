using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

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
        var value = state.Live.Value(quotes, state.Date);
        var positions = new SeriesPositions(state, quotes);
        var series = state.StartedSeries(quotes.Rules).Select(rules => positions.AtClose(rules, before, book));
        var constituents = state.Live.Constituents(quotes, state.Date);
        return new IndexPosition(state.Date, value, state.Divisor, [.. series], constituents);
    }

    /// <summary>
    /// The index at the next open. A series' level is its last close, moved only by a leaver's exit price, since
    /// dividends and interest are added at the close.
    /// </summary>
    internal static IndexPosition AtNextOpen(IndexState state, DayCloser closer, Quotes quotes)
    {
        var book = closer.Open(state, quotes.Calendar.Next(state.Date)).Book;
        var change = DivisorChange.Of(book, state, book.ValueBefore());
        var lines = book.After().Positions.Select(position => book.Find(position.Security)).OfType<Line>().ToList();
        var value = lines.Sum(line => line.Value);
        var moveByExits = change.ValueBefore / state.Live.Value(quotes, state.Date);
        var positions = new SeriesPositions(state, quotes);
        var series = state
            .StartedSeries(quotes.Rules)
            .Select(rules => positions.AtNextOpen(rules, book, change.Divisor, moveByExits));
        var constituents = lines.ConvertAll(line => AsConstituent(line, weight: line.Value / value));
        return new IndexPosition(book.Day, value, change.Divisor, [.. series], constituents);
    }

    private static Constituent AsConstituent(Line line, double weight) =>
        new(line.Security.Id, line.Shares, line.FreeFloat, line.Capping, line.Close, line.Currency, line.Rate, weight);
}
