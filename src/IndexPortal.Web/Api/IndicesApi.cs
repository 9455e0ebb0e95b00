using IndexPortal.Engine.Levels;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <param name="Basis">"live", "back-tested" or "simulated".</param>
internal sealed record SeriesJson(string Series, string Name, string? Isin, DateOnly? Date, double? Level, string Index, SeriesKind Kind, string Currency, string Basis);

internal sealed record LevelJson(DateOnly Date, double Level, string Basis);

internal sealed record ConstituentJson(string Id, string Name, double Weight, DateOnly Date, string Basis);

/// <summary>The public API.</summary>
internal static class IndicesApi
{
    public static void MapIndicesApi(this IEndpointRouteBuilder app)
    {
        var indices = app.MapGroup("/api/v1/indices").AddEndpointFilter(Problems.Translate);
        indices.MapGet("", (Catalogue catalogue, DemoHome demo) => catalogue.All().Select(row => new SeriesJson(
            row.Series.Code, row.Series.Name, row.Series.Isin, row.Last?.Date, row.Last?.Published, row.Index.Id, row.Series.Kind, row.Index.Currency, Basis(row, row.Last?.Date ?? default, demo))));
        indices.MapGet("{series}/levels", Levels);
        indices.MapGet("{series}/levels.csv", (string series, string? from, string? to, [FromQuery(Name = "first_published")] bool? firstPublished, Catalogue catalogue, DemoHome demo) => Results.Text(
            CsvWriter.ToText("date,level,basis", Levels(series, from, to, firstPublished, catalogue, demo).Select(level => new CsvCell[] { level.Date, CsvCell.Fixed(level.Level, 2), level.Basis })), "text/csv; charset=utf-8"));
        indices.MapGet("{series}/composition", (string series, string? date, Catalogue catalogue, DemoHome demo) =>
        {
            var found = Find(catalogue, series);
            var composition = catalogue.Composition(found, Problems.Date(date, "date")) ?? throw new NotFoundException($"composition of {found.Series.Code} on that date");
            return composition.Constituents.Select(held => new ConstituentJson(held.Id, held.Name, held.Weight, composition.Date, Basis(found, composition.Date, demo)));
        });
    }

    private static List<LevelJson> Levels(string series, string? from, string? to, [FromQuery(Name = "first_published")] bool? firstPublished, Catalogue catalogue, DemoHome demo)
    {
        var (found, first, last) = (Find(catalogue, series), Problems.Date(from, "from"), Problems.Date(to, "to"));
        var simulated = demo.IsDemo;
        return first > last ? throw new BadHttpRequestException("'from' is after 'to'.")
            : [.. catalogue.Levels(found, first, last, firstPublished == true).Select(level => new LevelJson(level.Date, level.Published, Basis(found, level.Date, simulated)))];
    }

    private static PublishedSeries Find(Catalogue catalogue, string series) => catalogue.Find(series) ?? throw new NotFoundException("such series");

    private static string Basis(PublishedSeries series, DateOnly date, DemoHome demo) => Basis(series, date, demo.IsDemo);

    private static string Basis(PublishedSeries series, DateOnly date, bool simulated) => simulated ? "simulated" : date <= series.BackTestedThrough ? "back-tested" : "live";
}
