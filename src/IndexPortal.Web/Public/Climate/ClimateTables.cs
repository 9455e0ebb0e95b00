using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Series;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Climate;

/// <summary>The climate page's tables of an index's carbon figures, with their definitions.</summary>
internal static class ClimateTables
{
    /// <summary>The least amount that bars are measured against, which avoids a division by zero.</summary>
    private const double LeastFullBar = 1e-9;

    private static readonly Definition Waci = new(
        "WACI",
        "The weighted average carbon intensity, at the weights of the day that the review fixed its shares."
    );

    private static readonly Definition BindingLimit = new(
        "Limit that binds",
        "The lower of the two limits. It is the review's target."
    );

    private static readonly Definition HighClimateImpact = new(
        "High climate impact",
        "The sectors that the methodology lists. The index holds at least the universe's weight in them, "
            + "so it cannot meet its target by leaving them."
    );

    private static readonly Definition Contribution = new(
        "Contribution",
        "The sum of weight times intensity over the industry's constituents. The contributions add up to the WACI."
    );

    private static readonly Definition CarbonIntensity = new(
        "Carbon intensity",
        "Tonnes emitted for each €m of revenue, averaged at index weights over the constituents that have both figures."
    );

    /// <summary>Each review's WACI against its limits, the latest first.</summary>
    public static FigureTable Reviews(ClimateRecord record)
    {
        var universeLimit = $"{PlainPercent(record.Targets.ShareOfUniverse)} of universe";
        string[] columns = ["Effective", "Limit that binds", "WACI", "Universe", universeLimit, "Trajectory", "Target"];
        var rows = record.Points.Reverse().Select(ReviewRow).ToList();
        var inflation = record.HasInflation ? ", and divided by any growth in enterprise value since" : "";
        var trajectory = new Definition(
            "Trajectory",
            $"The index's WACI of the base year {record.BaseYear}, less {PlainPercent(record.Targets.YearlyCut)} "
                + $"for each year since, compounded{inflation}. It applies from the year after."
        );
        return new FigureTable("At each review", columns, rows, Waci, trajectory, BindingLimit)
        {
            TextColumns = 2,
            Note = Footnotes(record.Points),
        };
    }

    /// <summary>The trajectory's limit in the years to come.</summary>
    public static FigureTable Ahead(ClimateRecord record)
    {
        var rows = record.Ahead.Select(point => new[] { $"{point.Year}", Number(point.Limit) }).ToList();
        var share = PlainPercent(record.Targets.ShareOfUniverse);
        var inflation = record.HasInflation
            ? " These limits hold if enterprise values stay as at the last review."
            : "";
        return new FigureTable("The path ahead", ["Review of", "WACI at most"], rows)
        {
            Note =
                $"The target is lower still in a year when {share} of the universe is under the trajectory.{inflation}",
        };
    }

    /// <summary>Each review's weight in high climate impact sectors against the universe's, the latest first.</summary>
    public static FigureTable HighImpact(ClimateRecord record)
    {
        string[] columns = ["Effective", "Index", "Universe", "Difference, points"];
        var rows = record.Points.Reverse().Select(HighImpactRow).ToList();
        return new FigureTable("Weight in high climate impact sectors", columns, rows, HighClimateImpact);
    }

    /// <summary>Each industry's part of the last review's WACI. The first, the largest, has a full bar.</summary>
    public static FigureTable Contributions(ClimateRecord record)
    {
        var title = $"Contributions by industry, {Day(record.Points[^1].Effective)}";
        var industries = record.Contributions;
        var rows = industries.Select(one => new[] { one.Group, Percent(one.Weight), Number(one.Amount) }).ToList();
        return new FigureTable(title, ["Industry", "Weight", "Contribution"], rows, Contribution)
        {
            Bars = [.. industries.Select(one => one.Amount / Math.Max(LeastFullBar, industries[0].Amount))],
        };
    }

    /// <summary>The carbon intensity by revenue over time, the latest first.</summary>
    public static FigureTable Intensities(IReadOnlyList<IntensityPoint> points)
    {
        string[] columns = ["Close of", "Scopes 1–2", "Coverage", "Scopes 1–3", "Coverage"];
        var rows = points.Reverse().Select(IntensityRow).ToList();
        Definition[] definitions = [CarbonIntensity, FactsheetDefinitions.Coverage];
        return new FigureTable("Carbon intensity by revenue", columns, rows, definitions);
    }

    private static string? Footnotes(IReadOnlyList<ClimatePoint> points)
    {
        var notes = new List<string>();
        if (points.Any(point => point.IsBackTested))
        {
            notes.Add("* Back-tested: calculated after the fact.");
        }

        if (points.Any(point => point.UniverseLimitGaveWay))
        {
            notes.Add("† This limit gave way, as the rule book allows. The review's page says how far.");
        }

        return notes.Count == 0 ? null : string.Join(' ', notes);
    }

    private static string[] ReviewRow(ClimatePoint point) =>
        [
            Day(point.Effective) + (point.IsBackTested ? " *" : ""),
            point.TrajectoryBinds ? "Trajectory" : "Universe",
            Number(point.Waci),
            Number(point.UniverseWaci),
            Number(point.UniverseLimit) + (point.UniverseLimitGaveWay ? " †" : ""),
            Number(point.TrajectoryLimit),
            point.IsMet ? "Met" : "Missed",
        ];

    private static string[] HighImpactRow(ClimatePoint point) =>
        [
            Day(point.Effective),
            Percent(point.HighImpactWeight),
            Percent(point.UniverseHighImpactWeight),
            Signed(InPercent(point.HighImpactWeight - point.UniverseHighImpactWeight)),
        ];

    private static string[] IntensityRow(IntensityPoint point) =>
        [
            Day(point.Date),
            Number(point.Figures.CarbonToRevenue.Value, decimals: 1),
            Percent(point.Figures.CarbonToRevenue.Coverage, decimals: 1),
            Number(point.Figures.AllScopesToRevenue.Value, decimals: 1),
            Percent(point.Figures.AllScopesToRevenue.Coverage, decimals: 1),
        ];
}
