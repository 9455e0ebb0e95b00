using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public API's routes that set a series beside its parent.</summary>
internal static class ParentApi
{
    private static readonly Download[] Downloads =
    [
        new("levels", "Closing levels", sheets => sheets.LevelSheet()),
        new("periods", "Returns and risk", sheets => sheets.Periods()),
        new("portfolio", "Active share, constituents and turnover", sheets => sheets.PortfolioFigures()),
        new("companies", "The largest overweights and underweights", sheets => sheets.Companies()),
        new("industries", "Industry weights", sheets => sheets.Industries()),
        new("countries", "Country weights", sheets => sheets.Countries()),
        new("research", "ESG scores and carbon intensity", sheets => sheets.Research()),
    ];

    /// <param name="series">The routes under one series.</param>
    public static void MapParentApi(this RouteGroupBuilder series)
    {
        series.MapGet("parent", Figures).WithSummary("The factsheet's figures beside the parent's; 404 without one");
        series.MapGet("parent/levels", Levels).WithSummary("Closing levels beside the parent's, the oldest first");
        foreach (var download in Downloads)
        {
            MapSheet(series, download, SheetFormat.Csv);
            MapSheet(series, download, SheetFormat.Excel);
        }
    }

    private static void MapSheet(RouteGroupBuilder series, Download download, SheetFormat format)
    {
        series
            .MapGet($"parent/{download.Name}.{format.Extension}", Answer)
            .Produces<Stream>(contentType: format.ContentType)
            .WithSummary($"{download.Summary} beside the parent's, as {format.Name}");

        IResult Answer([AsParameters] SeriesRequest request, [AsParameters] DateQuery query, Factsheets factsheets) =>
            format.Download(request, download.Sheet(Sheets(request, query, factsheets)));
    }

    private static ParentJson Figures(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query,
        Factsheets factsheets
    )
    {
        var sheet = query.FindFactsheet(factsheets, request.Find());
        var basisOn = request.Basis(sheet.Series);
        return ParentJson.Of(sheet, ComparisonIn(sheet), basisOn(sheet.Date));
    }

    private static List<ParentLevelJson> Levels(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query,
        Factsheets factsheets
    ) => Sheets(request, query, factsheets).Levels();

    private static ParentSheets Sheets(SeriesRequest request, DateQuery query, Factsheets factsheets)
    {
        var sheet = query.FindFactsheet(factsheets, request.Find());
        return new ParentSheets(sheet.Date, ComparisonIn(sheet), request.Basis(sheet.Series));
    }

    private static ParentComparison ComparisonIn(Factsheet sheet) =>
        sheet.Parent ?? throw new NotFoundException($"parent of {sheet.Series.Series.Code}");

    /// <summary>A table that can be downloaded.</summary>
    private sealed record Download(string Name, string Summary, Func<ParentSheets, Sheet> Sheet);
}
