using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Holds the few versions of the market that were used last. Any thread may call it.</summary>
internal sealed class RecentMarkets
{
    /// <summary>Room for the latest, a review's snapshot, and one more for an explanation or a correction.</summary>
    private const int MostHeld = 3;

    private readonly Lock changing = new();

    /// <summary>The markets, with the one that was used last at the end.</summary>
    private readonly List<(int Version, MarketData Market)> held = [];

    /// <summary>The market of that version, which now counts as used last; null if it is not held.</summary>
    public MarketData? Find(int version)
    {
        lock (changing)
        {
            var index = held.FindIndex(entry => entry.Version == version);
            if (index < 0)
            {
                return null;
            }

            var found = held[index];
            held.RemoveAt(index);
            held.Add(found);
            return found.Market;
        }
    }

    public void Add(int version, MarketData market)
    {
        lock (changing)
        {
            held.Add((version, market));
            if (held.Count > MostHeld)
            {
                held.RemoveAt(0);
            }
        }
    }
}
