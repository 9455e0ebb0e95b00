using IndexPortal.Engine.Reviews;

namespace IndexPortal.Operations.Reviews;

/// <summary>
/// An <see cref="OptimisationReport"/> as pages and the API show it: with companies' names, and with room for a figure
/// to be withheld.
/// </summary>
/// <param name="Turn">The turn of giving way that had a solution. It is 0 if no soft limit gave way.</param>
public sealed record ExplainedOptimisation(
    string Parent,
    ObjectiveKind Objective,
    double ObjectiveValue,
    double? TrackingError,
    double ActiveShare,
    double? Turnover,
    int Turn,
    IReadOnlyList<ExplainedLimit> Limits,
    IReadOnlyList<ExplainedWeight> Companies
)
{
    /// <summary>Whether parts, prices and the costs that follow from research are left out.</summary>
    public bool WithholdsResearch { get; init; }

    /// <param name="nameOf">Gives a company's name from its id.</param>
    public static ExplainedOptimisation Of(OptimisationReport report, Func<string, string> nameOf) =>
        WithoutCompanies(report) with
        {
            Companies = [.. report.Companies.Select(one => ExplainedWeight.Of(one, nameOf(one.Id), report))],
        };

    /// <summary>The objective and the limits alone.</summary>
    internal static ExplainedOptimisation WithoutCompanies(OptimisationReport report) =>
        new(
            report.Parent,
            report.Objective,
            report.ObjectiveValue,
            report.TrackingError,
            report.ActiveShare,
            report.Turnover,
            report.Turn,
            [.. report.Limits.Select(ExplainedLimit.Of)],
            Companies: []
        );
}
