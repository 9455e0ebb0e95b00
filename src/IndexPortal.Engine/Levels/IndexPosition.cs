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
        IReadOnlyList<SeriesPosition> series = [.. state.StartedSeries(quotes.Rules).Select(SeriesAtClose)];
        return new IndexPosition(state.Date, value, state.Divisor, series, state.Live.Constituents(quotes, state.Date));

        SeriesPosition SeriesAtClose(SeriesRules rules)
        {
            var own = state.Series[rules.Code];
            double? points = rules.ReinvestsDividends ? Points(rules.Kind) : null;
            return new SeriesPosition(rules.Code, own.Level, own.Divisor ?? state.Divisor, points);
        }

        double Points(SeriesKind kind) =>
            book is null || before is null ? 0 : Reinvestment.At(book, kind).InPoints(before.Divisor, state.Divisor);
    }

    /// <summary>
    /// The index at the next open. A series' level is its last close, moved only by a leaver's exit price, since
    /// dividends are reinvested at the close.
    /// </summary>
    internal static IndexPosition AtNextOpen(IndexState state, DayCloser closer, Quotes quotes)
    {
        var book = closer.Open(state, quotes.Calendar.Next(state.Date)).Book;
        var change = DivisorChange.Of(book, state, book.ValueBefore());
        var lines = book.After().Positions.Select(position => book.Find(position.Security)).OfType<Line>().ToList();
        var value = lines.Sum(line => line.Value);
        var moveByExits = change.ValueBefore / state.Live.Value(quotes, state.Date);
        IReadOnlyList<SeriesPosition> series = [.. state.StartedSeries(quotes.Rules).Select(SeriesAtOpen)];
        var constituents = lines.ConvertAll(line => AsConstituent(line, weight: line.Value / value));
        return new IndexPosition(book.Day, value, change.Divisor, series, constituents);

        SeriesPosition SeriesAtOpen(SeriesRules rules)
        {
            var last = state.Series[rules.Code];
            var divisor = last.Divisor is { } own ? own * change.Divisor / state.Divisor : change.Divisor;
            double? points = rules.ReinvestsDividends
                ? Reinvestment.At(book, rules.Kind).InPoints(state.Divisor, change.Divisor)
                : null;
            return new SeriesPosition(rules.Code, last.Level * moveByExits, divisor, points);
        }
    }

    private static Constituent AsConstituent(Line line, double weight) =>
        new(line.Security.Id, line.Shares, line.FreeFloat, line.Capping, line.Close, line.Currency, line.Rate, weight);
}
