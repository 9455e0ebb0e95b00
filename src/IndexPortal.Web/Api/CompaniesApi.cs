using System.ComponentModel;
using System.Security.Claims;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication.Companies;
using IndexPortal.Web.Public.Companies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>
/// The routes for the search and for each table of a company's page, and those of the staff beside them.
/// </summary>
internal static class CompaniesApi
{
    public static void MapCompaniesApi(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/api/v1").AddEndpointFilter(Problems.Translate).Published().WithTags("Companies");
        api.MapGet("search", Search).WithSummary("Companies and series by name, ISIN or ticker, the best match first");

        var company = api.MapGroup("companies/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        company
            .MapGet("", ([AsParameters] CompanyRequest request) => request.Find())
            .WithSummary("One listed line, with its name and codes");
        MapTables(company);
        WeightChart.Map(app);
    }

    /// <param name="ops">
    /// The group of the staff's routes. An id is in the query, since it can have any character.
    /// </param>
    public static void MapCompanyDesk(this RouteGroupBuilder ops)
    {
        ops.MapGet("security/reviews", (ClaimsPrincipal user, CompanyDesk desk, string id) => desk.Reviews(user, id));
        ops.MapGet("indices/{index}/thresholds", Thresholds);
    }

    private static ThresholdWatch Thresholds(
        ClaimsPrincipal user,
        CompanyDesk desk,
        string index,
        double margin = CompanyDesk.UsualMarginPercent,
        int places = CompanyDesk.UsualPlaces
    ) => desk.Thresholds(user, index, margin, places);

    private static void MapTables(RouteGroupBuilder company)
    {
        company.MapTable<CompanyDirectory, CompanyLine>("lines", "The company's listed lines", (directory, line, _) =>
            directory.Lines(line)
        );
        company.MapTable<CompanyStandings, IndexStanding>(
            "indices",
            "The indices that hold it and that left it out",
            (standings, line, index) => standings.Of(line, index)
        );
        company.MapTable<CompanyReasons, WeightReason>(
            "reasons",
            "Why its weight differs from the parent's",
            (reasons, line, index) => reasons.Of(line, index)
        );
        company.MapTable<CompanyWeights, WeightPoint>(
            "weights",
            "Its weight and the parent's at month ends and reviews",
            (weights, line, index) => weights.Of(line, index)
        );
        company.MapTable<CompanyHistories, CompanyReview>(
            "reviews",
            "Each announced review's outcome with its rule",
            (histories, line, index) => histories.Reviews(line, index)
        );
        company.MapTable<CompanyHistories, CompanyAction>(
            "actions",
            "Its corporate actions with their arithmetic",
            (histories, line, index) => histories.Actions(line, index)
        );
    }

    /// <summary>Adds a table as JSON, as CSV and as Excel.</summary>
    /// <param name="read">Gives the rows from a service, for a line and an index's id or null.</param>
    private static void MapTable<TService, TRow>(
        this RouteGroupBuilder company,
        string name,
        string summary,
        Func<TService, CompanyLine, string?, IReadOnlyList<TRow>> read
    )
        where TRow : notnull
    {
        company.MapGet(name, Rows).WithSummary(summary);
        foreach (var format in new[] { SheetFormat.Csv, SheetFormat.Excel })
        {
            company
                .MapGet($"{name}.{format.Extension}", Download)
                .Produces<Stream>(contentType: format.ContentType)
                .WithSummary($"{summary}, as {format.Name}");

            IResult Download(
                [AsParameters] CompanyRequest request,
                [AsParameters] IndexQuery index,
                [FromServices] TService service
            )
            {
                var sheet = CompanySheets.Of(name, Rows(request, index, service));
                return CompanySheets.Download(format, sheet, request.Find(), request.Demo.IsDemo);
            }
        }

        IReadOnlyList<TRow> Rows(
            [AsParameters] CompanyRequest request,
            [AsParameters] IndexQuery index,
            [FromServices] TService service
        ) => read(service, request.Find(), index.Id());
    }

    private static SearchJson Search(
        [Description("Words of a name, an ISIN or a ticker. Case and accents do not count.")] string? q,
        CompanyDirectory directory
    )
    {
        var found = directory.Search(q);
        var series = found.Series.Select(one => new FoundSeriesJson(one.Series.Code, one.Series.Name, one.Series.Isin));
        return new SearchJson(found.Companies, found.CompanyCount, [.. series]);
    }

    /// <summary>The company that a route is about, with the services that find and describe it.</summary>
    private sealed record CompanyRequest(
        [property: FromRoute(Name = "id"), Description("The security's id. Write a slash in it as %2F.")] string Id,
        CompanyDirectory Directory,
        DemoHome Demo
    )
    {
        public CompanyLine Find() =>
            Directory.Find(CompanyLinks.IdIn(Id)) ?? throw new NotFoundException("such company");
    }

    /// <summary>What a search found. Of many companies, only the first are listed.</summary>
    private sealed record SearchJson(
        IReadOnlyList<CompanyLine> Companies,
        int CompanyCount,
        IReadOnlyList<FoundSeriesJson> Series
    );

    private sealed record FoundSeriesJson(string Series, string Name, string? Isin);
}
