using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Forecasts;

/// <summary>The composition that a review will put into effect, given the events that are known at a close.</summary>
public sealed class ComingComposition(IndexCalculator calculator, IndexState state, EventEmbargo embargo)
{
    /// <summary>
    /// The composition of a review that is priced, in order of id. The weights are at the state's closes.
    /// </summary>
    /// <returns>Null if the review is not priced in that state, or has taken effect.</returns>
    public IReadOnlyList<Constituent>? OfPriced(ReviewDates review) =>
        EventChanges.PendingOf(state, review) is { } pending
            ? Follow(calculator.ProForma(state, review), ChangesTo(pending, review))
            : null;

    /// <summary>
    /// The composition of a review that is not priced yet. A company that leaves is dropped and none comes in its
    /// place.
    /// </summary>
    /// <param name="selected">The preview of the review's weighting.</param>
    public IReadOnlyList<Constituent> OfSelected(ReviewDates review, IReadOnlyList<Constituent> selected)
    {
        var positions =
            from held in selected
            let security = calculator.Market.Find(held.Id)
            where security is not null
            orderby security.Key
            select new Position(security, held.Shares, held.FreeFloat, held.Capping);
        var leavers = ChangesTo(Basket.Empty with { Positions = [.. positions] }, review)
            .Where(change => change.Leaves && !embargo.Withholds(change))
            .Select(change => change.Security.Id)
            .ToHashSet();
        return [.. selected.Where(held => !leavers.Contains(held.Id))];
    }

    private static double ValueOf(Constituent held) =>
        held.Shares * held.FreeFloat * held.Capping * held.Close * held.Rate;

    /// <summary>Applies the changes that may be spoken of, and works out the weights again.</summary>
    private List<Constituent> Follow(IReadOnlyList<Constituent> constituents, IReadOnlyList<EventChange> changes)
    {
        var coming = constituents.ToDictionary(held => held.Id);

        // After an event that is withheld, a security's later figures would give that event away.
        var frozen = new HashSet<string>();
        foreach (var change in changes)
        {
            if (!change.IsWorkedOut || embargo.Withholds(change) || frozen.Contains(change.Security.Id))
            {
                frozen.Add(change.Security.Id);
                frozen.UnionWith(change.Received.Select(received => received.Security.Id));
                continue;
            }

            coming.Remove(change.Security.Id);
            var changed = change.Received.Select(received => received.After).Append(change.After).OfType<Constituent>();
            foreach (var held in changed.Where(held => !frozen.Contains(held.Id)))
            {
                coming[held.Id] = held;
            }
        }

        var ordered = coming.Values.OrderBy(held => held.Id, StringComparer.Ordinal).ToList();
        var value = ordered.Sum(ValueOf);
        return ordered.ConvertAll(held => held with { Weight = ValueOf(held) / value });
    }

    /// <summary>
    /// What the events will do to a pending composition. It is closed as if it were live, which gives it the same
    /// events.
    /// </summary>
    private IReadOnlyList<EventChange> ChangesTo(Basket pending, ReviewDates review) =>
        new EventForecast(calculator, state with { Live = pending }, [], review.Effective).Changes;
}
