using IndexPortal.Files.Writing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public API's routes for the tables of the carbon page. Each comes as JSON, CSV and Excel.</summary>
internal static class CarbonApi
{
    /// <param name="series">The group of routes about one series.</param>
    public static void MapCarbonApi(this IEndpointRouteBuilder series)
    {
        Map(series, "change", "Each year's change in carbon intensity, by cause", request => request.Changes());
        Map(series, "gap", "The gap in carbon intensity from the parent, by cause", request => request.Gaps());
        Map(series, "emissions", "Carbon intensity and tonnes for each €m invested", request => request.Emissions());
        Map(series, "path", "The path of carbon intensity to 2050", request => request.Path());
        Map(series, "measures", "The site's carbon intensities, each with its measure", request => request.Measures());
    }

    private static void Map<TRow>(
        IEndpointRouteBuilder series,
        string table,
        string summary,
        Func<CarbonRequest, List<TRow>> rowsOf
    )
        where TRow : ICarbonRow
    {
        series
            .MapGet($"carbon/{table}", ([AsParameters] SeriesRequest request, HttpContext http) => Rows(request, http))
            .WithSummary(summary);
        foreach (var format in new[] { SheetFormat.Csv, SheetFormat.Excel })
        {
            series
                .MapGet(
                    $"carbon/{table}.{format.Extension}",
                    ([AsParameters] SeriesRequest request, HttpContext http) =>
                        format.Download(request, SheetOf(Rows(request, http)))
                )
                .Produces<Stream>(contentType: format.ContentType)
                .WithSummary($"{summary}, as {format.Name}");
        }

        List<TRow> Rows(SeriesRequest request, HttpContext http) =>
            rowsOf(new CarbonRequest(request, http.RequestServices));

        Sheet SheetOf(List<TRow> rows) => new($"carbon-{table}", TRow.Columns, rows.ConvertAll(row => row.Cells()));
    }
}
