using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Reviews;

public enum Outcome
{
    Selected,
    Excluded,
}

/// <summary>Why one security is in or out.</summary>
/// <param name="Rule">The section that decided.</param>
/// <param name="Reason">In words, with the value and the threshold.</param>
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

public sealed record ReviewWarning(string Rule, string Text, IReadOnlyList<string> Ids)
{
    public override string ToString() => Ids.Count == 0 ? $"{Rule}: {Text}" : $"{Rule}: {Text}: {Words.Some(Ids)}";
}

/// <summary>The record of a review. Each of its stages returns a part, and <see cref="Then"/> joins them.</summary>
public sealed record ReviewReport(ReviewDates Dates)
{
    public IReadOnlyList<FunnelStage> Funnel { get; init; } = [];

    /// <summary>One for every security considered, in order of id.</summary>
    public IReadOnlyList<Decision> Decisions { get; init; } = [];

    public IReadOnlyList<ReviewWarning> Warnings { get; init; } = [];

    public ClimateResult? Climate { get; init; }

    /// <summary>At the pricing date's closes once priced, and at the effective date's once implemented.</summary>
    public IReadOnlyList<Constituent> Composition { get; init; } = [];

    public ReviewReport Then(ReviewReport next) =>
        new(next.Dates)
        {
            Funnel = [.. Funnel, .. next.Funnel],
            Decisions =
                next.Decisions.Count == 0
                    ? Decisions
                    :
                    [
                        .. next
                            .Decisions.Reverse()
                            .Concat(Decisions)
                            .DistinctBy(decision => decision.Id)
                            .OrderBy(decision => decision.Id, StringComparer.Ordinal),
                    ],
            Warnings = [.. Warnings, .. next.Warnings],
            Climate = next.Climate ?? Climate,
            Composition = next.Composition.Count > 0 ? next.Composition : Composition,
        };
}
