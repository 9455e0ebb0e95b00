using IndexPortal.Engine.Analytics;

namespace IndexPortal.Engine.Labels;

/// <summary>The two labels of Delegated Regulation (EU) 2020/1818.</summary>
public enum ClimateLabel
{
    ClimateTransition,
    ParisAligned,
}

public enum LabelResult
{
    Pass,
    Fail,
    NoData,
}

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

/// <param name="Value">An intensity, a weight of 0…1, the misses of ten years, or the constituents that breach an exclusion.</param>
/// <param name="Limit">Inclusive. A floor for the high-impact weight, otherwise a ceiling.</param>
/// <param name="Missing">How many companies lack the data or, for the trajectory and its misses, how many years.</param>
/// <param name="Companies">The ids that breach an exclusion; null for any other test, and where they are withheld.</param>
public sealed record LabelTest(
    Requirement Requirement,
    string Article,
    LabelResult Result,
    double? Value,
    double? Limit,
    int Missing,
    IReadOnlyList<string>? Companies = null
);

public sealed record LabelAssessment(ClimateLabel Label, IReadOnlyList<LabelTest> Tests)
{
    public LabelResult Result =>
        Tests.Any(test => test.Result == LabelResult.Fail) ? LabelResult.Fail
        : Tests.Any(test => test.Result == LabelResult.NoData) ? LabelResult.NoData
        : LabelResult.Pass;
}

/// <summary>One year of Article 7, at its last review.</summary>
/// <param name="Inflation">Article 7(3)'s factor for the calendar year before; 1 in the base year.</param>
/// <param name="AdjustedIntensity">The intensity times every factor since the base year.</param>
/// <param name="Result">Of the adjusted intensity.</param>
/// <param name="IsFinal">False while another review is due in the year. Until then the year is neither a miss nor a make-up.</param>
/// <param name="Standing">After the year; null if that depends on a year without data.</param>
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
);

/// <summary>An index against both labels, at its latest review. Intensities are tonnes for each €m of enterprise value including cash.</summary>
/// <param name="Years">From the base year on.</param>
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
);
