using System.ComponentModel;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public API's routes for series, their closes, compositions and figures, and announcements.</summary>
internal static class IndicesApi
{
    private static readonly SheetColumn[] LevelColumns = [new("date"), new("level", Decimals: 2), new("basis")];

    private static readonly SheetColumn[] CompositionColumns =
    [
        new("date"),
        new("id"),
        new("name"),
        new("country"),
        new("industry"),
        new("currency"),
        new("weight"),
        new("basis"),
    ];

    public static void MapIndicesApi(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/api/v1").AddEndpointFilter(Problems.Translate).Published().WithTags("Data");
        api.MapGet("indices", All).WithSummary("Every series, at its latest close");
        api.MapGet("announcements", Announcements).WithSummary("Announcements, the latest first, 50 to a page");

        var series = api.MapGroup("indices/{series}")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);
        series.MapGet("levels", Levels).WithSummary("Closing levels, the oldest first");
        series.MapGet("composition", Composition).WithSummary("The constituents after a close, the largest first");
        series
            .MapGet("statistics", Statistics)
            .WithSummary("The factsheet's figures; null where one cannot be worked out");
        series
            .MapGet("trajectory", Trajectory)
            .WithSummary("Carbon intensity against its target at each review; 404 without climate targets");
        series
            .MapGet("labels", Labels)
            .WithSummary(
                "The latest review against the tests for the EU climate labels. "
                    + "It reports tests, and is not legal advice"
            );
        series.MapReviewsApi();
        series.MapParentApi();
        series.MapAttributionApi();
        series.MapCarbonApi();
        MapSheets(series, SheetFormat.Csv);
        MapSheets(series, SheetFormat.Excel);
    }

    private static void MapSheets(RouteGroupBuilder series, SheetFormat format)
    {
        series
            .MapGet($"levels.{format.Extension}", DownloadLevels)
            .Produces<Stream>(contentType: format.ContentType)
            .WithSummary($"Closing levels as {format.Name}");
        series
            .MapGet($"composition.{format.Extension}", DownloadComposition)
            .Produces<Stream>(contentType: format.ContentType)
            .WithSummary($"The constituents as {format.Name}");

        IResult DownloadLevels([AsParameters] SeriesRequest request, [AsParameters] LevelsQuery query) =>
            format.Download(request, LevelsSheet(Levels(request, query)));

        IResult DownloadComposition([AsParameters] SeriesRequest request, [AsParameters] DateQuery query) =>
            format.Download(request, CompositionSheet(Composition(request, query)));
    }

    private static Sheet LevelsSheet(List<LevelJson> levels)
    {
        var rows = levels.ConvertAll<object?[]>(level => [level.Date, level.Level, level.Basis]);
        return new Sheet("levels", LevelColumns, rows);
    }

    private static Sheet CompositionSheet(List<ConstituentJson> constituents)
    {
        var rows = constituents.ConvertAll<object?[]>(held =>
            [held.Date, held.Id, held.Name, held.Country, held.Industry, held.Currency, held.Weight, held.Basis]
        );
        return new Sheet("composition", CompositionColumns, rows);
    }

    private static List<SeriesJson> All(Catalogue catalogue, DemoHome demo) =>
        [.. catalogue.All().Select(series => SeriesJson.Of(series, demo.IsDemo))];

    private static List<AnnouncementJson> Announcements(
        [AsParameters] IndexQuery index,
        Notices notices,
        DemoHome demo,
        [Description("From 1.")] int page = 1
    )
    {
        var found = notices.List(index.Id(), page: page);
        var simulated = demo.IsDemo;

        // Asked for a page that does not exist, the list gives the nearest one. A program needs to see the end.
        if (found.Number != page)
        {
            return [];
        }

        return [.. found.Items.Select(notice => AnnouncementJson.Of(notice, simulated))];
    }

    private static List<LevelJson> Levels([AsParameters] SeriesRequest request, [AsParameters] LevelsQuery query)
    {
        var series = request.Find();
        var (first, last) = Problems.Period(query.From, query.To);
        var basisOn = request.Basis(series);
        var levels = request.Catalogue.Levels(series, first, last, asFirstPublished: query.FirstPublished == true);
        return [.. levels.Select(level => new LevelJson(level.Date, level.Published, basisOn(level.Date)))];
    }

    private static List<ConstituentJson> Composition(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query
    )
    {
        var series = request.Find();
        var composition = request.Catalogue.Composition(series, query.Date())
            ?? throw new NotFoundException($"composition of {series.Series.Code} on that date");
        var basisOn = request.Basis(series);
        var basis = basisOn(composition.Date);
        return [.. composition.Constituents.Select(held => ConstituentJson.Of(held, composition.Date, basis))];
    }

    private static StatisticsJson Statistics(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query,
        Factsheets factsheets
    )
    {
        var series = request.Find();
        var sheet = query.FindFactsheet(factsheets, series);
        var basisOn = request.Basis(series);
        return StatisticsJson.Of(sheet, basisOn(sheet.Date));
    }

    private static List<TrajectoryJson> Trajectory([AsParameters] SeriesRequest request, ClimateRecords records)
    {
        var series = request.Find();
        var simulated = request.Demo.IsDemo;
        var record = records.Of(series.Index)
            ?? throw new NotFoundException($"climate target for {series.Series.Code}");
        return
        [
            .. record.Points.Select(point => new TrajectoryJson(
                point.Effective.Year,
                point.Waci,
                point.UniverseWaci,
                point.Target,
                point.Effective,
                point.UniverseLimit,
                point.TrajectoryLimit,
                point.HighImpactWeight,
                point.UniverseHighImpactWeight,
                Disclosure.Basis(simulated, point.IsBackTested)
            )),
        ];
    }

    private static LabelsJson Labels([AsParameters] SeriesRequest request, PublicLabels labels)
    {
        var series = request.Find();
        var record = labels.Of(series.Index)
            ?? throw new NotFoundException($"announced review of {series.Series.Code}");
        return LabelsJson.Of(record.Report, Disclosure.Basis(request.Demo.IsDemo, record.IsBackTested));
    }
}
