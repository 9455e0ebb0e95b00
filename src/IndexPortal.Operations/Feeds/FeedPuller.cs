using System.Collections.Concurrent;
using System.Net.Sockets;
using IndexPortal.Engine;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;
using Renci.SshNet.Common;

namespace IndexPortal.Operations.Feeds;

/// <summary>Pulls a feed, records how that went, and says when it is due again.</summary>
public sealed partial class FeedPuller(
    PortalSettings settings,
    Store store,
    Intake intake,
    FileVault vault,
    Clock clock,
    ILogger<FeedPuller> log
)
{
    /// <summary>Keeps the doubling of the wait from overflowing. The longest wait is reached well before.</summary>
    private const int MostDoublings = 10;

    private static readonly TimeSpan FirstRetry = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromHours(1);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> turns = new();
    private readonly FeedFetcher fetcher = new(store, intake, vault, clock);

    /// <summary>
    /// When a feed is due: at a retry's time, or else by its schedule. A new feed is due at once, and one that is
    /// switched off never.
    /// </summary>
    internal static DateTime? NextAt(FeedSettings feed, FeedState? state)
    {
        if (!feed.Enabled)
        {
            return null;
        }

        if (state?.LastAttemptAt is not { } lastAttempt)
        {
            return DateTime.MinValue;
        }

        return state.RetryAt ?? feed.NextAfter(lastAttempt);
    }

    /// <summary>Pulls a feed, after any pull of it that this node has under way.</summary>
    /// <returns>Why it failed, or null.</returns>
    internal async Task<string?> PullAsync(string name, CancellationToken stopping)
    {
        var feed = settings.Feeds[name];
        var turn = turns.GetOrAdd(name, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(stopping);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(TimeSpan.FromSeconds(feed.TimeoutSeconds));
        try
        {
            var fetched = await fetcher.FetchAsync(name, feed, timeout.Token);
            SaveSuccess(name, feed, fetched);
            return null;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested && IsFaultOfFeed(error))
        {
            var cause =
                error is OperationCanceledException
                    ? $"no complete answer within {feed.TimeoutSeconds} seconds."
                    : error.Message;
            LogFailure(name, cause);
            SaveFailure(name, cause);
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

    private static FeedState StateOf(PortalDb db, string name) =>
        db.Feeds.Find(name) ?? db.Feeds.Add(new FeedState { Name = name }).Entity;

    private void SaveSuccess(string name, FeedSettings feed, Fetched fetched) =>
        store.Write(db =>
        {
            var state = StateOf(db, name);
            var now = clock.RealUtcNow;
            state.LastAttemptAt = now;
            state.LastSuccessAt = now;
            state.LastError = null;
            state.Failures = 0;
            state.Seen = Packed.Json(fetched.Seen);
            state.RetryAt = fetched.IsUnsettled ? now.AddSeconds(feed.SettleSeconds) : null;
        });

    private void SaveFailure(string name, string cause) =>
        store.Write(db =>
        {
            var state = StateOf(db, name);
            var now = clock.RealUtcNow;
            state.LastAttemptAt = now;
            state.LastError = cause;
            state.Failures++;
            state.RetryAt = now + WaitAfter(state.Failures);
        });

    [LoggerMessage(Level = LogLevel.Warning, Message = "Feed {Feed} failed: {Cause}")]
    private partial void LogFailure(string feed, string cause);
}
