using System.Text.Json.Serialization;

namespace IndexPortal.Operations.Intraday;

/// <summary>The status that is published with a live level.</summary>
public enum LiveStatus
{
    [JsonStringEnumMemberName("pre-opening")]
    PreOpening,
    Open,

    /// <summary>Calculated, but not to be relied on.</summary>
    Indicative,

    Suspended,
    Closed,
}

/// <summary>One published level of the day. It is never rewritten.</summary>
public sealed class LiveTick
{
    public required string Series { get; init; }

    public DateTime Time { get; init; }

    public double Level { get; init; }

    public LiveStatus Status { get; init; }
}

/// <summary>
/// A series' official open on one day, and its high and low over the levels that had the status open.
/// The day's close is not kept here: it is the published level.
/// </summary>
internal sealed record DayRange
{
    public required string Series { get; init; }

    public DateOnly Date { get; init; }

    public double Open { get; init; }

    public double High { get; init; }

    public double Low { get; init; }

    public DateTime OpenedAt { get; init; }
}

/// <summary>What an operator can do to an index's live publication.</summary>
public enum Intervention
{
    None,
    DelayOpening,
    Suspend,
    MarkIndicative,
}

/// <summary>What an operator has decided about one index's publication. It ends with the day.</summary>
internal sealed class PublicationControl
{
    public required string IndexId { get; init; }

    public DateOnly Date { get; init; }

    public Intervention Intervention { get; set; }

    public string Reason { get; set; } = "";
}

/// <summary>
/// The day's last prices and counts, so that a restart resumes. There is one row, once any tick has ever come.
/// </summary>
internal sealed class TickSnapshot
{
    public int Id { get; init; } = 1;

    /// <summary>Tells a node whether what it has in memory is this.</summary>
    public Guid Revision { get; init; }

    public required byte[] Data { get; init; }
}

/// <summary>
/// The last cycle's statuses, for the nodes that did not run it. There is one row, and only on a shared database.
/// </summary>
internal sealed class LiveEdition
{
    public int Id { get; init; } = 1;

    public DateTime Time { get; init; }

    public required byte[] Readings { get; init; }
}
