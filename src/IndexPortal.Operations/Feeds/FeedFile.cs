using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>Where a feed's file stands until it is applied.</summary>
internal enum FileFate
{
    /// <summary>It has just been fetched.</summary>
    New,

    Refused,

    /// <summary>It is not applied, because a refused file belongs to it.</summary>
    Waiting,

    /// <summary>It was refused, and an operator has decided to do without it.</summary>
    GivenUp,
}

/// <summary>A feed's data file with its checksum files. It is applied or set aside as one.</summary>
/// <param name="Data">The file, or each of its pages. It is empty if the file could not be fetched.</param>
internal sealed record FeedFile(string Name, IReadOnlyList<DeliveredFile> Data, IReadOnlyList<DeliveredFile> Checksums)
{
    public FileFate Fate { get; init; }

    /// <summary>Why it is not applied.</summary>
    public string? Cause { get; init; }

    /// <summary>The delivery in which it was refused, if there is one.</summary>
    public int? DeliveryId { get; init; }

    /// <summary>The tables that it holds; empty if that is not known.</summary>
    public IReadOnlyList<TableKind> Tables { get; init; } = [];

    /// <summary>When it came or, if it replaces a file that was set aside, when that did.</summary>
    public DateTime Since { get; init; }

    /// <summary>When it was refused, if it had only been waiting until then.</summary>
    public DateTime? RefusedAt { get; init; }

    /// <summary>Whether the source has announced it and not delivered it.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>The pull that it came with, and those of the files that it replaces.</summary>
    public IReadOnlyList<Guid> Pulls { get; init; } = [];

    /// <summary>The data version at the time it came.</summary>
    public int Version { get; init; }

    /// <summary>
    /// Whether the source no longer has it. It is then never applied: the vendor may have taken it back.
    /// </summary>
    public bool IsGone { get; init; }

    /// <summary>Whether the source dates it before a file of its kind that the feed had already.</summary>
    public bool IsBackdated { get; init; }

    /// <summary>What it is about, while it is aside; null if that cannot be told, and it may be anything.</summary>
    public IReadOnlyList<Concern>? Concerns { get; init; }

    /// <summary>A hash of its name and content.</summary>
    public string Key => Packed.Hash(Name, Data, Checksums);

    public IEnumerable<DeliveredFile> Parts() => Data.Concat(Checksums);

    public FeedFile Refuse(string cause, int? deliveryId = null) =>
        this with
        {
            Fate = FileFate.Refused,
            Cause = cause,
            DeliveryId = deliveryId,
        };
}
