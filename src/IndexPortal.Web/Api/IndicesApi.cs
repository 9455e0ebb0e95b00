using System.ComponentModel;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public API.</summary>
internal static class IndicesApi
{
    private const string Excel = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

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
                "The latest review against the tests for the EU climate labels. It reports tests, and is not legal advice"
            );
        series.MapReviewsApi();
        foreach (var (extension, type, name) in new[] { ("csv", "text/csv", "CSV"), ("xlsx", Excel, "Excel") })
        {
            series
                .MapGet(
                    $"levels.{extension}",
                    ([AsParameters] SeriesRequest request, [AsParameters] LevelsQuery query) =>
                        Download(
                            request,
                            extension,
                            new Sheet(
                                "levels",
                                [new("date"), new("level", 2), new("basis")],
                                [
                                    .. Levels(request, query)
                                        .Select(level => new object?[] { level.Date, level.Level, level.Basis }),
                                ]
                            )
                        )
                )
                .Produces<Stream>(contentType: type)
                .WithSummary($"Closing levels as {name}");
            series
                .MapGet(
                    $"composition.{extension}",
                    ([AsParameters] SeriesRequest request, [AsParameters] DateQuery query) =>
                        Download(
                            request,
                            extension,
                            new Sheet(
                                "composition",
                                [
                                    new("date"),
                                    new("id"),
                                    new("name"),
                                    new("country"),
                                    new("industry"),
                                    new("currency"),
                                    new("weight"),
                                    new("basis"),
                                ],
                                [
                                    .. Composition(request, query)
                                        .Select(held =>
                                            new object?[]
                                            {
                                                held.Date,
                                                held.Id,
                                                held.Name,
                                                held.Country,
                                                held.Industry,
                                                held.Currency,
                                                held.Weight,
                                                held.Basis,
                                            }
                                        ),
                                ]
                            )
                        )
                )
                .Produces<Stream>(contentType: type)
                .WithSummary($"The constituents as {name}");
        }
    }

    private static List<SeriesJson> All(Catalogue catalogue, DemoHome demo) =>
        [
            .. catalogue
                .All()
                .Select(row => new SeriesJson(
                    row.Series.Code,
                    row.Series.Name,
                    row.Series.Isin,
                    row.Last?.Date,
                    row.Last?.Published,
                    row.Index.Id,
                    row.Series.Kind,
                    row.Index.Currency,
                    Disclosure.Basis(demo.IsDemo, !(row.Last?.Date > row.BackTestedThrough)),
                    Provenance.IsOwnCode(row.Index, row.Series)
                )),
        ];

    private static List<AnnouncementJson> Announcements(
        [AsParameters] IndexQuery index,
        Notices notices,
        DemoHome demo,
        [Description("From 1.")] int page = 1
    )
    {
        var (found, simulated) = (notices.List(index.Id(), page: page), demo.IsDemo);
        return found.Number != page
            ? []
            :
            [
                .. found.Items.Select(notice => new AnnouncementJson(
                    notice.Number,
                    notice.Date,
                    notice.IndexId,
                    notice.Kind,
                    notice.Title,
                    notice.Body,
                    Disclosure.Basis(simulated, notice.IsBackTested)
                )),
            ];
    }

    private static List<LevelJson> Levels([AsParameters] SeriesRequest request, [AsParameters] LevelsQuery query)
    {
        var (series, first, last) = (request.Find(), Problems.Date(query.From, "from"), Problems.Date(query.To, "to"));
        var basis = request.Basis(series);
        return first > last
            ? throw new BadHttpRequestException("'from' is after 'to'.")
            :
            [
                .. request
                    .Catalogue.Levels(series, first, last, query.FirstPublished == true)
                    .Select(level => new LevelJson(level.Date, level.Published, basis(level.Date))),
            ];
    }

    private static List<ConstituentJson> Composition(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query
    )
    {
        var series = request.Find();
        var (date, constituents) = request.Catalogue.Composition(series, query.Date())
            ?? throw new NotFoundException($"composition of {series.Series.Code} on that date");
        var basis = request.Basis(series)(date);
        return
        [
            .. constituents.Select(held => new ConstituentJson(
                held.Id,
                held.Name,
                held.Weight,
                date,
                basis,
                held.Country,
                held.Industry,
                held.Currency
            )),
        ];
    }

    private static StatisticsJson Statistics(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query,
        Factsheets factsheets
    )
    {
        var series = request.Find();
        var sheet = factsheets.Of(series, query.Date())
            ?? throw new NotFoundException($"level of {series.Series.Code} on that date");
        return StatisticsJson.Of(sheet, request.Basis(series)(sheet.Date));
    }

    private static List<TrajectoryJson> Trajectory([AsParameters] SeriesRequest request, ClimateRecords records)
    {
        var (series, simulated) = (request.Find(), request.Demo.IsDemo);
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

    internal static IResult Download(SeriesRequest request, string extension, Sheet sheet)
    {
        var (series, simulated) = (request.Find(), request.Demo.IsDemo);
        var name = $"{series.Series.Code}-{sheet.Name}{(simulated ? "-simulated" : "")}.{extension}";
        return extension == "csv"
            ? Results.File(System.Text.Encoding.UTF8.GetBytes(sheet.ToCsv()), "text/csv; charset=utf-8", name)
            : Results.File(
                sheet.ToExcel([
                    $"{series.Series.Name} ({series.Series.Code}), in {series.Index.Currency}",
                    .. Wording.Caveats(series, simulated),
                ]),
                Excel,
                name
            );
    }
}
