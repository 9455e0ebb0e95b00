using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Starting;

/// <summary>Delivers the folder of data that the portal was started with, as history.</summary>
internal sealed class FolderLoader(Store store, Intake intake, FileVault vault)
{
    private const string Source = "command line";

    /// <summary>Delivers the files that are new, or have changed since an earlier start.</summary>
    /// <returns>The delivery's notices.</returns>
    public async Task<IReadOnlyList<string>> LoadAsync(string folder, StartRequest request, CancellationToken stopping)
    {
        var received = await ReceiveAsync(folder, stopping);
        var arrival = new Arrival(Source, Actors.Console, Note: "", received, request.Mappings)
        {
            Defaults = request.Defaults,
            IsHistory = true,
            IsForRealData = true,
        };
        var wanted = WithoutBystanders(arrival);
        var delivery = DeliverFresh(wanted);
        received.ForEach(vault.Discard);
        if (delivery is { Version: null })
        {
            throw new RefusalException(delivery.Contents.Problems);
        }

        ExtendBackFills();
        return delivery?.Contents.Notices ?? wanted.Notices;
    }

    private static bool WasTaken(PortalDb db, Arrival arrival, DeliveredFile file)
    {
        var identity = arrival.Identity(file);
        return db.TakenFiles.Any(taken => taken.Identity == identity);
    }

    /// <summary>Copies the folder's files into the vault, leaving out the home if it lies inside the folder.</summary>
    private async Task<List<DeliveredFile>> ReceiveAsync(string folder, CancellationToken stopping)
    {
        var home = Path.GetFullPath(store.Home.Folder) + Path.DirectorySeparatorChar;
        var received = new List<DeliveredFile>();
        foreach (var file in MarketReader.FilesIn(folder))
        {
            if (Path.GetFullPath(file.Path).StartsWith(home, StringComparison.Ordinal))
            {
                continue;
            }

            if (new FileInfo(file.Path).Length > Limits.FileBytes)
            {
                throw FileVault.TooLarge(file.Name);
            }

            await using var content = File.OpenRead(file.Path);
            received.Add(await vault.ReceiveAsync(file.Name, content, stopping));
        }

        return received;
    }

    /// <summary>
    /// Leaves out the archives and exports that only lie beside the folder's tables. A later start delivers just the
    /// fresh files, and among those the reader could not tell.
    /// </summary>
    private Arrival WithoutBystanders(Arrival arrival)
    {
        var files = arrival.Files.Select(vault.Open).ToList();
        var bystanders = new MarketReader(arrival.Mappings).BystandersAmong(files);
        return arrival with
        {
            Files = [.. arrival.Files.Where(file => !bystanders.ContainsKey(file.Name))],
            Notices = [.. bystanders.Values],
        };
    }

    /// <summary>Delivers the files that were not taken before. The result is null if there is nothing to do.</summary>
    private Delivery? DeliverFresh(Arrival arrival)
    {
        var fresh = store.Read(db => arrival.Files.Where(file => !WasTaken(db, arrival, file)).ToList());
        var hasData = store.Read(Markets.LatestVersion) > 0;
        if (fresh.Count == 0 && hasData)
        {
            return null;
        }

        // The mappings say how to read the fresh files, so they come along even if they have not changed.
        var mappings = arrival.Files.Where(file => file.Name == MarketReader.MappingsFile);

        // So does a fresh file's checksum: if that is unchanged, it no longer fits, and the file is refused.
        var checksums = arrival.Files.Where(file => IsChecksumOfAny(file, fresh));
        return intake.Take(arrival with { Files = [.. fresh.Union(mappings).Union(checksums)] });
    }

    /// <summary>
    /// Lets the back-fill run to the last price in the folder, for each index that has had no live close. History that
    /// has grown is still history.
    /// </summary>
    private void ExtendBackFills()
    {
        var last = store.Read(db =>
            db.Deliveries.Where(delivery => delivery.Source == Source).Max(delivery => delivery.LastPriceDate)
        );
        store.Write(db =>
        {
            var notYetLive = db
                .Indices.Where(index => index.ClosedThrough == null || index.ClosedThrough <= index.BackFillThrough)
                .Where(index => index.CeasedOn == null && index.BackFillThrough < last)
                .ToList();
            foreach (var index in notYetLive)
            {
                index.BackFillThrough = last.GetValueOrDefault();
            }
        });
    }

    /// <summary>Whether a file is named after one of some files, as prices.md5 is, or lists one.</summary>
    private bool IsChecksumOfAny(DeliveredFile checksum, List<DeliveredFile> files)
    {
        if (!MarketReader.IsChecksum(checksum.Name))
        {
            return false;
        }

        var listed = MarketReader.ListedIn(vault.Open(checksum)).Select(line => line.Name);
        var names = listed.Append(Stem(checksum.Name)).ToHashSet();
        return files.Exists(file => names.Contains(file.Name) || names.Contains(Stem(file.Name)));

        static string Stem(string name) => Path.ChangeExtension(name, extension: null);
    }
}
