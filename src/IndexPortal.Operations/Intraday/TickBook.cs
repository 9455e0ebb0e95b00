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

/// <summary>An instrument's state today.</summary>
/// <param name="Price">Null if it has no tick that stands.</param>
/// <param name="Earlier">The price before that one, to fall back on if it is cancelled.</param>
/// <param name="HeardAt">When its last good tick arrived.</param>
/// <param name="Doubts">Absurd ticks in a row, the last of them at <paramref name="Doubted"/>.</param>
public sealed record LastTick(
    double? Price,
    DateTimeOffset Time,
    double? Earlier,
    DateTime HeardAt,
    int Doubts = 0,
    double Doubted = 0
)
{
    /// <summary>One absurd price is a slip. Several in a row may be a real move, and the price that stands is then no longer live.</summary>
    public bool IsInDoubt => Doubts >= 3;
}

/// <summary>
/// The day's latest prices and rates. Only the last of each is kept, so taking a tick costs one look-up.
/// A portal of one process stores them with each cycle. On a shared database any node can be sent a batch, so each batch is stored before it is answered.
/// </summary>
public sealed class TickBook(PortalSettings settings, Store store, Markets markets, Clock clock)
{
    /// <summary>A sender's clock may be this far ahead of ours.</summary>
    private static readonly TimeSpan Skew = TimeSpan.FromSeconds(30);

    private readonly Lock taking = new();
    private Day? day;
    private Guid revision;
    private bool isUnsaved;

    private enum Fate
    {
        Taken,
        Cancelled,
        Late,
        Duplicate,
        Unknown,
        Absurd,
    }

    /// <summary>A portal that has never had a tick publishes closes only, and does not miss a feed.</summary>
    internal bool HasFeed => Today().HasFeed;

    internal TickCounts Counts => ToCounts(Today().Counts);

    internal IReadOnlyDictionary<string, LastTick> Trades => Today().Trades;

    internal IReadOnlyDictionary<string, LastTick> Rates => Today().Rates;

    /// <summary>Follows the ticks as they come.</summary>
    internal LivePrices Prices() =>
        new(id => day?.Trades.GetValueOrDefault(id)?.Price, currency => day?.Rates.GetValueOrDefault(currency)?.Price);

    /// <summary>Takes in what other nodes were sent.</summary>
    internal void Refresh()
    {
        lock (taking)
        {
            day = store.IsShared ? store.Read(Stored) : day;
        }
    }

    internal TickCounts Take(IReadOnlyList<Tick> trades, IReadOnlyList<Tick> rates)
    {
        var market = markets.Latest();
        return Change(today =>
        {
            var (counts, now) = (new long[Enum.GetValues<Fate>().Length], clock.UtcNow);
            var midnight = Clock.Utc(today.Date, TimeOnly.MinValue);
            foreach (var tick in trades)
            {
                counts[
                    (int)(
                        tick.Id is not null && market.Find(tick.Id) is { } security
                            ? Take(today.Trades, tick, midnight, now, () => security.OpeningGuide(today.Date))
                            : Fate.Unknown
                    )
                ]++;
            }

            foreach (var tick in rates)
            {
                counts[
                    (int)(
                        tick.Id is not null && market.RateOn(tick.Id, today.Date) is { } rate
                            ? Take(today.Rates, tick, midnight, now, () => rate)
                            : Fate.Unknown
                    )
                ]++;
            }

            day = today with
            {
                Counts = [.. today.Counts.Zip(counts, (sum, more) => sum + more)],
                HasFeed = today.HasFeed || counts[(int)Fate.Taken] > 0,
            };
            return ToCounts(counts);
        });
    }

    /// <summary>Takes the price that was doubted after all. False if there is none.</summary>
    internal bool Confirm(string id, double price) =>
        Change(today =>
        {
            var book = today.Trades.ContainsKey(id) ? today.Trades : today.Rates;
            return book.TryGetValue(id, out var last)
                && last.Doubts > 0
                && book.TryUpdate(id, new LastTick(price, last.Time, last.Price, clock.UtcNow), last);
        });

    /// <summary>Stores what has changed since the last time, if anything has.</summary>
    internal void Save()
    {
        TickSnapshot? snapshot;
        lock (taking)
        {
            (snapshot, isUnsaved) = (isUnsaved && Today().HasFeed ? Snapshot() : null, false);
        }

        if (snapshot is not null)
        {
            store.WriteQuietly(db => Replace(db, snapshot));
        }
    }

    private T Change<T>(Func<Day, T> change)
    {
        lock (taking)
        {
            isUnsaved = !store.IsShared;
            return !store.IsShared ? change(Today()) : store.WriteAside(Channel.Ticks, db =>
                {
                    // Until this is committed, what is in memory is no stored revision.
                    (day, revision) = (Stored(db), Guid.NewGuid());
                    var result = change(Today());
                    Replace(db, Snapshot());
                    return result;
                });
        }
    }

    private TickSnapshot Snapshot() => new() { Revision = revision, Data = Packed.Pack(Today()) };

    private static void Replace(PortalDb db, TickSnapshot snapshot)
    {
        db.TickSnapshots.ExecuteDelete();
        db.TickSnapshots.Add(snapshot);
    }

    private Day Stored(PortalDb db)
    {
        var known = revision;
        if (day is not null && db.TickSnapshots.Any(snapshot => snapshot.Revision == known))
        {
            return day;
        }

        var stored = db.TickSnapshots.AsNoTracking().SingleOrDefault();
        revision = stored?.Revision ?? default;
        return stored is null ? new Day(default, false, [], [], []) : Packed.Unpack<Day>(stored.Data);
    }

    private static TickCounts ToCounts(long[] counts) =>
        new(counts[0], counts[1], counts[2], counts[3], counts[4], counts[5]);

    private Fate Take(
        ConcurrentDictionary<string, LastTick> book,
        Tick tick,
        DateTime midnight,
        DateTime now,
        Func<double?> guide
    )
    {
        var last = book.GetValueOrDefault(tick.Id);
        if (tick.Price is not (> 0 and < double.PositiveInfinity) || tick.Time.UtcDateTime > now + Skew)
        {
            return Fate.Absurd;
        }

        var repeats = tick.Time == last?.Time && tick.Price == last.Price;
        if (tick.Cancelled && repeats && last is not null)
        {
            book[tick.Id] = last with { Price = last.Earlier, Earlier = null };
            return Fate.Cancelled;
        }

        // A cancellation of anything but the last price has nothing left to change.
        if (repeats || tick.Cancelled || tick.Time.UtcDateTime < midnight || tick.Time < last?.Time)
        {
            return repeats ? Fate.Duplicate : Fate.Late;
        }

        if (
            (last?.Price ?? guide()) is { } expected
            && Math.Max(tick.Price / expected, expected / tick.Price) > settings.Live.AbsurdFactor
        )
        {
            book[tick.Id] = (last ?? new LastTick(null, default, null, default)) with
            {
                Doubts = (last?.Doubts ?? 0) + 1,
                Doubted = tick.Price,
            };
            return Fate.Absurd;
        }

        book[tick.Id] = new LastTick(tick.Price, tick.Time, last?.Price, now);
        return Fate.Taken;
    }

    private Day Today()
    {
        lock (taking)
        {
            day ??= store.Read(Stored);
            return day =
                day.Date == clock.Today
                    ? day
                    : new Day(clock.Today, day.HasFeed, [], [], new long[Enum.GetValues<Fate>().Length]);
        }
    }

    private sealed record Day(
        DateOnly Date,
        bool HasFeed,
        ConcurrentDictionary<string, LastTick> Trades,
        ConcurrentDictionary<string, LastTick> Rates,
        long[] Counts
    );
}
