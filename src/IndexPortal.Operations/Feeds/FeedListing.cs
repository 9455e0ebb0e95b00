using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>The files in a folder that a feed is set to take, each with its checksum files.</summary>
internal sealed class FeedListing
{
    private static readonly string[] ChecksumExtensions =
    [
        ".MD5",
        ".SHA1",
        ".SHA256",
        ".SHA512",
        ".MD5SUM",
        ".SHA1SUM",
        ".SHA256SUM",
        ".SHA512SUM",
    ];

    /// <summary>The checksum files, by their names without that extension.</summary>
    private readonly ILookup<string, RemoteFile> checksums;

    /// <summary>A sign that is this much older than the newest file, by the source's clock, is a leftover.</summary>
    private static readonly TimeSpan LeftoverAge = TimeSpan.FromDays(4);

    private readonly HashSet<RemoteFile> seen;

    /// <summary>For each kind of data file, the latest time of one that was dealt with.</summary>
    private readonly Dictionary<string, DateTime?> newestSeen;

    /// <summary>The unfinished transfers, and the checksum files that belong to no one data file.</summary>
    private readonly List<RemoteFile> signs;

    /// <param name="seenBefore">The files that earlier pulls have dealt with.</param>
    public FeedListing(IReadOnlyList<RemoteFile> listed, FeedSettings feed, IEnumerable<RemoteFile> seenBefore)
    {
        seen = [.. seenBefore];
        newestSeen = seen.Where(file => !MarketReader.IsChecksum(file.Name) && !MarketReader.IsTemporary(file.Name))
            .GroupBy(file => KindOf(file.Name))
            .ToDictionary(kind => kind.Key, kind => kind.Max(file => file.Changed));
        var files = listed
            .Where(file => !MarketReader.IsTemporary(file.Name))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        checksums = files.Where(IsChecksum).ToLookup(file => WithoutExtension(file.Name));
        var wanted = files.FindAll(file => !IsChecksum(file) && IsWanted(file, feed));
        MappingsFile = wanted.Find(file => file.Name == MarketReader.MappingsFile);
        Data = wanted.FindAll(file => file != MappingsFile);
        All = [.. wanted, .. Data.SelectMany(ChecksumsOf).Distinct()];
        Fresh = All.FindAll(IsFresh);
        Finished = files;
        var unfinished = listed.Where(file => MarketReader.FinishedName(file.Name) is not null);
        var lists = files.Where(file => MarketReader.IsChecksum(file.Name)).Except(Data.SelectMany(ChecksumsOf));
        signs = [.. unfinished, .. lists];
    }

    /// <summary>Every file of the source that is not temporary, whether or not the feed takes it.</summary>
    public List<RemoteFile> Finished { get; }

    public RemoteFile? MappingsFile { get; }

    /// <summary>The files that are neither checksums nor mappings.</summary>
    public List<RemoteFile> Data { get; }

    /// <summary>All the files. A checksum file is not among them until its data file has come.</summary>
    public List<RemoteFile> All { get; }

    /// <summary>Those that are new or have changed.</summary>
    public List<RemoteFile> Fresh { get; }

    /// <summary>
    /// The new signs that a file may be still to come. They count only once there is something to hold back.
    /// </summary>
    public List<RemoteFile> NewSigns()
    {
        if (Fresh.Count == 0)
        {
            return [];
        }

        var newest = Fresh.Max(file => file.Changed);
        return signs.FindAll(sign => IsFresh(sign) && sign.Fault is null && !IsLeftover(sign));

        bool IsLeftover(RemoteFile sign) => newest - sign.Changed > LeftoverAge;
    }

    /// <summary>The files that need no second look once this listing is dealt with.</summary>
    public List<RemoteFile> DealtWith() => [.. All.Union(signs.Where(sign => Fresh.Count > 0 || !IsFresh(sign)))];

    /// <summary>The checksum files of prices.csv, such as prices.csv.md5 and prices.md5.</summary>
    public List<RemoteFile> ChecksumsOf(RemoteFile file) =>
        [.. checksums[file.Name].Union(checksums[WithoutExtension(file.Name)])];

    /// <summary>Whether a data file, or a checksum file of it, is new or has changed.</summary>
    public bool HasNews(RemoteFile file) => IsFresh(file) || ChecksumsOf(file).Exists(IsFresh);

    /// <summary>Whether a file of its kind that was dealt with before was written later than this new one.</summary>
    public bool IsBackdated(RemoteFile file) =>
        IsFresh(file) && newestSeen.TryGetValue(KindOf(file.Name), out var newest) && file.Changed < newest;

    /// <summary>Whether a checksum file was rewritten and its data file is still to follow.</summary>
    public bool AwaitsNewVersion()
    {
        var seenNames = seen.Select(file => file.Name).ToHashSet();
        var ofUnchanged = Data.Where(file => !IsFresh(file)).SelectMany(ChecksumsOf);
        return ofUnchanged.Any(checksum => IsFresh(checksum) && seenNames.Contains(checksum.Name));
    }

    /// <summary>
    /// Whether a checksum file is likely still to come. That is so if a file was rewritten and its checksum file was
    /// not, and if a new file has none although files with a name like it have had one.
    /// </summary>
    /// <param name="refused">The names of the refused files. One may be sent again to fit the checksum it has.</param>
    public bool AwaitsChecksum(HashSet<string> refused)
    {
        var seenNames = seen.Select(file => file.Name).ToHashSet();
        var usual = seen.Where(IsChecksum).Select(file => WithoutExtension(file.Name));
        var kinds = usual.Concat(checksums.Select(group => group.Key)).Select(WithoutDigits).ToHashSet();
        return Data.Where(IsFresh).Any(Awaits);

        bool Awaits(RemoteFile file)
        {
            var own = ChecksumsOf(file);
            if (own.Count > 0)
            {
                return seenNames.Contains(file.Name) && !refused.Contains(file.Name) && !own.TrueForAll(IsFresh);
            }

            var kind = WithoutDigits(file.Name);
            return kinds.Contains(kind) || kinds.Contains(WithoutExtension(kind));
        }
    }

    /// <summary>A subfolder that could not be listed is wanted too, since it may hold any file.</summary>
    private static bool IsWanted(RemoteFile file, FeedSettings feed) =>
        file.Name.EndsWith('/') || feed.Takes(file.Name);

    private static bool IsChecksum(RemoteFile file) =>
        ChecksumExtensions.Contains(Path.GetExtension(file.Name).ToUpperInvariant());

    /// <summary>What a file's versions share, wherever they lie: its table, or else its undated name.</summary>
    private static string KindOf(string path)
    {
        var name = Path.GetFileName(path);
        return Belonging.TablesByName(name) is [var table] ? $"{table}" : WithoutDigits(name);
    }

    private static string WithoutExtension(string name) => name[..^Path.GetExtension(name).Length];

    private static string WithoutDigits(string name) => string.Concat(name.Where(letter => !char.IsDigit(letter)));

    private bool IsFresh(RemoteFile file) => !seen.Contains(file);
}
