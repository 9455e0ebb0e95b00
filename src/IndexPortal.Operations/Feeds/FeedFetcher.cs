using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;
using Renci.SshNet.Common;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Fetches the new files of a folder or an SFTP server, once they have been seen to stay as they are.
/// </summary>
internal sealed class FeedFetcher(FeedSettings feed, FileReceiver receiver, Clock clock)
{
    /// <summary>How long a file that is announced, or a checksum file that is likely to come, is waited for.</summary>
    private static readonly TimeSpan ChecksumWait = TimeSpan.FromMinutes(5);

    public async Task<Fetched> FetchAsync(FeedMemory memory, CancellationToken cancellation)
    {
        using var source = FeedSource.For(feed, feed.EntersSubfolders(memory));
        var listing = await ListAsync(source, memory, cancellation);

        var promises = await PromisesAsync(source, listing, memory, cancellation);
        List<Promise> outstanding =
        [
            .. promises.Outstanding(),
            .. await NewVersionsAsync(source, promises, cancellation),
        ];

        // Files that arrive together belong together, so all wait for the last to be written.
        var watching = Watching(listing, memory, outstanding);
        if (watching.Wait > TimeSpan.Zero)
        {
            return watching;
        }

        var fetched = await ReceiveAllAsync(source, listing, memory, cancellation);
        fetched = WithAwaited(fetched, outstanding, promises.ToRemember());
        if (fetched.Files.Count == 0)
        {
            return fetched;
        }

        var afterwards = await ListAsync(source, memory, cancellation);
        return afterwards.Fresh.SequenceEqual(listing.Fresh) ? fetched : Watching(afterwards, memory, outstanding);
    }

    /// <summary>Adds the files that have not come in time. They stay aside until they come or are given up.</summary>
    private static Fetched WithAwaited(Fetched fetched, List<Promise> outstanding, List<Promise> toRemember)
    {
        var missing = outstanding.ConvertAll(announced => announced.AsMissingFile());
        var awaited = fetched.Memory.Refused().Where(file => file.IsAwaited).Concat(missing);
        var outdated = outstanding.Where(announced => announced.IsForNewVersion).Select(announced => announced.Name);
        var current = fetched.Files.ExceptBy(outdated, file => file.Name);
        return fetched with
        {
            Memory = fetched.Memory with { Announced = toRemember },
            Files = [.. current.UnionBy(missing, file => file.Name)],
            Offered = [.. fetched.Offered, .. awaited.Select(file => file.Name)],
        };
    }

    private async Task<Promises> PromisesAsync(
        FeedSource source,
        FeedListing listing,
        FeedMemory memory,
        CancellationToken cancellation
    )
    {
        var news = new List<Promise>();
        foreach (var sign in listing.NewSigns())
        {
            if (MarketReader.FinishedName(sign.Name) is { } name)
            {
                news.Add(new Promise(name, sign.Name, Hash: null));
            }
            else if (await ReceiveWithChecksumsAsync(source, sign, checksums: [], cancellation) is { Data: [var list] })
            {
                var lines = MarketReader.ListedIn(new SourceFile(sign.Name, receiver.PathOf(list)));
                news.AddRange(lines.Select(line => new Promise(line.Name, sign.Name, line.Hash)));
            }
        }

        return new Promises(feed, listing, memory, news);
    }

    /// <summary>The new checksums that their files do not have yet.</summary>
    private async Task<List<Promise>> NewVersionsAsync(
        FeedSource source,
        Promises promises,
        CancellationToken cancellation
    )
    {
        var unmet = new List<Promise>();
        foreach (var (announced, file) in promises.ToVerify())
        {
            var received = await ReceiveWithChecksumsAsync(source, file, checksums: [], cancellation);
            if (
                received.Data is [var data]
                && announced.Hash is { } hash
                && !ListedChecksum.Matches(hash, receiver.PathOf(data))
            )
            {
                unmet.Add(announced with { IsForNewVersion = true });
            }
        }

        return unmet;
    }

    private async Task<FeedListing> ListAsync(FeedSource source, FeedMemory memory, CancellationToken cancellation) =>
        new(await source.ListAsync(cancellation), feed, memory.Seen);

    /// <summary>Starts or goes on watching the new files, and says for how much longer they must not change.</summary>
    private Fetched Watching(FeedListing listing, FeedMemory memory, List<Promise> outstanding)
    {
        if (listing.Fresh.Count == 0)
        {
            return new Fetched(memory with { Watch = null }) { Wait = TimeSpan.Zero };
        }

        var now = clock.RealUtcNow;
        var watch = memory.Watch;
        if (watch is null || watch.Since > now || !watch.Files.SequenceEqual(listing.Fresh))
        {
            watch = new Watch(listing.Fresh, now);
        }

        var needed = TimeSpan.FromSeconds(feed.SettleSeconds);
        var refused = memory.Refused().Select(file => file.Name).ToHashSet();
        var isMoreToCome = outstanding.Count > 0 || listing.AwaitsChecksum(refused) || listing.AwaitsNewVersion();
        if (needed < ChecksumWait && isMoreToCome)
        {
            needed = ChecksumWait;
        }

        var left = watch.Since + needed - now;
        return new Fetched(memory with { Watch = watch }) { Wait = left > TimeSpan.Zero ? left : TimeSpan.Zero };
    }

    private async Task<Fetched> ReceiveAllAsync(
        FeedSource source,
        FeedListing listing,
        FeedMemory memory,
        CancellationToken cancellation
    )
    {
        // A file that could not be fetched is tried each time, since a listing does not show that it may now be read.
        var unreadable = memory.Refused().Where(file => file is { Data.Count: 0, IsAwaited: false });
        var unfetched = unreadable.Select(file => file.Name).ToHashSet();
        var returned = memory.Aside.Where(file => file.IsGone).Select(file => file.Name).ToHashSet();
        var files = new List<FeedFile>();
        foreach (var file in listing.Data)
        {
            if (listing.HasNews(file) || unfetched.Contains(file.Name) || returned.Contains(file.Name))
            {
                var received = await ReceiveWithChecksumsAsync(source, file, listing.ChecksumsOf(file), cancellation);
                files.Add(received with { IsBackdated = listing.IsBackdated(file) });
            }
        }

        var needsMappings = files.Count > 0 || memory.Aside.Count > 0;
        var mappings = needsMappings ? listing.MappingsFile : null;
        return new Fetched(memory with { Seen = listing.DealtWith(), Watch = null })
        {
            Files = files,
            MappingsFile = mappings is null ? null : await ReceiveAsync(source, mappings, cancellation),
            Offered = [.. listing.Data.Select(file => file.Name)],
        };
    }

    /// <summary>Fetches a file. If the fault lies with this one file, it is refused and the pull goes on.</summary>
    private async Task<FeedFile> ReceiveWithChecksumsAsync(
        FeedSource source,
        RemoteFile file,
        List<RemoteFile> checksums,
        CancellationToken cancellation
    )
    {
        var unfetched = new FeedFile(file.Name, Data: [], Checksums: []);
        try
        {
            var data = await ReceiveAsync(source, file, cancellation);
            var received = new List<DeliveredFile>();
            foreach (var checksum in checksums)
            {
                received.Add(await ReceiveAsync(source, checksum, cancellation));
            }

            return new FeedFile(file.Name, [data], received);
        }
        catch (RefusalException refusal)
        {
            return unfetched.Refuse(refusal.Message);
        }
    }

    private async Task<DeliveredFile> ReceiveAsync(FeedSource source, RemoteFile file, CancellationToken cancellation)
    {
        if (file.Fault is not null)
        {
            throw new RefusalException(file.Fault);
        }

        if (file.Bytes > Limits.FileBytes)
        {
            throw FileVault.TooLarge(file.Name);
        }

        await using var content = await OpenAsync(source, file, cancellation);
        return await receiver.ReceiveAsync(file.Name, content, cancellation);
    }

    private static async Task<Stream> OpenAsync(FeedSource source, RemoteFile file, CancellationToken cancellation)
    {
        try
        {
            return await source.OpenAsync(file, cancellation);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or SftpPermissionDeniedException)
        {
            throw new RefusalException($"{file.Name} may not be read by the portal. Have its permissions changed.");
        }
    }
}
