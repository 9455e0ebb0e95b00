using IndexPortal.Engine.Labels;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Climate;

/// <summary>The table of an index against the yearly path of the EU climate labels, the latest year first.</summary>
internal static class LabelPathTable
{
    private const int TextColumns = 4;
    private const int InflationDecimals = 4;

    private static readonly string[] Columns =
    [
        "Year",
        "Adjusted",
        "Unadjusted",
        "Label",
        "Intensity",
        "Year's inflation factor",
        "Since base year",
        "Adjusted intensity",
        "Limit",
    ];

    public static FigureTable Of(LabelReport report)
    {
        const string Title = "The regulation's path, with and without inflation";
        var rows = report.Years.Reverse().Select(year => Row(year, report.BaseYear)).ToList();
        return new FigureTable(Title, Columns, rows, Definitions(report))
        {
            TextColumns = TextColumns,
            Note = LabelPathWording.Reading(report.Reading),
        };
    }

    private static string[] Row(TrajectoryYear year, int baseYear)
    {
        var isBaseYear = year.Year == baseYear;
        return
        [
            year.IsFinal ? $"{year.Year}" : $"{year.Year} so far",
            Outcome(year.Result, isBaseYear),
            Outcome(year.UnadjustedResult, isBaseYear),
            year.Standing is { } standing ? Label(standing) : "No data",
            Number(year.Intensity),
            Number(year.Inflation, InflationDecimals),
            Number(year.InflationSinceBase, InflationDecimals),
            Number(year.AdjustedIntensity),
            Number(year.Limit),
        ];
    }

    private static string Outcome(LabelResult result, bool isBaseYear) =>
        isBaseYear && result == LabelResult.Pass ? "Base year" : Label(result);

    private static Definition[] Definitions(LabelReport report) =>
        [
            new("Intensity", LabelPathWording.Intensity(report.Reading)),
            new("Year's inflation factor", LabelPathWording.Inflation(report.Reading)),
            new(
                "Adjusted intensity",
                "The intensity times every factor since the base year. This is the figure that the regulation tests."
            ),
            new("Limit", $"The intensity of {report.BaseYear}, less 7% for each year since, compounded."),
            new(
                "Label",
                "What this path alone does to a label. It is lost by two misses in a row or three in ten years, "
                    + "and regained, once, by two years on the path."
            ),
        ];
}
