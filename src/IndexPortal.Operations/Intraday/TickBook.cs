using System.Collections.Concurrent;
using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Intraday;

/// <summary>What became of some ticks. All but the taken and the cancelled were set aside.</summary>
public sealed record TickCounts(
    long Taken = 0,
    long Cancelled = 0,
    long Late = 0,
    long Duplicate = 0,
    long Unknown = 0,
    long Absurd = 0
);

/// <summary>The state of a security or a currency today.</summary>
/// <param name="Price">The price of the tick that stands; null if none does.</param>
/// <param name="Earlier">The price before that one, to fall back on if it is cancelled.</param>
/// <param name="HeardAt">When its last good tick arrived.</param>
/// <param name="Doubts">How many absurd ticks have come in a row.</param>
/// <param name="Doubted">The price of the last of those.</param>
public sealed record LastTick(
    double? Price,
    DateTimeOffset Time,
    double? Earlier,
    DateTime HeardAt,
    int Doubts = 0,
    double Doubted = 0
)
{
    private const int MostSlipsInARow = 2;

    /// <summary>
    /// Whether the price that stands may no longer be live. One absurd price is a slip, but several in a row may be a
    /// real move.
    /// </summary>
    public bool IsInDoubt => Doubts > MostSlipsInARow;
}

/// <summary>
/// The day's latest prices and rates. Only the last of each is kept, so taking a tick costs one look-up.
/// A portal of one process stores them with each cycle. On a shared database any node can be sent a batch, so each
/// batch is stored before it is answered.
/// </summary>
public sealed class TickBook(PortalSettings settings, Store store, Markets markets, Clock clock)
{
    private readonly Lock taking = new();

    /// <summary>The day in memory; null until it is first read.</summary>
    private Day? day;

    /// <summary>The revision of the stored snapshot that the day in memory is equal to.</summary>
    private Guid revision;

    private bool isUnsaved;

    /// <summary>
    /// Whether any tick has ever been taken. Without one a portal publishes closes only, and does not miss a feed.
    /// </summary>
    internal bool HasFeed => Today().HasFeed;

    internal TickCounts Counts => ToCounts(Today().Counts);

    internal IReadOnlyDictionary<string, LastTick> Trades => Today().Trades;

    internal IReadOnlyDictionary<string, LastTick> Rates => Today().Rates;

    /// <summary>A view of the latest prices and rates, which follows the ticks as they come.</summary>
    internal LivePrices Prices() =>
        new(
            Price: id => day?.Trades.GetValueOrDefault(id)?.Price,
            Rate: currency => day?.Rates.GetValueOrDefault(currency)?.Price
        );

    /// <summary>Takes in what other nodes were sent.</summary>
    internal void Refresh()
    {
        lock (taking)
        {
            if (store.IsShared)
            {
                day = store.Read(Stored);
            }
        }
    }

    internal TickCounts Take(IReadOnlyList<Tick> trades, IReadOnlyList<Tick> rates)
    {
        var market = markets.Latest();
        return Change(today =>
        {
            var sorter = new TickSorter(market, today.Date, clock.UtcNow, settings.Live.AbsurdFactor);
            var counts = NoCounts();
            foreach (var tick in trades)
            {
                var fate = sorter.TakeTrade(today.Trades, tick);
                counts[(int)fate]++;
            }

            foreach (var tick in rates)
            {
                var fate = sorter.TakeRate(today.Rates, tick);
                counts[(int)fate]++;
            }

            day = today with
            {
                Counts = [.. today.Counts.Zip(counts, (sum, more) => sum + more)],
                HasFeed = today.HasFeed || counts[(int)TickFate.Taken] > 0,
            };
            return ToCounts(counts);
        });
    }

    /// <summary>Takes a price that was doubted after all.</summary>
    /// <returns>False if no price of that security or currency is doubted.</returns>
    internal bool Confirm(string id, double price) =>
        Change(today =>
        {
            var book = today.Trades.ContainsKey(id) ? today.Trades : today.Rates;
            if (!book.TryGetValue(id, out var last) || last.Doubts == 0)
            {
                return false;
            }

            var confirmed = new LastTick(price, last.Time, last.Price, clock.UtcNow);
            return book.TryUpdate(id, confirmed, last);
        });

    /// <summary>Stores what has changed since the last time, if anything has.</summary>
    internal void Save()
    {
        TickSnapshot? snapshot;
        lock (taking)
        {
            snapshot = isUnsaved && Today().HasFeed ? Snapshot() : null;
            isUnsaved = false;
        }

        if (snapshot is not null)
        {
            store.WriteQuietly(db => Replace(db, snapshot));
        }
    }

    private static void Replace(PortalDb db, TickSnapshot snapshot)
    {
        db.TickSnapshots.ExecuteDelete();
        db.TickSnapshots.Add(snapshot);
    }

    private static long[] NoCounts() => new long[Enum.GetValues<TickFate>().Length];

    private static TickCounts ToCounts(long[] counts) =>
        new(
            counts[(int)TickFate.Taken],
            counts[(int)TickFate.Cancelled],
            counts[(int)TickFate.Late],
            counts[(int)TickFate.Duplicate],
            counts[(int)TickFate.Unknown],
            counts[(int)TickFate.Absurd]
        );

    /// <summary>Changes today's ticks: on a shared database in a transaction, and otherwise in memory.</summary>
    private T Change<T>(Func<Day, T> change)
    {
        lock (taking)
        {
            if (store.IsShared)
            {
                return store.WriteAside(Channel.Ticks, db => ChangeStored(db, change));
            }

            isUnsaved = true;
            return change(Today());
        }
    }

    private T ChangeStored<T>(PortalDb db, Func<Day, T> change)
    {
        day = Stored(db);

        // Until this is committed, what is in memory is no stored revision.
        revision = Guid.NewGuid();
        var result = change(Today());
        Replace(db, Snapshot());
        return result;
    }

    private TickSnapshot Snapshot() => new() { Revision = revision, Data = Packed.Pack(Today()) };

    /// <summary>The stored day. It is unpacked only if it is not the one in memory.</summary>
    private Day Stored(PortalDb db)
    {
        var known = revision;
        if (day is not null && db.TickSnapshots.Any(snapshot => snapshot.Revision == known))
        {
            return day;
        }

        var stored = db.TickSnapshots.AsNoTracking().SingleOrDefault();
        if (stored is null)
        {
            revision = Guid.Empty;
            return new Day(DateOnly.MinValue, HasFeed: false, Trades: [], Rates: [], Counts: []);
        }

        revision = stored.Revision;
        return Packed.Unpack<Day>(stored.Data);
    }

    /// <summary>Today's ticks. Those of an earlier day are dropped.</summary>
    private Day Today()
    {
        lock (taking)
        {
            day ??= store.Read(Stored);
            if (day.Date != clock.Today)
            {
                day = new Day(clock.Today, day.HasFeed, Trades: [], Rates: [], NoCounts());
            }

            return day;
        }
    }

    /// <summary>One day's ticks, as they are stored in a snapshot.</summary>
    /// <param name="Counts">One for each <see cref="TickFate"/>.</param>
    private sealed record Day(
        DateOnly Date,
        bool HasFeed,
        ConcurrentDictionary<string, LastTick> Trades,
        ConcurrentDictionary<string, LastTick> Rates,
        long[] Counts
    );
}
