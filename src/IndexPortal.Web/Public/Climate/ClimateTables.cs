using IndexPortal.Engine;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Climate;

/// <summary>The climate page's figures in words.</summary>
internal static class ClimateTables
{
    public static FigureTable Reviews(ClimateRecord record) =>
        new(
            "At each review",
            [
                "Effective",
                "Limit that binds",
                "WACI",
                "Universe",
                $"{Share(record)} of universe",
                "Trajectory",
                "Target",
            ],
            [
                .. record
                    .Points.Reverse()
                    .Select(point =>
                        new[]
                        {
                            Day(point.Effective) + (point.IsBackTested ? " *" : ""),
                            point.TrajectoryBinds ? "Trajectory" : "Universe",
                            Number(point.Waci),
                            Number(point.UniverseWaci),
                            Number(point.UniverseLimit),
                            Number(point.TrajectoryLimit),
                            point.IsMet ? "Met" : "Missed",
                        }
                    ),
            ],
            new Definition(
                "WACI",
                "The weighted average carbon intensity, at the weights of the day that the review fixed its shares."
            ),
            new Definition(
                "Trajectory",
                $"The index's WACI of the base year {record.BaseYear}, less {Cut(record)} for each year since, compounded. It applies from the year after."
            ),
            new Definition("Limit that binds", "The lower of the two limits. It is the review's target.")
        )
        {
            TextColumns = 2,
            Note = record.Points.Any(point => point.IsBackTested) ? "* Back-tested: calculated after the fact." : null,
        };

    public static FigureTable Ahead(ClimateRecord record) =>
        new(
            "The path ahead",
            ["Review of", "WACI at most"],
            [.. record.Ahead.Select(point => new[] { $"{point.Year}", Number(point.Limit) })]
        )
        {
            Note = $"The target is lower still in a year when {Share(record)} of the universe is under the trajectory.",
        };

    public static FigureTable HighImpact(ClimateRecord record) =>
        new(
            "Weight in high climate impact sectors",
            ["Effective", "Index", "Universe", "Difference, points"],
            [
                .. record
                    .Points.Reverse()
                    .Select(point =>
                        new[]
                        {
                            Day(point.Effective),
                            Percent(point.HighImpactWeight),
                            Percent(point.UniverseHighImpactWeight),
                            Signed((point.HighImpactWeight - point.UniverseHighImpactWeight) * 100),
                        }
                    ),
            ],
            new Definition(
                "High climate impact",
                "The sectors that the methodology lists. The index holds at least the universe's weight in them, so it cannot meet its target by leaving them."
            )
        );

    public static FigureTable Contributions(ClimateRecord record) =>
        new(
            $"Contributions by industry, {Day(record.Points[^1].Effective)}",
            ["Industry", "Weight", "Contribution"],
            [.. record.Contributions.Select(row => new[] { row.Group, Percent(row.Weight), Number(row.Amount) })],
            new Definition(
                "Contribution",
                "The sum of weight times intensity over the industry's constituents. The contributions add up to the WACI."
            )
        )
        {
            Bars = [.. record.Contributions.Select(row => row.Amount / Math.Max(1e-9, record.Contributions[0].Amount))],
        };

    public static FigureTable Intensities(IReadOnlyList<IntensityPoint> points) =>
        new(
            "Carbon intensity by revenue",
            ["Close of", "Scopes 1–2", "Coverage", "Scopes 1–3", "Coverage"],
            [
                .. points
                    .Reverse()
                    .Select(point =>
                        new[]
                        {
                            Day(point.Date),
                            Number(point.Figures.CarbonToRevenue.Value, 1),
                            Percent(point.Figures.CarbonToRevenue.Coverage, 1),
                            Number(point.Figures.AllScopesToRevenue.Value, 1),
                            Percent(point.Figures.AllScopesToRevenue.Coverage, 1),
                        }
                    ),
            ],
            new Definition(
                "Carbon intensity",
                "Tonnes emitted for each €m of revenue, averaged at index weights over the constituents that have both figures."
            ),
            new Definition("Coverage", "The weight of those constituents.")
        );

    public static string Share(ClimateRecord record) => (record.Targets.ShareOfUniverse * 100).Plain() + "%";

    public static string Cut(ClimateRecord record) => (record.Targets.YearlyCut * 100).Plain() + "%";
}
