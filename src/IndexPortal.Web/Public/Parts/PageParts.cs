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

    public static void MapPageParts(this IEndpointRouteBuilder app)
    {
        var parts = app.MapGroup("").AddEndpointFilter(Problems.Translate).ExcludeFromDescription();
        parts
            .MapGet(Root + "/chart", (ChartKind kind, string codes, string? range, string? to, Pictures pictures) =>
                Results.Text(
                    Figure(
                            pictures.Of(new ChartQuery(kind, codes, range, Problems.Date(to, "to")))
                                ?? throw new NotFoundException("such chart")
                        )
                        .ToJson(),
                    "application/json"
                )
            )
            .Published();
        parts.MapGet(Live, () => new RazorComponentResult<Families>()).Published(KeptUntil.LiveCycle);
        parts
            .MapGet(Live + "/{code}", (string code, Catalogue catalogue) =>
                new RazorComponentResult<DayPanel>(
                    new { (catalogue.Find(code) ?? throw new NotFoundException("such series")).Series.Code }
                )
            )
            .Published(KeptUntil.LiveCycle);
    }

    public static string Chart(ChartQuery query) =>
        Links.To(
            Root + "/chart",
            ("kind", $"{query.Kind}"),
            ("codes", query.Codes),
            ("range", query.Range),
            ("to", query.To?.Iso())
        );

    private static PlotlyFigure Figure(Picture picture) =>
        new(
            [
                .. picture.Curves.Select(curve => new ChartLine(
                    curve.Name,
                    [.. curve.Points.Select(point => point.Date.Iso())],
                    [.. curve.Points.Select(point => point.Value)],
                    IsDashed: curve.Stroke == Stroke.Dashed
                )
                {
                    Colour = curve.Colour,
                    IsMarks = curve.Stroke == Stroke.Marks,
                }),
            ],
            picture.ShadedTo is { } to ? (picture.From.Iso(), to.Iso()) : null,
            hasLegend: false
        );
}
