using System.ComponentModel;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public API's routes that list and download the end-of-day files.</summary>
internal static class DailyFilesApi
{
    public static void MapDailyFilesApi(this IEndpointRouteBuilder app)
    {
        var files = app.MapGroup("/api/v1/indices/{series}/files")
            .AddEndpointFilter(Problems.Translate)
            .Published()
            .WithTags("Data")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);
        files.MapGet("", List).WithSummary("The end-of-day files of a close, with every version");
        files
            .MapGet("{date}/{kind}.csv", Download)
            .Produces<Stream>(contentType: "text/csv")
            .WithSummary("One end-of-day file");
    }

    private static List<FileJson> List(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query,
        DailyFileShelf shelf
    )
    {
        var series = request.Find();
        var files = shelf.List(series.Index.Id, query.Date());
        return
        [
            .. files.Select(file => new FileJson(
                file.Date,
                file.Kind,
                file.Version,
                LiveApi.Utc(file.IssuedAt),
                Links.File(series.Series.Code, file)
            )),
        ];
    }

    private static IResult Download(
        [AsParameters] SeriesRequest request,
        [Description("The day of the close.")] string date,
        [Description("index_close, index_open, constituents_close, constituents_open, corporate_actions or pro_forma.")]
            string kind,
        [Description("Default: the newest.")] int? version,
        DailyFileShelf shelf
    )
    {
        if (FindKind(kind) is not { } known || Problems.Date(date, "date") is not { } day)
        {
            throw new NotFoundException("such kind of file");
        }

        var (entry, text) = shelf.Read(request.Find().Index.Id, day, known, version);
        return Results.File(Encoding.UTF8.GetBytes(text), "text/csv; charset=utf-8", entry.Name);
    }

    private static DailyFileKind? FindKind(string name)
    {
        foreach (var kind in Enum.GetValues<DailyFileKind>())
        {
            if (kind.Name() == name)
            {
                return kind;
            }
        }

        return null;
    }

    /// <summary>One version of one end-of-day file, with the address to download it from.</summary>
    private sealed record FileJson(DateOnly Date, DailyFileKind Kind, int Version, DateTimeOffset IssuedAt, string Url);
}
