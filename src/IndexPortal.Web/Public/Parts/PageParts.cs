using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Api;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Home;
using IndexPortal.Web.Public.Series;
using IndexPortal.Web.Shared;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Public.Parts;

/// <summary>
/// What the script of a public page fetches to draw a chart or keep a level live. All visitors share these answers,
/// so the server keeps nothing for any one of them. They are the pages' own, and no part of the API.
/// </summary>
internal static class PageParts
{
    public const string Root = "/parts";
    public const string Live = Root + "/live";
    private const string ChartPath = Root + "/chart";

    public static void MapPageParts(this IEndpointRouteBuilder app)
    {
        var parts = app.MapGroup("").AddEndpointFilter(Problems.Translate).ExcludeFromDescription();
        parts.MapGet(ChartPath, ChartJson).Published();
        parts.MapGet(Live, () => new RazorComponentResult<Families>()).Published(KeptUntil.LiveCycle);
        parts.MapGet(Live + "/{code}", LiveDayPanel).Published(KeptUntil.LiveCycle);
    }

    /// <summary>The address from which the script fetches a chart.</summary>
    public static string Chart(ChartQuery query) =>
        Links.To(
            ChartPath,
            ("kind", $"{query.Kind}"),
            ("codes", query.Codes),
            ("range", query.Range),
            ("to", query.To?.Iso())
        );

    private static IResult ChartJson(ChartKind kind, string codes, string? range, string? to, Pictures pictures)
    {
        var query = new ChartQuery(kind, codes, range, Problems.Date(to, "to"));
        var picture = pictures.Of(query) ?? throw new NotFoundException("such chart");
        return Results.Text(FigureOf(picture).ToJson(), "application/json");
    }

    private static RazorComponentResult<DayPanel> LiveDayPanel(string code, Catalogue catalogue)
    {
        var published = catalogue.Find(code) ?? throw new NotFoundException("such series");
        return new RazorComponentResult<DayPanel>(new { published.Series.Code });
    }

    public static PlotlyFigure FigureOf(Picture picture)
    {
        var lines = picture.Curves.Select(LineOf).ToList();
        (object From, object To)? shaded = picture.ShadedTo is { } to ? (picture.From.Iso(), to.Iso()) : null;
        return new PlotlyFigure(lines, shaded, hasLegend: false);
    }

    private static ChartLine LineOf(Curve curve)
    {
        List<object> dates = [.. curve.Points.Select(point => point.Date.Iso())];
        List<double> values = [.. curve.Points.Select(point => point.Value)];
        return new ChartLine(curve.Name, dates, values, IsDashed: curve.Stroke == Stroke.Dashed)
        {
            Colour = curve.Colour,
            IsMarks = curve.Stroke == Stroke.Marks,
        };
    }
}
