using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Operations.Closing;

/// <summary>
/// One call of the engine, with every input that it had. Each run starts from its parent's state, so any of them can be
/// done again.
/// </summary>
internal sealed record Run
{
    public int Id { get; init; }

    public required string IndexId { get; init; }

    /// <summary>
    /// Its place among the index's runs. The unique key on it is what keeps a duplicate job from committing.
    /// </summary>
    public int Number { get; init; }

    /// <summary>The run whose state it starts from; null for the launch.</summary>
    public int? ParentId { get; init; }

    /// <summary>The work that it does; null for the launch.</summary>
    public WorkKind? Kind { get; init; }

    public DateOnly From { get; init; }

    public DateOnly Through { get; init; }

    public ReviewDates? Review { get; init; }

    public int DataVersion { get; init; }

    public required Directions Directions { get; init; }

    public required string RuleBookHash { get; init; }

    /// <summary>The version of the <see cref="Engine.Arithmetic"/> that made it.</summary>
    public int Arithmetic { get; init; } = Engine.Arithmetic.Current.Version;

    public DateTime At { get; init; }

    /// <summary>The correction that made this run.</summary>
    public int? CorrectionId { get; init; }

    /// <summary>Whether a correction has done its days again.</summary>
    public bool IsSuperseded { get; set; }
}

/// <summary>What a run gave, packed. It has its own table because it is large.</summary>
internal sealed class RunResult
{
    public int RunId { get; init; }

    public Run? Run { get; init; }

    /// <summary>The index's state after the run.</summary>
    public required byte[] State { get; init; }

    public required byte[] Journal { get; init; }

    /// <summary>The composition at each close; see <see cref="DayBook"/>.</summary>
    public required byte[] Days { get; init; }
}

/// <summary>How a run came to its result: its adjustments, and the report of its review if it has one.</summary>
/// <param name="Preview">A selection's weighting on that day's closes, for the sign-off. Other runs have none.</param>
internal sealed record Journal(IReadOnlyList<Adjustment> Adjustments, ReviewReport? Review, ReviewReport? Preview);

/// <summary>Whether a stored level is the one that the public sees.</summary>
public enum LevelStatus
{
    Published,

    /// <summary>Published once, and since restated.</summary>
    Restated,

    /// <summary>What the day should have been, worked out for a correction that only applies going forward.</summary>
    Unpublished,
}

/// <summary>One series' level on one day, as one run calculated it. It is not rounded.</summary>
internal sealed class LevelRecord
{
    public required string Series { get; init; }

    public DateOnly Date { get; init; }

    public int RunId { get; init; }

    public double Exact { get; init; }

    public LevelStatus Status { get; set; }
}
