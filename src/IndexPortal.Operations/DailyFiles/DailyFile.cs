using IndexPortal.Engine;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The files that follow a close.</summary>
public enum DailyFileKind
{
    IndexClose,
    IndexOpen,
    ConstituentsClose,
    ConstituentsOpen,
    CorporateActions,
    ProForma,
}

/// <summary>
/// One end-of-day file. A file whose content changes is issued again under the next version, and the old one stays.
/// </summary>
internal sealed class DailyFile
{
    public required string IndexId { get; init; }

    /// <summary>The close that it follows.</summary>
    public DateOnly Date { get; init; }

    public DailyFileKind Kind { get; init; }

    public int Version { get; init; }

    public DateTime IssuedAt { get; init; }

    public required string Hash { get; init; }

    /// <summary>Gzipped CSV.</summary>
    public required byte[] Content { get; init; }
}

/// <summary>An issued file, without its content.</summary>
public sealed record DailyFileEntry(string IndexId, DateOnly Date, DailyFileKind Kind, int Version, DateTime IssuedAt)
{
    public string Name => FormattableString.Invariant($"{IndexId}_{Date.Iso()}_{Kind.Name()}_v{Version}.csv");
}
