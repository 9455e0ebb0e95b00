using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Finds the securities that two states of an index hold differently.</summary>
internal static class StateDifference
{
    /// <summary>
    /// A difference within this part of a holding is none. The same events in another order can leave the last bits
    /// different.
    /// </summary>
    private const double Noise = 1e-12;

    /// <summary>Their ids, in order.</summary>
    public static IReadOnlyList<string> Ids(IndexState first, IndexState second)
    {
        var here = Holdings(first);
        var there = Holdings(second);
        var ids = here.Keys.Union(there.Keys).Where(Differs).Select(place => place.Id);
        return [.. ids.Distinct().Order(StringComparer.Ordinal)];

        bool Differs(Place place) =>
            !here.TryGetValue(place, out var heldHere)
            || !there.TryGetValue(place, out var heldThere)
            || Math.Abs(heldHere - heldThere) > Noise * heldHere;
    }

    /// <summary>
    /// The shares held in effect in each composition. A share update to come counts as a holding of zero under its
    /// date, so only its presence is compared.
    /// </summary>
    private static Dictionary<Place, double> Holdings(IndexState state)
    {
        var holdings = new Dictionary<Place, double>();
        foreach (var review in state.Reviews)
        {
            Add(review.Dates.Key, review.Pending ?? Basket.Empty);
        }

        Add("live", state.Live);
        foreach (var update in state.ShareUpdates.Where(update => update.From > state.Date))
        {
            holdings.TryAdd(new Place(update.From.Iso(), update.Security.Id), 0);
        }

        return holdings;

        void Add(string where, Basket basket)
        {
            foreach (var position in basket.Positions)
            {
                holdings.TryAdd(new Place(where, position.Security.Id), position.Held());
            }
        }
    }

    /// <summary>A security in one part of a state: the live composition, a review's or a day's share updates.</summary>
    private readonly record struct Place(string Where, string Id);
}
