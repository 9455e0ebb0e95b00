using System.Text.Json.Serialization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Reviews;

/// <summary>Whether a review takes a security into the index.</summary>
public enum Outcome
{
    Selected,
    Excluded,
}

/// <summary>Why one security is in or out.</summary>
/// <param name="Rule">The section that decided.</param>
/// <param name="Reason">The grounds in words, with the value and the threshold.</param>
/// <param name="Field">The name of the field that was tested, if there was one.</param>
public sealed record Decision(
    string Id,
    Outcome Outcome,
    string Rule,
    string Reason,
    string? Field = null,
    string? Value = null,
    string? Threshold = null
);

/// <summary>How many securities a selection step took in and let through.</summary>
public sealed record FunnelStage(string Rule, string Description, int Before, int After);

/// <summary>Something that does not stop a review, but that whoever signs it off should know.</summary>
/// <param name="Ids">The securities that it is about. Empty if it is about the review as a whole.</param>
public sealed record ReviewWarning(string Rule, string Text, IReadOnlyList<string> Ids)
{
    public override string ToString() => Ids.Count == 0 ? $"{Rule}: {Text}" : $"{Rule}: {Text}: {Words.Some(Ids)}";
}

/// <summary>The record of a review. Each of its stages returns a part, and <see cref="Then"/> joins them.</summary>
public sealed record ReviewReport(ReviewDates Dates)
{
    /// <summary>The selection steps, in the order in which they ran.</summary>
    public IReadOnlyList<FunnelStage> Funnel { get; init; } = [];

    /// <summary>One decision for every security considered, in order of id.</summary>
    public IReadOnlyList<Decision> Decisions { get; init; } = [];

    /// <summary>Why steps changed weights, by id and then by step. Null if no step has said.</summary>
    public IReadOnlyList<WeightDecision>? WeightChanges { get; init; }

    public IReadOnlyList<ReviewWarning> Warnings { get; init; } = [];

    /// <summary>
    /// The result against the carbon targets. Null without such targets, and until the review is priced.
    /// </summary>
    public ClimateResult? Climate { get; init; }

    /// <summary>How the weights were optimised. Null without that step, and until the review is priced.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OptimisationReport? Optimisation { get; init; }

    /// <summary>
    /// The new composition: at the pricing date's closes once priced, and at the effective date's once implemented.
    /// </summary>
    public IReadOnlyList<Constituent> Composition { get; init; } = [];

    /// <summary>
    /// Adds the part from the next stage. Where both speak of the same thing, the next one's is kept.
    /// </summary>
    public ReviewReport Then(ReviewReport next) =>
        new(next.Dates)
        {
            Funnel = [.. Funnel, .. next.Funnel],
            Decisions = DecisionsWith(next.Decisions),
            WeightChanges = next.WeightChanges ?? WeightChanges,
            Warnings = [.. Warnings, .. next.Warnings],
            Climate = next.Climate ?? Climate,
            Optimisation = next.Optimisation ?? Optimisation,
            Composition = next.Composition.Count > 0 ? next.Composition : Composition,
        };

    /// <summary>Keeps the last decision about each security.</summary>
    private IReadOnlyList<Decision> DecisionsWith(IReadOnlyList<Decision> later)
    {
        if (later.Count == 0)
        {
            return Decisions;
        }

        var latestFirst = later.Reverse().Concat(Decisions);
        var standing = latestFirst.DistinctBy(decision => decision.Id);
        return [.. standing.OrderBy(decision => decision.Id, StringComparer.Ordinal)];
    }
}
