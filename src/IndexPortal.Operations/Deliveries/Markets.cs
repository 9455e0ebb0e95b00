using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>
/// Gives the market as it was after any delivery. A version never changes, so what is held in memory is never out of
/// date.
/// </summary>
public sealed class Markets(Store store)
{
    private readonly Lock loading = new();
    private readonly RecentMarkets recent = new();

    /// <summary>
    /// The rows of the applied deliveries that have been read so far. Those of version n are at n - 1.
    /// </summary>
    private readonly List<MarketTables> deliveries = [];

    /// <summary>What those deliveries take back.</summary>
    private readonly List<Withdrawal> withdrawals = [];

    /// <summary>The latest data version; 0 before the first delivery.</summary>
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
        if (recent.Find(version) is { } ready)
        {
            return ready;
        }

        lock (loading)
        {
            if (recent.Find(version) is { } madeMeanwhile)
            {
                return madeMeanwhile;
            }

            var market = MarketData.From(Tables(version, more: []));
            recent.Add(version, market);
            return market;
        }
    }

    /// <summary>What the market would be with one more delivery.</summary>
    /// <param name="withdraws">What that delivery takes back.</param>
    internal MarketData With(int version, MarketTables next, IReadOnlyList<Withdrawal> withdraws)
    {
        var withNext = withdraws.Select(withdrawal => withdrawal with { Version = version + 1 });
        return MarketData.From([.. Tables(version, withNext), next]);
    }

    internal SubjectNames NamesAt(int version)
    {
        var market = At(version);
        var aliases = Tables(version, more: []).SelectMany(tables => tables.Aliases);
        return new SubjectNames(market, aliases);
    }

    /// <summary>Takes note of a delivery that this node has just stored, which spares reading it back.</summary>
    internal void Stored(int version, MarketTables tables, IEnumerable<Withdrawal> withdraws, MarketData market)
    {
        lock (loading)
        {
            if (deliveries.Count == version - 1)
            {
                deliveries.Add(tables);
                withdrawals.AddRange(withdraws.Select(withdrawal => withdrawal with { Version = version }));
            }

            recent.Add(version, market);
        }
    }

    /// <summary>The deliveries through a version, without what has been withdrawn by then or is about to be.</summary>
    private List<MarketTables> Tables(int version, IEnumerable<Withdrawal> more)
    {
        lock (loading)
        {
            while (deliveries.Count < version)
            {
                LoadNext();
            }

            var inForce = withdrawals.Where(withdrawal => withdrawal.Version <= version).Concat(more);
            return Withdrawal.Apply(deliveries[..version], inForce);
        }
    }

    private void LoadNext()
    {
        var next = deliveries.Count + 1;
        var tables = store.Read(db => Load(db, next));
        var takenBack = store.Read(db => db.Withdrawals.Where(withdrawal => withdrawal.Version == next).ToList());
        withdrawals.AddRange(takenBack);
        deliveries.Add(tables);
    }

    /// <summary>
    /// Reads a delivery's rows. The other tables are unpacked on a second thread while the closes are read.
    /// </summary>
    private static MarketTables Load(PortalDb db, int version)
    {
        var rows = db.DeliveryRows.Single(stored => stored.Version == version);
        var otherTables = Task.Run(() => Packed.Unpack<MarketTables>(rows.Tables));
        var headers = Packed.Unpack<List<PriceColumnHeader>>(rows.PriceColumns);
        var blocks = db.PriceBlocks.Where(block => block.Version == version).OrderBy(block => block.Date);
        var prices = PriceBlocks.Decode(headers, blocks);
        var tables = otherTables.GetAwaiter().GetResult();
        tables.Prices.AddRange(prices);
        return tables;
    }
}
