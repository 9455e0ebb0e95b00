using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Evening;

/// <summary>What an index would publish for a finding's day under one choice.</summary>
/// <param name="Levels">One for each series; none if there is a problem.</param>
/// <param name="Holds">Why the gate would hold the close for the supervisor; empty if it would not.</param>
/// <param name="Corrects">Published levels would change, which the supervisor must approve.</param>
/// <param name="Problem">Why the index cannot be calculated so.</param>
public sealed record ChoiceOutcome(
    IReadOnlyList<Level> Levels,
    IReadOnlyList<string> Holds,
    bool Corrects,
    string? Problem
);

/// <summary>An index that depends on a finding's subject.</summary>
/// <param name="Date">The first close that the finding bears on.</param>
/// <param name="Weight">The subject's weight at the close before, 0…1; null if it was not in the index then.</param>
/// <param name="Previous">The last levels that were published before that day.</param>
/// <param name="AsTyped">The outcome with the typed value; null while none is typed.</param>
public sealed record IndexChoices(
    string IndexName,
    DateOnly Date,
    double? Weight,
    IReadOnlyList<Level> Previous,
    ChoiceOutcome AsDelivered,
    ChoiceOutcome? AsTyped
);

/// <summary>What someone needs to see before deciding on a finding.</summary>
/// <param name="Name">The company's name; null if the subject is not a security.</param>
/// <param name="Unit">The unit of the recent values and of a typed one, such as "GBX" or "USD per euro".</param>
/// <param name="Recent">The subject's closes or rates around the finding's day, oldest first.</param>
/// <param name="Typed">The value that the indices' outcomes as typed are for.</param>
public sealed record FindingOutlook(
    string? Name,
    string Unit,
    IReadOnlyList<Dated<double>> Recent,
    IReadOnlyList<IndexChoices> Indices,
    double? Typed
);
