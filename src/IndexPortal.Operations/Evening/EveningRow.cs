using IndexPortal.Operations.Closing;

namespace IndexPortal.Operations.Evening;

/// <summary>Where an index's close stands on the evening board.</summary>
public enum EveningState
{
    /// <summary>Its close time has not come, or its job is about to run.</summary>
    NotDue,
    Published,
    WaitsForData,
    WaitsForFindings,

    /// <summary>Over a limit: a second person must release it or send it back.</summary>
    Held,
    SentBack,

    /// <summary>It cannot be calculated, or a review or correction must be decided first.</summary>
    Blocked,
}

/// <summary>What keeps a blocked close from being calculated.</summary>
internal enum BlockedBy
{
    /// <summary>The close is not blocked.</summary>
    Nothing,

    /// <summary>A review that was due to take effect is not signed off.</summary>
    Review,

    /// <summary>A correction that changes the next close waits for the supervisor.</summary>
    Correction,

    /// <summary>The job could not calculate it from the data as it is.</summary>
    Data,
}

/// <summary>One index on the evening board.</summary>
/// <param name="Date">The close that the row is about.</param>
/// <param name="DueAt">Its close time, in UTC.</param>
/// <param name="Deadline">From then on it is late, and the public is told so.</param>
/// <param name="Record">The gate's latest verdict on it; null until it has been calculated.</param>
/// <param name="Obstacle">Why it is not out, in words; null if nothing stands in its way.</param>
/// <param name="Link">The staff page that deals with the obstacle.</param>
public sealed record EveningRow(
    string IndexId,
    string IndexName,
    DateOnly Date,
    DateTime DueAt,
    DateTime Deadline,
    EveningState State,
    GateRecord? Record,
    string? Obstacle,
    string Link
)
{
    internal BlockedBy BlockedBy { get; init; }
}
