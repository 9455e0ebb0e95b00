using IndexPortal.Engine.Analytics;

namespace IndexPortal.Engine.Labels;

/// <summary>A review's intensities at later weights, against the limit that the review had.</summary>
/// <param name="Coverage">The weight that has an intensity, 0…1. A company that joined since may have none.</param>
public sealed record Drift(double Waci, double Coverage, double Limit)
{
    /// <summary>A review stops just under its limit, so a small excess is ordinary.</summary>
    private const double OrdinaryExcess = 0.05;

    public bool IsOver => Decimals.Above(Waci, Limit);

    public bool IsFarOver => Decimals.Above(Waci, Limit * (1 + OrdinaryExcess));

    /// <summary>Null if either figure is missing.</summary>
    public static Drift? Of(Covered waci, double? limit) =>
        (waci.Value, limit) is ({ } value, { } most) ? new Drift(value, waci.Coverage, most) : null;

    /// <summary>The lower of the label's known limits, with the trajectory's taken back to before the inflation adjustment.</summary>
    public static double? LimitOf(LabelReport report, ClimateLabel label) =>
        new[]
        {
            report
                .Labels.Single(assessment => assessment.Label == label)
                .Tests.Single(test => test.Requirement == Requirement.Intensity)
                .Limit,
            report.Years is [_, .., { AdjustedIntensity: > 0 } year]
                ? year.Limit * year.Intensity / year.AdjustedIntensity
                : null,
        }.Min();
}
