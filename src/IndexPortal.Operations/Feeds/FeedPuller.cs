using System.Collections.Concurrent;
using System.Net.Sockets;
using IndexPortal.Engine;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;
using Renci.SshNet.Common;

namespace IndexPortal.Operations.Feeds;

/// <summary>Waits for a time, within a pull.</summary>
internal delegate Task Pause(TimeSpan time, CancellationToken cancellation);

/// <summary>Pulls a feed, records how that went, and says when it is due again.</summary>
public sealed partial class FeedPuller(
    PortalSettings settings,
    Store store,
    Intake intake,
    Markets markets,
    FileVault vault,
    Clock clock,
    ILogger<FeedPuller> log
)
{
    /// <summary>Keeps the doubling of the wait from overflowing. The longest wait is reached well before.</summary>
    private const int MostDoublings = 10;

    private static readonly TimeSpan FirstRetry = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromHours(1);

    /// <summary>The longest that a pull waits for files to settle. A longer wait is left to a later pull.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(2);

    /// <summary>Is added to a pause, since a timer can end a little before the clock has got there.</summary>
    private static readonly TimeSpan PauseMargin = TimeSpan.FromMilliseconds(100);

    /// <summary>How often, whatever its schedule, a feed looks whether a refused file has been mended.</summary>
    private static readonly TimeSpan LookForMendEvery = TimeSpan.FromMinutes(15);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> turns = new();

    /// <summary>How a pull waits. A test lets its own clock pass instead.</summary>
    internal Pause Pause { get; set; } = Task.Delay;

    /// <summary>
    /// When a feed is due: at a retry's time, or else by its schedule. A new feed and one that an operator has asked
    /// for are due at once, and one that is switched off never.
    /// </summary>
    internal static DateTime? NextAt(FeedSettings feed, FeedState? state)
    {
        if (!feed.Enabled)
        {
            return null;
        }

        if (state?.LastAttemptAt is not { } lastAttempt || state.IsRequested)
        {
            return DateTime.MinValue;
        }

        return state.RetryAt ?? feed.NextAfter(lastAttempt);
    }

    internal static FeedState StateOf(PortalDb db, string name) =>
        db.Feeds.Find(name) ?? db.Feeds.Add(new FeedState { Name = name }).Entity;

    /// <summary>Pulls a feed, after any pull of it that this node has under way.</summary>
    /// <returns>Why it failed or which of its data is set aside; null if neither is so.</returns>
    internal async Task<string?> PullAsync(string name, CancellationToken stopping)
    {
        var feed = settings.Feeds[name];
        var turn = turns.GetOrAdd(name, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(stopping);
        try
        {
            var fetched = await FetchAsync(name, feed, Begin(name), stopping);
            if (fetched.Wait is { } wait && wait <= LongestPause)
            {
                await Pause(wait + PauseMargin, stopping);
                fetched = await FetchAsync(name, feed, WithDecisions(name, fetched.Memory), stopping);
            }

            return DescribeMissing(SaveSuccess(name, feed, fetched));
        }
        catch (Exception error) when (!stopping.IsCancellationRequested && IsFaultOfFeed(error))
        {
            var cause =
                error is OperationCanceledException
                    ? $"no complete answer within {feed.TimeoutSeconds} seconds."
                    : error.Message;
            LogFailure(name, cause);
            SaveFailure(name, cause, (error as FeedException)?.RetryAfter);
            return cause;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Whether an error lies with the source or its files, rather than with the portal.</summary>
    private static bool IsFaultOfFeed(Exception error) =>
        error
            is FeedException
                or RefusalException
                or IOException
                or InvalidDataException
                or UnauthorizedAccessException
                or HttpRequestException
                or SshException
                or SocketException
                or OperationCanceledException;

    /// <summary>The wait after that many failures in a row. It doubles with each, up to a limit.</summary>
    private static TimeSpan WaitAfter(int failures)
    {
        var doublings = Math.Min(failures - 1, MostDoublings);
        var wait = TimeSpan.FromTicks(FirstRetry.Ticks << doublings);
        return wait < LongestRetry ? wait : LongestRetry;
    }

    private static string? DescribeMissing(FeedMemory memory)
    {
        var missing = memory.Missing();
        return missing.Count == 0 ? null : $"it has set aside {Words.Some(missing.Select(file => file.Name))}.";
    }

    /// <summary>When to pull ahead of the schedule after a pull that went well; null if there is no need.</summary>
    private static DateTime? LookAgainAt(FeedSettings feed, Fetched fetched, FeedMemory memory, DateTime now)
    {
        if (fetched.Wait is { } wait)
        {
            return now + (wait < FirstRetry ? wait : FirstRetry);
        }

        var soon = now + LookForMendEvery;
        var isScheduledSooner = feed.NextAfter(now) <= soon;
        return memory.Missing().Count == 0 || isScheduledSooner ? null : soon;
    }

    /// <summary>
    /// Gives what the last pull left, and takes up an operator's request. A request that comes from now on is left
    /// standing, since this pull may have looked too early for it.
    /// </summary>
    private FeedMemory Begin(string name)
    {
        var stored = Stored(name);
        if (stored is not { IsRequested: true })
        {
            return FeedMemory.Of(stored);
        }

        return store.Write(db =>
        {
            var state = StateOf(db, name);
            state.IsRequested = false;

            // It stays due, in case this pull never ends.
            state.RetryAt = clock.RealUtcNow;
            var memory = FeedMemory.Of(state) with { MappingsHash = null, Version = null };
            memory.StoreIn(state);
            return memory;
        });
    }

    private FeedState? Stored(string name) => store.Read(db => db.Feeds.SingleOrDefault(state => state.Name == name));

    /// <summary>The memory with whatever an operator has given up since it was read.</summary>
    private FeedMemory WithDecisions(string name, FeedMemory memory) =>
        memory.GivingUp(FeedMemory.Of(Stored(name)).KeysGivenUp());

    private async Task<Fetched> FetchAsync(
        string name,
        FeedSettings feed,
        FeedMemory memory,
        CancellationToken stopping
    )
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(TimeSpan.FromSeconds(feed.TimeoutSeconds));
        using var receiver = new FileReceiver(vault);
        var fetched = feed.Url is { } url
            ? await new HttpFetcher(new Uri(url), feed, receiver, clock, Pause).FetchAsync(memory, timeout.Token)
            : await new FeedFetcher(feed, receiver, clock).FetchAsync(memory, timeout.Token);
        if (fetched.Wait is not null)
        {
            return fetched;
        }

        var deliveries = new FeedDeliveries(store, intake, markets, name, feed, fetched.MappingsFile);
        return fetched with { Memory = new FeedSorter(deliveries, vault, clock).Sort(fetched) };
    }

    private FeedMemory SaveSuccess(string name, FeedSettings feed, Fetched fetched) =>
        store.Write(db =>
        {
            var state = StateOf(db, name);
            var now = clock.RealUtcNow;
            var before = FeedMemory.Of(state);
            var memory = fetched.Memory.GivingUp(before.KeysGivenUp());
            memory.StoreIn(state);
            RecordHolds(db, name, before.HoldingCloses(), memory.HoldingCloses());
            state.LastAttemptAt = now;
            state.LastSuccessAt = now;
            state.LastError = null;
            state.Failures = 0;
            state.RetryAt = LookAgainAt(feed, fetched, memory, now);
            return memory;
        });

    /// <summary>
    /// Audits a change in the files that hold closes. That entry is also what has a stopped index looked at again.
    /// </summary>
    private void RecordHolds(PortalDb db, string name, List<FeedFile> before, List<FeedFile> now)
    {
        if (HashOf(before) == HashOf(now))
        {
            return;
        }

        var files = now.Count == 0 ? "none" : Words.Some(now.Select(file => file.Name));
        db.Record(clock, Actors.System, "feed.holds_changed", name, $"Set-aside files that can hold a close: {files}");

        static string HashOf(List<FeedFile> files) =>
            Packed.Hash(files.Select(file => Packed.Hash(file.Key, file.Concerns)).Order(StringComparer.Ordinal));
    }

    /// <param name="retryAfter">How long the server has asked to be left alone, if it has.</param>
    private void SaveFailure(string name, string cause, TimeSpan? retryAfter) =>
        store.Write(db =>
        {
            var state = StateOf(db, name);
            var now = clock.RealUtcNow;
            state.LastAttemptAt = now;
            state.LastError = cause;
            state.Failures++;
            var wait = WaitAfter(state.Failures);
            state.RetryAt = now + (retryAfter > wait ? retryAfter : wait);
        });

    [LoggerMessage(Level = LogLevel.Warning, Message = "Feed {Feed} failed: {Cause}")]
    private partial void LogFailure(string feed, string cause);
}
