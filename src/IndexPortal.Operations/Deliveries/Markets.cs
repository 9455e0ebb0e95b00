using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>The market as it was after any delivery. A version never changes, so what is held in memory is never out of date.</summary>
public sealed class Markets(Store store)
{
    /// <summary>The latest, a review's snapshot, and one more for an explanation or a correction.</summary>
    private const int MostHeld = 3;

    private readonly Lock loading = new();
    private readonly List<MarketTables> deliveries = [];
    private readonly List<Withdrawal> withdrawals = [];
    private readonly List<(int Version, MarketData Market)> held = [];

    internal static int LatestVersion(PortalDb db) => db.Deliveries.Max(delivery => delivery.Version) ?? 0;

    /// <summary>The first day that the deliveries after one version, through another, have changed.</summary>
    internal static DateOnly? ChangesFrom(PortalDb db, int after, int through) =>
        db
            .Deliveries.Where(delivery => delivery.Version > after && delivery.Version <= through)
            .Min(delivery => delivery.ChangesFrom);

    internal static bool HasPricesFor(PortalDb db, DateOnly day) => LastPriceDate(db) >= day;

    internal static DateOnly? LastPriceDate(PortalDb db) =>
        db
            .Deliveries.Where(delivery => delivery.Version != null)
            .OrderByDescending(delivery => delivery.Version)
            .Select(delivery => delivery.LastPriceDate)
            .FirstOrDefault();

    internal MarketData Latest() => At(store.Read(LatestVersion));

    internal MarketData At(int version)
    {
        if (Held(version) is { } ready)
        {
            return ready;
        }

        lock (loading)
        {
            return Held(version) ?? Hold(version, MarketData.From(Tables(version, [])));
        }
    }

    /// <summary>What the market would be with one more delivery.</summary>
    /// <param name="withdraws">What that delivery takes back.</param>
    internal MarketData With(int version, MarketTables next, IReadOnlyList<Withdrawal> withdraws) =>
        MarketData.From([
            .. Tables(version, withdraws.Select(withdrawal => withdrawal with { Version = version + 1 })),
            next,
        ]);

    internal SubjectNames NamesAt(int version) =>
        new(At(version), Tables(version, []).SelectMany(tables => tables.Aliases));

    /// <summary>Spares reading back what was just stored.</summary>
    internal void Stored(int version, MarketTables tables, IEnumerable<Withdrawal> withdraws, MarketData market)
    {
        lock (loading)
        {
            if (deliveries.Count == version - 1)
            {
                deliveries.Add(tables);
                withdrawals.AddRange(withdraws.Select(withdrawal => withdrawal with { Version = version }));
            }

            Hold(version, market);
        }
    }

    private MarketData? Held(int version)
    {
        lock (held)
        {
            var index = held.FindIndex(entry => entry.Version == version);
            if (index < 0)
            {
                return null;
            }

            held.Add(held[index]);
            held.RemoveAt(index);
            return held[^1].Market;
        }
    }

    private MarketData Hold(int version, MarketData market)
    {
        lock (held)
        {
            held.Add((version, market));
            held.RemoveRange(0, Math.Max(0, held.Count - MostHeld));
            return market;
        }
    }

    /// <summary>The deliveries through a version, without what has been withdrawn by then or is about to be.</summary>
    private List<MarketTables> Tables(int version, IEnumerable<Withdrawal> more)
    {
        lock (loading)
        {
            while (deliveries.Count < version)
            {
                var next = deliveries.Count + 1;
                var tables = store.Read(db => Load(db, next));
                withdrawals.AddRange(
                    store.Read(db => db.Withdrawals.Where(withdrawal => withdrawal.Version == next).ToList())
                );
                deliveries.Add(tables);
            }

            var inForce = withdrawals.Where(withdrawal => withdrawal.Version <= version).Concat(more);
            return Withdrawal.Apply(deliveries[..version], inForce);
        }
    }

    private static MarketTables Load(PortalDb db, int version)
    {
        var rows = db.DeliveryRows.Single(stored => stored.Version == version);
        var others = Task.Run(() => Packed.Unpack<MarketTables>(rows.Tables));
        var prices = PriceBlocks.Decode(
            Packed.Unpack<List<PriceColumnHeader>>(rows.PriceColumns),
            db.PriceBlocks.Where(block => block.Version == version).OrderBy(block => block.Date)
        );
        var tables = others.GetAwaiter().GetResult();
        tables.Prices.AddRange(prices);
        return tables;
    }
}
