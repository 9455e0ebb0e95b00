using System.Text.Json.Serialization;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>New files, and the time by our own clock since which they have been seen as they are.</summary>
internal sealed record Watch(IReadOnlyList<RemoteFile> Files, DateTime Since);

/// <summary>What one pull of a feed leaves for the next.</summary>
internal sealed record FeedMemory
{
    /// <summary>The files that need not be fetched again. They have a column of their own.</summary>
    [JsonIgnore]
    public IReadOnlyList<RemoteFile> Seen { get; init; } = [];

    public Watch? Watch { get; init; }

    /// <summary>The files that were fetched and not applied. The database keeps their content.</summary>
    public IReadOnlyList<FeedFile> Aside { get; init; } = [];

    /// <summary>What the source's lists of checksums have announced, and earlier pulls have dealt with.</summary>
    public IReadOnlyList<Promise> Announced { get; init; } = [];

    /// <summary>A hash of the mappings under which those were tried; null if they are to be tried again.</summary>
    public string? MappingsHash { get; init; }

    /// <summary>The version of the last download.</summary>
    public HttpVersionMark? Version { get; init; }

    /// <summary>Whether the feed was already pulled by the first release, which left no memory.</summary>
    public bool IsFromFirstRelease { get; init; }

    public static FeedMemory Of(FeedState? state)
    {
        var memory = state?.Memory is { } json
            ? Packed.FromJson<FeedMemory>(json)
            : new FeedMemory { IsFromFirstRelease = state?.LastSuccessAt is not null };
        return state is null ? memory : memory with { Seen = Packed.FromJson<List<RemoteFile>>(state.Seen) };
    }

    public void StoreIn(FeedState state)
    {
        state.Seen = Packed.Json(Seen);
        state.Memory = Packed.Json(this);
    }

    public List<FeedFile> Refused() => WithFate(FileFate.Refused);

    public List<FeedFile> Waiting() => WithFate(FileFate.Waiting);

    /// <summary>The refused files that may hold data, and the files that wait for them.</summary>
    public List<FeedFile> Missing() => [.. Refused().Where(file => !Belonging.IsDocument(file)), .. Waiting()];

    /// <summary>Those of them without which a close could go out wrong, whoever brings its prices.</summary>
    public List<FeedFile> HoldingCloses() => Missing().FindAll(Belonging.IsMissedByGate);

    public List<string> KeysGivenUp() => WithFate(FileFate.GivenUp).ConvertAll(file => file.Key);

    /// <summary>The memory in which the refused files with those keys are given up.</summary>
    public FeedMemory GivingUp(IEnumerable<string> keys)
    {
        var chosen = keys.ToHashSet();
        var aside = Aside.Select(file =>
            file.Fate == FileFate.Refused && chosen.Contains(file.Key) ? file with { Fate = FileFate.GivenUp } : file
        );
        return this with { Aside = [.. aside] };
    }

    private List<FeedFile> WithFate(FileFate fate) => [.. Aside.Where(file => file.Fate == fate)];
}
