using IndexPortal.Engine.Gating;

namespace IndexPortal.Operations.Closing;

/// <summary>What became of one calculation of a live close.</summary>
public enum GateStatus
{
    /// <summary>It was clean, and went out by itself.</summary>
    Passed,

    /// <summary>It is not out: it waits for data, for a decision on a finding, or for a second person.</summary>
    Open,

    /// <summary>A second person has let it go out.</summary>
    Released,

    /// <summary>A second person has refused it, and the index team must mend its data.</summary>
    SentBack,

    /// <summary>The close was calculated again with another result.</summary>
    Replaced,
}

/// <summary>What the gate said of one calculation of a live close, and what became of it.</summary>
public sealed class GateRecord
{
    public int Id { get; init; }

    public required string IndexId { get; init; }

    public DateOnly Date { get; init; }

    public Verdict Verdict { get; internal set; } = new(default, [], [], []);

    /// <summary>
    /// A hash of the levels and the causes. A release is for one fingerprint, so it covers no other level.
    /// </summary>
    public required string Fingerprint { get; init; }

    /// <summary>The last version of the data on which the close came out so.</summary>
    public int DataVersion { get; internal set; }

    /// <summary>The serious findings that must be decided before it can go out; null if there are none.</summary>
    public string? Findings { get; internal set; }

    public GateStatus Status { get; internal set; }

    public DateTime RaisedAt { get; init; }

    public string? DecidedBy { get; internal set; }

    public DateTime? DecidedAt { get; internal set; }

    public string? Comment { get; internal set; }

    /// <summary>What the audit log calls this close.</summary>
    internal string Subject => $"close {Id} ({IndexId}, {Engine.Words.Iso(Date)})";
}
