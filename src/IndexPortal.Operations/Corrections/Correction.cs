namespace IndexPortal.Operations.Corrections;

/// <summary>How far a correction has come.</summary>
public enum CorrectionStatus
{
    Pending,
    Approved,
    Applied,
    Rejected,

    /// <summary>Later data put things back as they were.</summary>
    Void,
}

/// <summary>What a correction does to one series, in summary.</summary>
/// <param name="LargestChange">The largest change as a part of the level, with its sign.</param>
public sealed record SeriesChange(
    string Series,
    int Days,
    DateOnly First,
    double LargestChange,
    double LastWas,
    double LastIs
);

/// <summary>One level as it was, and as it is when calculated again.</summary>
public sealed record LevelChange(string Series, DateOnly Date, double Was, double Is);

/// <summary>What late or corrected data does to days that are closed.</summary>
/// <param name="Levels">The first and the last of the changes, if there are many.</param>
/// <param name="Positions">Ids whose shares or factors come out differently, live or in a pending review.</param>
/// <param name="CarriesForward">Levels still to come would be wrong too.</param>
public sealed record CorrectionEffect(
    DateOnly From,
    IReadOnlyList<SeriesChange> Series,
    IReadOnlyList<LevelChange> Levels,
    IReadOnlyList<string> Positions,
    bool CarriesForward
);

/// <summary>
/// A change to days that are already closed. A delivery or an upgrade raises it, and the supervisor decides on it.
/// </summary>
public sealed class Correction
{
    public int Id { get; init; }

    public required string IndexId { get; init; }

    public CorrectionStatus Status { get; internal set; }

    /// <summary>The new version of the arithmetic, if an upgrade to it is the cause or one of the causes.</summary>
    public int? Arithmetic { get; internal set; }

    /// <summary>The earliest day whose data or arithmetic changed.</summary>
    public DateOnly DataChangesFrom { get; internal set; }

    /// <summary>It covers the deliveries after this version, through <see cref="DataVersion"/>.</summary>
    public int AfterVersion { get; init; }

    public int DataVersion { get; internal set; }

    /// <summary>The index's last run when the effect was worked out.</summary>
    public int? HeadRunId { get; internal set; }

    public CorrectionEffect Effect { get; internal set; } =
        new(From: default, Series: [], Levels: [], Positions: [], CarriesForward: false);

    /// <summary>The index's last close when the error was found.</summary>
    public DateOnly FoundOn { get; init; }

    public DateTime RaisedAt { get; init; }

    /// <summary>
    /// Whether past levels are published again. Otherwise they stand, and only the levels to come are put right.
    /// </summary>
    public bool Restates { get; internal set; }

    /// <summary>Whether the rule book demands it. It can then be rejected only if the new data is wrong.</summary>
    public bool MustBeFixed { get; internal set; }

    public string? DecidedBy { get; internal set; }

    public DateTime? DecidedAt { get; internal set; }

    /// <summary>The correction of another index whose decision settled this one too.</summary>
    public int? DecidedWith { get; internal set; }

    public string? Comment { get; internal set; }

    /// <summary>A hash of its effect and inputs. An approval names the one that the supervisor saw.</summary>
    public string Fingerprint => Storage.Packed.Hash(DataVersion, HeadRunId, Effect);

    /// <summary>What the audit log calls it.</summary>
    internal string Subject => $"correction {Id}";
}
