using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Engine.Levels;

public enum WorkKind
{
    /// <summary>Close a trading day.</summary>
    Close,

    /// <summary>Run a review's selection on its cut-off's data.</summary>
    Select,

    /// <summary>Fix a review's shares and factors.</summary>
    Price,

    /// <summary>Put a review into effect.</summary>
    Implement,

    /// <summary>Drop a review that an exception cancels.</summary>
    Cancel,

    /// <summary>Set the launch's divisors again, on corrected closes. Only a correction does this.</summary>
    Rebase,
}

/// <summary>The next thing that an index has to do, and the day whose close it needs.</summary>
public sealed record Work(WorkKind Kind, DateOnly Date, ReviewDates? Review = null);

/// <param name="Exact">Later levels are chained from this.</param>
public sealed record Level(DateOnly Date, string Series, double Exact)
{
    public double Published => Decimals.Round(Exact, 2);
}

/// <summary>One event's treatment, with its part of the day's divisor change. An event that changes nothing has a row too.</summary>
/// <param name="Id">Empty for a review.</param>
public sealed record Adjustment(
    DateOnly Date,
    string Id,
    string Type,
    string Rule,
    string Detail,
    double DivisorBefore,
    double DivisorAfter
);

/// <summary>The state after one piece of work, and its journal.</summary>
public sealed record Step(IndexState State)
{
    public IReadOnlyList<Level> Levels { get; init; } = [];

    public IReadOnlyList<Adjustment> Adjustments { get; init; } = [];

    /// <summary>This step's part of a review's record.</summary>
    public ReviewReport? Review { get; init; }

    /// <summary>The review took effect with this step.</summary>
    public bool Implemented { get; init; }
}
