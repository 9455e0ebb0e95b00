using System.Collections.Concurrent;
using System.IO.Enumeration;
using System.Net.Sockets;
using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;
using Renci.SshNet.Common;

namespace IndexPortal.Operations.Feeds;

/// <summary>Fetches a feed's new files and hands them in as one delivery.</summary>
public sealed partial class FeedPuller(
    PortalSettings settings,
    Store store,
    Intake intake,
    FileVault vault,
    Clock clock,
    ILogger<FeedPuller> log
)
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromHours(1);
    private readonly ConcurrentDictionary<string, SemaphoreSlim> pulling = new();

    /// <summary>A retry's time, or else the schedule's next after the last attempt; at once for a new feed.</summary>
    internal static DateTime? NextAt(FeedSettings feed, FeedState? state) =>
        !feed.Enabled ? null
        : state?.LastAttemptAt is not { } last ? DateTime.MinValue
        : state.RetryAt ?? feed.NextAfter(last);

    /// <returns>Why it failed, or null.</returns>
    internal async Task<string?> PullAsync(string name, CancellationToken stopping)
    {
        var (feed, turn) = (settings.Feeds[name], pulling.GetOrAdd(name, _ => new SemaphoreSlim(1)));
        await turn.WaitAsync(stopping);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(TimeSpan.FromSeconds(feed.TimeoutSeconds));
        try
        {
            var (seen, waiting) = await FetchAsync(name, feed, timeout.Token);
            Save(name, null, state =>
                (state.Seen, state.RetryAt) = (
                    Packed.Json(seen),
                    waiting ? clock.RealUtcNow.AddSeconds(feed.SettleSeconds) : null
                )
            );
            return null;
        }
        catch (Exception error)
            when (!stopping.IsCancellationRequested
                && error
                    is FeedException
                        or RefusalException
                        or IOException
                        or InvalidDataException
                        or UnauthorizedAccessException
                        or HttpRequestException
                        or SshException
                        or SocketException
                        or OperationCanceledException
            )
        {
            var cause =
                error is OperationCanceledException
                    ? $"no complete answer within {feed.TimeoutSeconds} seconds."
                    : error.Message;
            LogFailure(name, cause);
            Save(name, cause, state =>
                state.RetryAt =
                    clock.RealUtcNow
                    + TimeSpan.FromTicks(
                        Math.Min(LongestRetry.Ticks, FirstRetry.Ticks << Math.Min(state.Failures - 1, 10))
                    )
            );
            return cause;
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<(List<RemoteFile> Seen, bool Waiting)> FetchAsync(
        string name,
        FeedSettings feed,
        CancellationToken cancellation
    )
    {
        using var source = FeedSource.For(feed);
        var seen = Packed
            .FromJson<List<RemoteFile>>(
                store.Read(db => db.Feeds.SingleOrDefault(state => state.Name == name))?.Seen ?? "[]"
            )
            .ToHashSet();
        var offered = (await source.ListAsync(cancellation))
            .Where(file =>
                !MarketReader.IsTemporary(file.Name) && FileSystemName.MatchesSimpleExpression(feed.Files, file.Name)
            )
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        var fresh = offered.FindAll(file => file.Changed is null || !seen.Contains(file));

        // Files that arrive together belong together, so all wait for the last to be written.
        if (
            fresh.Exists(file =>
                file.Changed is { } changed
                && (clock.RealUtcNow - changed).Duration() < TimeSpan.FromSeconds(feed.SettleSeconds)
            )
        )
        {
            return ([.. seen], true);
        }

        var received = new List<DeliveredFile>();
        try
        {
            foreach (
                var file in fresh.Count == 0
                    ? []
                    : fresh.Union(offered.Where(file => file.Name == MarketReader.MappingsFile))
            )
            {
                await using var content =
                    file.Bytes > Limits.FileBytes
                        ? throw FileVault.TooLarge(file.Name)
                        : await source.OpenAsync(file, cancellation);
                received.Add(await vault.ReceiveAsync(file.Name, content, cancellation));
            }

            if (fresh.Count > 0 && fresh.Except(await source.ListAsync(cancellation)).Any())
            {
                return ([.. seen], true);
            }

            Deliver(name, feed, received);
            return (offered, false);
        }
        finally
        {
            received.ForEach(vault.Discard);
        }
    }

    private void Deliver(string name, FeedSettings feed, List<DeliveredFile> received)
    {
        var arrival = new Arrival(
            $"feed {name}",
            Actors.System,
            "",
            received,
            [.. feed.OwnMappings(), .. store.Read(db => DeliveryDesk.Saved(db, feed.Mappings))]
        )
        {
            IsForRealData = true,
        };
        var untaken = store.Read(db =>
            received.FindAll(file =>
                file.Name == MarketReader.MappingsFile
                || !db.TakenFiles.Any(taken => taken.Identity == arrival.Identity(file))
            )
        );
        if (untaken.TrueForAll(file => file.Name == MarketReader.MappingsFile))
        {
            return;
        }

        var passedOver = store.Read(db => new WithdrawnData(db).FilesPassedOver(received.Except(untaken)).ToList());
        var delivery = intake.Take(
            arrival with
            {
                Files = [.. untaken.DistinctBy(arrival.Identity)],
                Notices = passedOver,
            }
        );
        if (delivery.Version is null)
        {
            throw new FeedException($"delivery {delivery.Id} was refused. {delivery.Contents.Problems[0]}");
        }
    }

    private void Save(string name, string? error, Action<FeedState> more) =>
        store.Write(db =>
        {
            var state = db.Feeds.Find(name) ?? db.Feeds.Add(new FeedState { Name = name }).Entity;
            (state.LastAttemptAt, state.LastError, state.Failures) = (
                clock.RealUtcNow,
                error,
                error is null ? 0 : state.Failures + 1
            );
            state.LastSuccessAt = error is null ? state.LastAttemptAt : state.LastSuccessAt;
            more(state);
        });

    [LoggerMessage(Level = LogLevel.Warning, Message = "Feed {Feed} failed: {Cause}")]
    private partial void LogFailure(string feed, string cause);
}
