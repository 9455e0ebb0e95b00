using IndexPortal.Engine.Analytics;

namespace IndexPortal.Engine.Labels;

/// <summary>
/// The WACI that a review's intensities give at later weights, against the limit that the review had.
/// </summary>
/// <param name="Coverage">The weight that has an intensity, 0…1. A company that joined since may have none.</param>
public sealed record Drift(double Waci, double Coverage, double Limit)
{
    /// <summary>A review stops just under its limit, so an excess of up to this part is ordinary.</summary>
    private const double OrdinaryExcess = 0.05;

    public bool IsOver => Decimals.Above(Waci, Limit);

    public bool IsFarOver => Decimals.Above(Waci, Limit * (1 + OrdinaryExcess));

    /// <summary>Sets a WACI against a limit. Null if either is missing.</summary>
    public static Drift? Of(Covered waci, double? limit) =>
        waci.Value is { } value && limit is { } most ? new Drift(value, waci.Coverage, most) : null;

    /// <summary>The lower of a label's two limits on intensity, as far as they are known.</summary>
    public static double? LimitOf(LabelReport report, ClimateLabel label)
    {
        var tests = report.Labels.Single(assessment => assessment.Label == label).Tests;
        var byUniverse = tests.Single(test => test.Requirement == Requirement.Intensity).Limit;
        var byTrajectory = TrajectoryLimit(report.YearsAtReview ?? report.Years);
        if (byUniverse is null || byTrajectory is null)
        {
            return byUniverse ?? byTrajectory;
        }

        return Math.Min(byUniverse.Value, byTrajectory.Value);
    }

    /// <summary>
    /// The latest year's limit, taken back to before the adjustment for inflation. The base year has no limit.
    /// </summary>
    private static double? TrajectoryLimit(IReadOnlyList<TrajectoryYear> years)
    {
        if (years.Count < 2)
        {
            return null;
        }

        var latest = years[^1];
        return latest.AdjustedIntensity > 0 ? latest.Limit * latest.Intensity / latest.AdjustedIntensity : null;
    }
}
