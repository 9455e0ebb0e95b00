using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Exceptions;

/// <summary>What has become of a request for an exception.</summary>
public enum ExceptionStatus
{
    Pending,
    Approved,
    Rejected,
    Withdrawn,
    Expired,
}

/// <summary>A constituent with its name and its weight.</summary>
public sealed record NamedWeight(string Id, string Name, double Weight);

/// <summary>Where an index ends up, or why it stops.</summary>
/// <param name="Level">The level of its first series.</param>
public sealed record Outlook(IReadOnlyList<NamedWeight> Constituents, double? Waci, double? Level, string? Stops)
{
    /// <summary>The objective and the limits of the last optimisation on the way; null if there was none.</summary>
    public ExplainedOptimisation? Optimisation { get; init; }
}

/// <summary>An exception's result beside the rules' own, worked forward on the last closes.</summary>
/// <param name="On">The day that both results are for.</param>
/// <param name="Fingerprint">A hash of all this and its inputs. An approval names the one that was shown.</param>
public sealed record ExceptionEffect(
    DateOnly ClosesOf,
    DateOnly On,
    Outlook ByRules,
    Outlook WithException,
    string Fingerprint
);

/// <summary>A departure from the rules: an operator asks for it, and the supervisor decides.</summary>
public sealed class ExceptionRequest
{
    public int Id { get; init; }

    public required string IndexId { get; init; }

    public int? ReviewId { get; init; }

    public required Ruling Ruling { get; init; }

    public required string RequestedBy { get; init; }

    public DateTime RequestedAt { get; init; }

    public ExceptionStatus Status { get; internal set; }

    public string? DecidedBy { get; internal set; }

    public DateTime? DecidedAt { get; internal set; }

    /// <summary>The supervisor's comment, or why an approval lapsed.</summary>
    public string? Comment { get; internal set; }

    /// <summary>What the supervisor saw when approving.</summary>
    public ExceptionEffect? Shown { get; internal set; }

    /// <summary>A hash of the inputs that the approval rests on.</summary>
    public string? Basis { get; internal set; }

    /// <summary>What the audit log, decisions and adjustments call it.</summary>
    internal string Subject => $"exception {Id}";

    /// <summary>The exception as the engine takes it.</summary>
    internal Ruling AsInput() => Ruling with { Reference = Subject };
}
