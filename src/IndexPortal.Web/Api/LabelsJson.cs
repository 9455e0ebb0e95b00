using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Labels;
using IndexPortal.Web.Public.Parts;

namespace IndexPortal.Web.Api;

/// <summary>A review's results in the tests for the EU climate labels, as the public API gives them.</summary>
internal sealed record LabelsJson(
    string Notice,
    ClimateLabel? Claims,
    DateOnly EffectiveDate,
    DateOnly CutOff,
    string Basis,
    string Universe,
    int BaseYear,
    Covered Intensity,
    Covered UniverseIntensity,
    IReadOnlyList<LabelAssessment> Labels,
    IReadOnlyList<TrajectoryYear> Years,
    PathReading Reading,
    int? TestedYear,
    WeaponsRule? Weapons,
    IReadOnlyList<FundName> FundNames
)
{
    public static LabelsJson Of(LabelReport report, string basis) =>
        new(
            Wording.LabelNotice,
            report.Claim,
            report.Effective,
            report.CutOff,
            basis,
            report.Universe,
            report.BaseYear,
            report.Intensity,
            report.UniverseIntensity,
            report.Labels,
            report.Years,
            report.Reading,
            report.TestedYear,
            report.Weapons,
            FundName.Of(report)
        );
}
