using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

public enum ChartKind
{
    Levels,
    Rebased,
    Trajectory,
    Intensity,
}

/// <summary>Names a chart in a few bytes, so that its script can ask for the same one.</summary>
/// <param name="Codes">Separated by commas.</param>
public sealed record ChartQuery(ChartKind Kind, string Codes, string? Range = null, DateOnly? To = null);

/// <summary>Makes the public charts from published records.</summary>
internal sealed class Pictures(
    Catalogue catalogue,
    Factsheets factsheets,
    Comparisons comparisons,
    ClimateRecords climate
)
{
    private const int MostSeries = 50;

    public static Picture Levels(PublishedSeries series, Track track) =>
        new(
            $"Closing levels of {series.Series.Code}",
            [new Curve($"{series.Series.Code}, {series.Index.Currency}", track.Points, Theme.Lines[0])],
            series.BackTestedThrough
        );

    /// <summary>Null if there is nothing to draw.</summary>
    public Picture? Of(ChartQuery query)
    {
        List<PublishedSeries> all =
        [
            .. query.Codes.Split(',').Take(MostSeries).Select(catalogue.Find).OfType<PublishedSeries>(),
        ];
        return all is not [var series, ..]
            ? null
            : query.Kind switch
            {
                ChartKind.Levels => factsheets.Track(series, to: query.To) is { } track
                    ? Levels(series, Ranges.Cut(track, query.Range))
                    : null,
                ChartKind.Rebased => Draw(
                    $"{query.Codes}, rebased to 100",
                    all.Max(one => one.BackTestedThrough),
                    comparisons
                        .Of(all, query.To, track => Ranges.Cut(track, query.Range))
                        .Select(
                            (row, index) =>
                                new Curve(
                                    row.Series.Series.Code,
                                    row.Track.Rebased()?.Points ?? [],
                                    Theme.Lines[index % Theme.Lines.Count]
                                )
                        )
                ),
                ChartKind.Trajectory => climate.Of(series.Index) is { Points.Count: > 0 } record
                    ? Trajectory(record, series)
                    : null,
                _ => Draw(
                    "Carbon intensity at each year's end",
                    series.BackTestedThrough,
                    [
                        new Curve(
                            "Scopes 1 and 2, tonnes per €m of revenue",
                            [
                                .. climate
                                    .Intensities(series.Index)
                                    .Select(point => new Dated<double>(
                                        point.Date,
                                        point.Figures.CarbonToRevenue.Value.GetValueOrDefault()
                                    )),
                            ],
                            Theme.Lines[0]
                        ),
                    ]
                ),
            };
    }

    private static Picture? Draw(string label, DateOnly backTestedThrough, IEnumerable<Curve> curves) =>
        curves.Where(curve => curve.Points.Count > 0).ToList() is { Count: > 0 } drawn
            ? new Picture(label, drawn, backTestedThrough)
            : null;

    private static Picture? Trajectory(ClimateRecord record, PublishedSeries series)
    {
        var last = record.Points[^1].Effective;
        List<Dated<double>> path =
        [
            .. Points(point => point.TrajectoryLimit),
            .. record.Ahead.Select(point => new Dated<double>(last.AddYears(point.Year - last.Year), point.Limit)),
        ];
        return Draw(
            "Weighted average carbon intensity against its limits",
            series.BackTestedThrough,
            [
                new Curve("Index", Points(point => point.Waci), Theme.Lines[0]),
                new Curve("Universe", Points(point => point.UniverseWaci), Theme.Muted),
                new Curve(
                    $"{(record.Targets.ShareOfUniverse * 100).Plain()}% of the universe",
                    Points(point => point.UniverseLimit),
                    Theme.Lines[2],
                    Stroke.Dashed
                ),
                new Curve(
                    $"{(record.Targets.YearlyCut * 100).Plain()}% trajectory, and the path ahead",
                    path,
                    Theme.Lines[1],
                    Stroke.Dashed
                ),
                new Curve("The limit that binds", Points(point => point.Target), Theme.Lines[4], Stroke.Marks),
            ]
        );

        List<Dated<double>> Points(Func<ClimatePoint, double?> figure) =>
            [
                .. record
                    .Points.Where(point => figure(point) is not null)
                    .Select(point => new Dated<double>(point.Effective, figure(point).GetValueOrDefault())),
            ];
    }
}
