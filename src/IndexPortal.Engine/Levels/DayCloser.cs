using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Takes an index through one trading day: the events at the open, one change of the divisor, and the closing level of
/// every series.
/// </summary>
internal sealed class DayCloser(Quotes quotes)
{
    /// <summary>The live composition at the day's open, and the share updates that are known by then.</summary>
    public (OpeningBook Book, IReadOnlyList<ShareUpdate> Updates) Open(
        IndexState state,
        DateOnly day,
        Outlook? outlook = null
    )
    {
        var updates = KnownShareUpdates(state, outlook);
        var book = Opening.Apply(quotes, state.Live, state.Date, day, updates, outlook, state.SetAside);
        return (book, updates);
    }

    /// <summary>Closes the trading day after the state's.</summary>
    /// <param name="outlook">If there is one, it covers the state's basket on both days.</param>
    public Step Close(IndexState state, DateOnly day, Outlook? outlook = null)
    {
        var (book, updates) = Open(state, day, outlook);
        var live = book.After();
        if (live.Positions.Length == 0)
        {
            throw new RefusalException($"On {day.Iso()} the last constituent leaves, so the index has no level.");
        }

        // On a day without events the value before them plays no part, so 1 stands in for it.
        var valueBefore = book.Entries.Count > 0 ? book.ValueBefore(outlook) : 1;
        var change = DivisorChange.Of(book, state, valueBefore);
        var value = outlook?.ValueOf(live, day) ?? live.Value(quotes, day);
        var priceLevel = value / change.Divisor;
        var reviews = state.Reviews.Count == 0 ? [] : ReviewsAfterOpen(state, day, updates);
        var series = new SeriesCloser(state, book, change, value, priceLevel).Close();
        var closed = state with
        {
            Date = day,
            Live = live,
            Divisor = change.Divisor,
            PriceLevel = priceLevel,
            ShareUpdates = updates.Count == 0 ? [] : StillNeeded(updates, state, day),
            Reviews = reviews,
            Series = series,
        };
        return new Step(closed) { Levels = Levels(series, day), Adjustments = change.Adjustments };
    }

    /// <summary>The levels of the series that have started, in the rule book's order.</summary>
    /// <exception cref="RefusalException">If one of them is negative or not a number.</exception>
    public IReadOnlyList<Level> Levels(Dictionary<string, SeriesState> series, DateOnly day)
    {
        var levels = new Level[series.Count];
        var count = 0;
        for (var index = 0; count < levels.Length; index++)
        {
            var code = quotes.Rules.Series[index].Code;
            if (!series.TryGetValue(code, out var own))
            {
                continue;
            }

            if (!double.IsFinite(own.Level) || own.Level < 0)
            {
                throw new RefusalException(
                    $"On {day.Iso()} the level of {code} comes out as {own.Level.Plain()}. "
                        + "Check that day's dividends and exchange rates."
                );
            }

            levels[count] = new Level(day, code, own.Level);
            count++;
        }

        return levels;
    }

    /// <summary>
    /// The share updates to keep after the day. One that has been applied is kept while a review could still be priced
    /// again from before it.
    /// </summary>
    private static ShareUpdate[] StillNeeded(IReadOnlyList<ShareUpdate> updates, IndexState state, DateOnly day)
    {
        return [.. updates.Where(IsNeeded)];

        bool IsNeeded(ShareUpdate update) =>
            update.From > day || state.Reviews.Any(review => update.From > review.Dates.Pricing);
    }

    /// <summary>The state's share updates, and those that the data of its last day calls for.</summary>
    private IReadOnlyList<ShareUpdate> KnownShareUpdates(IndexState state, Outlook? outlook)
    {
        if (quotes.Rules.Actions.ShareUpdates is not { } rule)
        {
            return [];
        }

        IEnumerable<Position> candidates = outlook is null ? state.Live.Positions : outlook.MayHaveNewShares;
        return [.. state.ShareUpdates, .. rule.Triggered(candidates, state.Date, quotes)];
    }

    /// <summary>The reviews under way, with the day's events applied to their pending compositions.</summary>
    private OpenReview[] ReviewsAfterOpen(IndexState state, DateOnly day, IReadOnlyList<ShareUpdate> updates)
    {
        OpenReview[] reviews = [.. state.Reviews];
        for (var index = 0; index < reviews.Length; index++)
        {
            if (reviews[index].Pending is { } pending)
            {
                var book = Opening.Apply(quotes, pending, state.Date, day, updates, setAside: state.SetAside);
                reviews[index] = reviews[index] with { Pending = book.After() };
            }
        }

        return reviews;
    }
}
