using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>A sign that a file belongs with the others: its unfinished transfer, or a checksum for it.</summary>
/// <param name="Sign">The name of the transfer or of the checksum file.</param>
/// <param name="Hash">The checksum; null for a transfer.</param>
internal sealed record Promise(string Name, string Sign, string? Hash)
{
    /// <summary>Whether a file of that name is there, with other content than is announced.</summary>
    public bool IsForNewVersion { get; init; }

    /// <summary>The announced file, refused for not having come. What depends on it then waits.</summary>
    public FeedFile AsMissingFile()
    {
        var file = new FeedFile(Name, Data: [], Checksums: [])
        {
            IsAwaited = true,
            Tables = Belonging.TablesByName(Name),
        };
        if (IsForNewVersion)
        {
            return file.Refuse(
                $"{Name} does not match its new checksum in {Sign}, so its new version has not come. "
                    + "Have the vendor send it."
            );
        }

        var evidence = Hash is null ? "is an unfinished transfer of it" : "has a checksum for it";
        return file.Refuse($"{Name} has not come, although {Sign} {evidence}. Have the vendor send it.");
    }
}

/// <summary>What the new signs in a listing announce, and which of those files have not come.</summary>
internal sealed class Promises(FeedSettings feed, FeedListing listing, FeedMemory memory, List<Promise> news)
{
    /// <summary>The announced files that a close may need, and that have neither come nor been set aside.</summary>
    public List<Promise> Outstanding()
    {
        var aside = memory.Missing().Select(file => file.Name).ToHashSet();
        var others = listing.Finished.Where(file => !MarketReader.IsChecksum(file.Name));
        var present = others.SelectMany(file => NamesOf(file.Name)).ToHashSet();
        var finished = listing.Finished.ToDictionary(file => file.Name);
        var unmet = news.Except(memory.Announced).Where(announced => !HasCome(announced));
        var needed = unmet.Where(announced => !aside.Contains(announced.Name) && IsNeeded(announced));
        return [.. needed.DistinctBy(announced => announced.Name).OrderBy(file => file.Name, StringComparer.Ordinal)];

        // A transfer may be about to replace the file of the day before.
        bool HasCome(Promise announced) =>
            announced.Hash is null
                ? finished.TryGetValue(announced.Name, out var file) && listing.HasNews(file)
                : present.Contains(Path.GetFileName(announced.Name));
    }

    /// <summary>
    /// The new checksums of needed files that are there, each with its file. A file that was written after its list is
    /// left out, since the list may be about the version before. Of a list's lines for one file, the last counts.
    /// </summary>
    public List<(Promise Announced, RemoteFile File)> ToVerify()
    {
        var aside = memory.Missing().Select(file => file.Name).ToHashSet();
        var finished = listing.Finished.ToDictionary(file => file.Name);
        var latest = news.GroupBy(announced => (announced.Name, announced.Sign)).Select(lines => lines.Last());
        return
        [
            .. from announced in latest.Except(memory.Announced)
            where announced.Hash is not null && !aside.Contains(announced.Name) && IsNeeded(announced)
            let file = finished.GetValueOrDefault(announced.Name)
            where file is not null && file.Changed <= finished[announced.Sign].Changed
            select (announced, file),
        ];
    }

    /// <summary>The checksums that a later pull must know, since a list can go on naming files that are gone.</summary>
    public List<Promise> ToRemember()
    {
        var unchanged = listing.Finished.Select(file => file.Name).Except(news.Select(file => file.Sign)).ToHashSet();
        var kept = memory.Announced.Where(announced => unchanged.Contains(announced.Sign));
        return [.. kept, .. news.Where(announced => announced.Hash is not null)];
    }

    /// <summary>What a checksum may call a file. It may give another folder, or leave out the extension.</summary>
    private static string[] NamesOf(string path) => [Path.GetFileName(path), Path.GetFileNameWithoutExtension(path)];

    /// <summary>Whether the feed would take the file, and a close could go out wrong without it.</summary>
    private bool IsNeeded(Promise announced)
    {
        var name = announced.Name;
        var isInReach = feed.EntersSubfolders(memory) || !name.Contains('/');
        var isTaken = isInReach && feed.Takes(name);
        var isData = Path.HasExtension(name) && !MarketReader.IsChecksum(name) && !MarketReader.IsTemporary(name);
        return isTaken && isData && Belonging.HoldsEveryClose(announced.AsMissingFile());
    }
}
