using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A file that was received.</summary>
/// <param name="Hash">SHA-256 of its bytes, under which it is kept.</param>
public sealed record DeliveredFile(string Name, string Hash, long Bytes);

/// <summary>What was read from one file of a delivery.</summary>
public sealed record TableSummary(string File, TableKind? Table, int RowsRead, int RowsSkipped);

/// <summary>What a delivery had in it, and what came of reading it.</summary>
/// <param name="Mappings">The mappings that its files were read with, as YAML.</param>
/// <param name="Problems">Why it was refused; empty if it was applied.</param>
public sealed record DeliveryContents(
    IReadOnlyList<DeliveredFile> Files,
    IReadOnlyList<string> Mappings,
    IReadOnlyList<TableSummary> Tables,
    IReadOnlyList<string> Notices,
    IReadOnlyList<string> Problems
);

/// <summary>
/// Files that arrived together, or a value that someone typed. It is applied whole or refused whole, and never changed
/// afterwards.
/// </summary>
public sealed class Delivery
{
    public int Id { get; init; }

    /// <summary>
    /// Its place among the applied deliveries; null if it was refused. The market at version n is deliveries 1 to n.
    /// </summary>
    public int? Version { get; init; }

    /// <summary>
    /// Where it came from: "command line", "simulation", "feed" and its name, or one of the sources in
    /// <see cref="Arrival"/>.
    /// </summary>
    public required string Source { get; init; }

    public required string By { get; init; }

    public DateTime ArrivedAt { get; init; }

    public required string Note { get; init; }

    /// <summary>A hash of its files' names and bytes, and of their mappings.</summary>
    public required string Hash { get; init; }

    /// <summary>The earliest day on which the market is not what it was before; null if it changed nothing.</summary>
    public DateOnly? ChangesFrom { get; init; }

    /// <summary>The last day with a close in the whole market, with this delivery in it.</summary>
    public DateOnly? LastPriceDate { get; init; }

    public required DeliveryContents Contents { get; init; }
}

/// <summary>An applied delivery's rows, apart from its closes.</summary>
internal sealed class DeliveryRows
{
    public int Version { get; init; }

    public required byte[] Tables { get; init; }

    /// <summary>The identifiers that its price blocks refer to by number.</summary>
    public required byte[] PriceColumns { get; init; }
}

/// <summary>
/// One delivery's closes for one day. A row for each close would be some forty times slower to write and read.
/// </summary>
internal sealed class PriceBlock
{
    public int Version { get; init; }

    public DateOnly Date { get; init; }

    public required byte[] Data { get; init; }
}

/// <summary>A note that a file was in an applied delivery, so that a feed does not take it again.</summary>
internal sealed class TakenFile
{
    public required string Identity { get; init; }
}

/// <summary>A mapping that an operator has saved under a name, for uploads and feeds to use.</summary>
public sealed class SavedMapping
{
    public required string Name { get; init; }

    public string Yaml { get; internal set; } = "";

    public string SavedBy { get; internal set; } = "";

    public DateTime SavedAt { get; internal set; }
}
