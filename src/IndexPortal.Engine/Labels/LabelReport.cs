using IndexPortal.Engine.Analytics;

namespace IndexPortal.Engine.Labels;

/// <summary>The two labels of Delegated Regulation (EU) 2020/1818.</summary>
public enum ClimateLabel
{
    ClimateTransition,
    ParisAligned,
}

/// <summary>The result of a test. Missing data is neither a pass nor a fail.</summary>
public enum LabelResult
{
    Pass,
    Fail,
    NoData,
}

/// <summary>What the regulation asks of an index. Those from <see cref="Weapons"/> on are its exclusions.</summary>
public enum Requirement
{
    Intensity,
    HighImpactWeight,
    Trajectory,
    LabelKept,
    Weapons,
    Tobacco,
    Norms,
    EnvironmentalHarm,
    Coal,
    Oil,
    Gas,
    Power,
}

/// <summary>What the trajectory's misses have done to the label.</summary>
public enum Standing
{
    Kept,
    MissToMakeUp,
    Lost,
    LostForGood,
}

/// <summary>One requirement of a label, tested.</summary>
/// <param name="Value">
/// An intensity, a weight of 0…1, the number of misses in ten years, or the number of constituents that breach an
/// exclusion.
/// </param>
/// <param name="Limit">A floor for the high-impact weight, and otherwise a ceiling. It is inclusive.</param>
/// <param name="Missing">
/// How many companies lack the data or, for the trajectory and its misses, how many years do.
/// </param>
/// <param name="Companies">
/// The ids that breach an exclusion. Null for any other test, and where they are withheld.
/// </param>
public sealed record LabelTest(
    Requirement Requirement,
    string Article,
    LabelResult Result,
    double? Value,
    double? Limit,
    int Missing,
    IReadOnlyList<string>? Companies = null
);

/// <summary>All the tests of one label.</summary>
public sealed record LabelAssessment(ClimateLabel Label, IReadOnlyList<LabelTest> Tests)
{
    /// <summary>A fail if any test fails, and a pass only if all of them pass.</summary>
    public LabelResult Result
    {
        get
        {
            if (Tests.Any(test => test.Result == LabelResult.Fail))
            {
                return LabelResult.Fail;
            }

            return Tests.Any(test => test.Result == LabelResult.NoData) ? LabelResult.NoData : LabelResult.Pass;
        }
    }
}

/// <summary>One year of Article 7, as the report's <see cref="PathReading"/> measures it.</summary>
/// <param name="Inflation">Article 7(3)'s factor for the year; 1 in the base year.</param>
/// <param name="AdjustedIntensity">The intensity times every factor since the base year.</param>
/// <param name="Result">The test of the adjusted intensity against the limit.</param>
/// <param name="IsFinal">
/// False while the year's figure can still change. Until then the year neither is a miss nor makes up for one.
/// </param>
/// <param name="Standing">The label's standing after the year. Null if that depends on a year without data.</param>
public sealed record TrajectoryYear(
    int Year,
    double? Intensity,
    double? Inflation,
    double? AdjustedIntensity,
    double? Limit,
    LabelResult Result,
    LabelResult UnadjustedResult,
    bool IsFinal,
    Standing? Standing
)
{
    /// <summary>The product of every factor since the base year.</summary>
    public double? InflationSinceBase { get; init; }
}

/// <summary>
/// An index against both labels, at its latest review. Intensities are tonnes for each €m of enterprise value including
/// cash.
/// </summary>
/// <param name="Years">The trajectory, from the base year on.</param>
public sealed record LabelReport(
    ClimateLabel? Claim,
    DateOnly Effective,
    DateOnly CutOff,
    string Universe,
    int BaseYear,
    Covered Intensity,
    Covered UniverseIntensity,
    IReadOnlyList<LabelAssessment> Labels,
    IReadOnlyList<TrajectoryYear> Years
)
{
    /// <summary>How the years were measured.</summary>
    public PathReading Reading { get; init; }

    /// <summary>The year that the trajectory's test is of. Null before the base year.</summary>
    public int? TestedYear { get; init; }

    /// <summary>The weapons that were tested for, on the review's effective date.</summary>
    public WeaponsRule? Weapons { get; init; }

    /// <summary>Whether the reviews follow a carbon path of their own that is not adjusted for inflation.</summary>
    public bool PathIgnoresInflation { get; init; }

    /// <summary>
    /// The trajectory as it stood at the latest review, where <see cref="Years"/> may have moved on to a year's end.
    /// The review's intensities can only be set against a limit in the enterprise values of its own cut-off.
    /// </summary>
    internal IReadOnlyList<TrajectoryYear>? YearsAtReview { get; init; }
}
