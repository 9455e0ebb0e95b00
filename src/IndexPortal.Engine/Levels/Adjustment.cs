namespace IndexPortal.Engine.Levels;

/// <summary>
/// What one event or review did, with its part of the day's divisor change. An event that changes nothing has one too.
/// </summary>
/// <param name="Id">The security's id. It is empty for a review.</param>
/// <param name="Rule">The section of the rule book that was applied.</param>
public sealed record Adjustment(
    DateOnly Date,
    string Id,
    string Type,
    string Rule,
    string Detail,
    double DivisorBefore,
    double DivisorAfter
);
