using IndexPortal.Engine;
using IndexPortal.Engine.Labels;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Climate;

/// <summary>The label monitor's figures in words.</summary>
internal static class LabelTables
{
    public static string Name(ClimateLabel label) =>
        label == ClimateLabel.ParisAligned ? "Paris-aligned" : "Climate Transition";

    public static string Tally(LabelAssessment label) =>
        $"Of {label.Tests.Count} tests: {string.Join(", ", label.Tests.CountBy(test => test.Result).OrderBy(count => count.Key).Select(count => $"{count.Value} {Label(count.Key).ToLowerInvariant()}"))}.";

    public static string Title(Requirement requirement, ClimateLabel label) =>
        requirement switch
        {
            Requirement.Intensity =>
                $"Intensity at least {(label == ClimateLabel.ParisAligned ? 50 : 30)}% below the universe's",
            Requirement.HighImpactWeight => "At least the universe's weight in NACE sections A to H and L",
            Requirement.Trajectory => "Intensity down 7% a year, adjusted for inflation",
            Requirement.LabelKept => "Label not lost by missing that path",
            Requirement.Weapons => "No controversial weapons",
            Requirement.Tobacco => "No tobacco growing or production",
            Requirement.Norms => "No violators of the UN Global Compact or OECD guidelines",
            Requirement.EnvironmentalHarm => "No significant environmental harm",
            Requirement.Coal => "No company with 1% or more of revenue from coal",
            Requirement.Oil => "No company with 10% or more from oil",
            Requirement.Gas => "No company with 50% or more from gas",
            _ => "No company with 50% or more from power above 100 gCO2e/kWh",
        };

    public static string Figures(LabelTest test, LabelRecord record)
    {
        var (last, isByYear) = (
            record.Report.Years is [.., var year] ? year : null,
            test.Requirement is Requirement.Trajectory or Requirement.LabelKept
        );
        var figures = test.Requirement switch
        {
            Requirement.Intensity => $"Index {Number(test.Value)}, limit {Number(test.Limit)}.",
            Requirement.HighImpactWeight => $"Index {Percent(test.Value)}, universe {Percent(test.Limit)}.",
            _ when isByYear && last is null => $"The path starts in {record.Report.BaseYear}.",
            Requirement.Trajectory =>
                $"Adjusted {Number(test.Value)}, unadjusted {Number(last?.Intensity)}, limit {Number(test.Limit)} for {last?.Year}.",
            Requirement.LabelKept =>
                $"Misses in ten years: {Number(test.Value, 0)}.{(last?.Standing is { } standing and not Standing.Kept ? $" {Label(standing)}." : "")}",
            _ =>
                $"Companies in breach: {Number(test.Value, 0)}{(test.Companies is { Count: > 0 } ids ? $" ({Words.Some(ids.Select(id => record.Names[id]))})" : "")}.",
        };
        return test.Missing == 0
            ? figures
            : $"{figures} No data for {(isByYear ? Words.Count(test.Missing, "year") : Words.Count(test.Missing, "company", "companies"))}.";
    }

    public static FigureTable Years(LabelReport report) =>
        new(
            "The regulation's path, with and without inflation",
            [
                "Year",
                "Adjusted",
                "Unadjusted",
                "Label",
                "Intensity",
                "Year's inflation factor",
                "Adjusted intensity",
                "Limit",
            ],
            [
                .. report
                    .Years.Reverse()
                    .Select(year =>
                        new[]
                        {
                            $"{year.Year}{(year.IsFinal ? "" : " so far")}",
                            Outcome(report, year, year.Result),
                            Outcome(report, year, year.UnadjustedResult),
                            year.Standing is { } standing ? Label(standing) : "No data",
                            Number(year.Intensity),
                            Number(year.Inflation, 4),
                            Number(year.AdjustedIntensity),
                            Number(year.Limit),
                        }
                    ),
            ],
            new Definition(
                "Intensity",
                "At the year's last review, in the regulation's measure. The rule book's own may differ."
            ),
            new Definition(
                "Year's inflation factor",
                "The average enterprise value of the review's constituents at the end of the year before, over theirs a year earlier."
            ),
            new Definition(
                "Adjusted intensity",
                "The intensity times every factor since the base year. This is the figure that the regulation tests."
            ),
            new Definition("Limit", $"The intensity of {report.BaseYear}, less 7% for each year since, compounded."),
            new Definition(
                "Label",
                "What this path alone does to a label. It is lost by two misses in a row or three in ten years, and regained, once, by two years on the path."
            )
        )
        {
            TextColumns = 4,
        };

    private static string Outcome(LabelReport report, TrajectoryYear year, LabelResult result) =>
        year.Year == report.BaseYear && result == LabelResult.Pass ? "Base year" : Label(result);
}
