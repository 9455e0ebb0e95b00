using System.IO.Enumeration;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>What came of fetching a feed.</summary>
/// <param name="Seen">The files that need not be fetched again.</param>
/// <param name="IsUnsettled">Whether nothing was taken because a file may still be being written.</param>
internal sealed record Fetched(List<RemoteFile> Seen, bool IsUnsettled);

/// <summary>Fetches a feed's new files and hands them in as one delivery.</summary>
internal sealed class FeedFetcher(Store store, Intake intake, FileVault vault, Clock clock)
{
    public async Task<Fetched> FetchAsync(string name, FeedSettings feed, CancellationToken cancellation)
    {
        using var source = FeedSource.For(feed);
        var seen = SeenBefore(name);
        var offered = Wanted(await source.ListAsync(cancellation), feed);
        var fresh = offered.FindAll(file => file.Changed is null || !seen.Contains(file));

        // Files that arrive together belong together, so all wait for the last to be written.
        if (fresh.Exists(file => WasJustChanged(file, feed)))
        {
            return new Fetched([.. seen], IsUnsettled: true);
        }

        var received = new List<DeliveredFile>();
        try
        {
            foreach (var file in WithMappingsFile(fresh, offered))
            {
                received.Add(await ReceiveAsync(source, file, cancellation));
            }

            if (fresh.Count > 0 && await HasAnyChangedAsync(source, fresh, cancellation))
            {
                return new Fetched([.. seen], IsUnsettled: true);
            }

            Deliver(name, feed, received);
            return new Fetched(offered, IsUnsettled: false);
        }
        finally
        {
            received.ForEach(vault.Discard);
        }
    }

    /// <summary>Those of the listed files that the feed is set to take, in order of name.</summary>
    private static List<RemoteFile> Wanted(IEnumerable<RemoteFile> listed, FeedSettings feed) =>
        listed
            .Where(file => !MarketReader.IsTemporary(file.Name))
            .Where(file => FileSystemName.MatchesSimpleExpression(feed.Files, file.Name))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();

    /// <summary>The new files, if there are any, and the file of mappings that says how to read them.</summary>
    private static IEnumerable<RemoteFile> WithMappingsFile(List<RemoteFile> fresh, List<RemoteFile> offered) =>
        fresh.Count == 0 ? [] : fresh.Union(offered.Where(file => file.Name == MarketReader.MappingsFile));

    /// <summary>Whether any of the files has changed or gone since it was listed.</summary>
    private static async Task<bool> HasAnyChangedAsync(
        FeedSource source,
        List<RemoteFile> files,
        CancellationToken cancellation
    )
    {
        var listedNow = await source.ListAsync(cancellation);
        return files.Except(listedNow).Any();
    }

    private static bool IsMappingsFile(DeliveredFile file) => file.Name == MarketReader.MappingsFile;

    private static bool WasTaken(PortalDb db, string identity) =>
        db.TakenFiles.Any(taken => taken.Identity == identity);

    private HashSet<RemoteFile> SeenBefore(string name)
    {
        var state = store.Read(db => db.Feeds.SingleOrDefault(stored => stored.Name == name));
        return state is null ? [] : Packed.FromJson<List<RemoteFile>>(state.Seen).ToHashSet();
    }

    private bool WasJustChanged(RemoteFile file, FeedSettings feed) =>
        file.Changed is { } changed
        && (clock.RealUtcNow - changed).Duration() < TimeSpan.FromSeconds(feed.SettleSeconds);

    private async Task<DeliveredFile> ReceiveAsync(FeedSource source, RemoteFile file, CancellationToken cancellation)
    {
        if (file.Bytes > Limits.FileBytes)
        {
            throw FileVault.TooLarge(file.Name);
        }

        await using var content = await source.OpenAsync(file, cancellation);
        return await vault.ReceiveAsync(file.Name, content, cancellation);
    }

    /// <summary>Hands in those of the files that no applied delivery has had, if there are any.</summary>
    private void Deliver(string name, FeedSettings feed, List<DeliveredFile> received)
    {
        var saved = store.Read(db => DeliveryDesk.Saved(db, feed.Mappings));
        var all = new Arrival($"feed {name}", Actors.System, Note: "", received, [.. feed.OwnMappings(), .. saved])
        {
            IsForRealData = true,
        };
        var untaken = store.Read(db =>
            received.FindAll(file => IsMappingsFile(file) || !WasTaken(db, all.Identity(file)))
        );
        if (untaken.TrueForAll(IsMappingsFile))
        {
            return;
        }

        var passedOver = store.Read(db => new WithdrawnData(db).FilesPassedOver(received.Except(untaken)).ToList());
        var arrival = all with { Files = [.. untaken.DistinctBy(all.Identity)], Notices = passedOver };
        var delivery = intake.Take(arrival);
        if (delivery.Version is null)
        {
            throw new FeedException($"delivery {delivery.Id} was refused. {delivery.Contents.Problems[0]}");
        }
    }
}
