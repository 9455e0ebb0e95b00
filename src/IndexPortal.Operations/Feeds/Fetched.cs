using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>What came of one look at a feed's source.</summary>
/// <param name="Memory">What the next look needs to know.</param>
internal sealed record Fetched(FeedMemory Memory)
{
    /// <summary>How long the new files must still be watched. If it is given, nothing was fetched.</summary>
    public TimeSpan? Wait { get; init; }

    /// <summary>The files that are new or may have changed.</summary>
    public IReadOnlyList<FeedFile> Files { get; init; } = [];

    /// <summary>The source's own file of mappings, if it has one and there is anything to read.</summary>
    public DeliveredFile? MappingsFile { get; init; }

    /// <summary>The names of all the files that the source has for this feed.</summary>
    public HashSet<string> Offered { get; init; } = [];
}
