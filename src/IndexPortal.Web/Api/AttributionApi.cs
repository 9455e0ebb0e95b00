using System.ComponentModel;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Attribution;
using IndexPortal.Web.Public.Attribution;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The parameters that choose an attribution, with the services that give it.</summary>
internal sealed record AttributionQuery(
    [property: FromQuery(Name = "range"), Description("1m, 3m, ytd, 1y, 3y, 5y, 10y or all. Default: 1y.")]
        string? Range,
    [property: FromQuery(Name = "from"), Description("In place of a range: start at the last close by this date.")]
        string? From,
    [property: FromQuery(Name = "to"), Description("End at the last close by this date. Default: the latest.")]
        string? To,
    [property: FromQuery(Name = "by"), Description("industry or country. Default: industry.")] string? By,
    ReturnAttributions Attributions
)
{
    public AttributionChoices Choices()
    {
        var choices = new AttributionChoices(Range, Problems.Date(From, "from"), Problems.Date(To, "to"), By);
        return choices.Problem is { } problem ? throw new BadHttpRequestException(problem) : choices;
    }

    public PublishedAttribution Find(SeriesRequest request)
    {
        var answer = Choices().Answer(request.Find(), Attributions);
        var instead = answer.SeeInstead is { } code ? $" Ask for its underlying, {code}." : "";
        return answer.Attribution ?? throw new RefusalException($"{answer.Problem}{instead}");
    }
}

/// <summary>The public API's routes for a series' return attribution.</summary>
internal static class AttributionApi
{
    private static readonly SheetColumn[] GroupColumns = Columns(
        "from to kind name index_weight parent_weight index_return parent_return "
            + "allocation selection interaction total parent basis remarks"
    );

    private static readonly SheetColumn[] CompanyColumns = Columns(
        "from to id name index_weight parent_weight return effect parent basis remarks"
    );

    public static void MapAttributionApi(this RouteGroupBuilder series)
    {
        var routes = series.MapGroup("").ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        routes
            .MapGet("attribution", Groups)
            .WithSummary("The difference in return from the parent, by industry or country; 422 where there is none");
        routes
            .MapGet("attribution/companies", Companies)
            .WithSummary("What each company added to that difference, the largest gain first");
        MapSheets(routes, SheetFormat.Csv);
        MapSheets(routes, SheetFormat.Excel);
    }

    private static SheetColumn[] Columns(string names) => [.. names.Split(' ').Select(name => new SheetColumn(name))];

    private static void MapSheets(RouteGroupBuilder routes, SheetFormat format)
    {
        routes
            .MapGet($"attribution.{format.Extension}", DownloadGroups)
            .Produces<Stream>(contentType: format.ContentType)
            .WithSummary($"The attribution by industry or country as {format.Name}");
        routes
            .MapGet($"attribution/companies.{format.Extension}", DownloadCompanies)
            .Produces<Stream>(contentType: format.ContentType)
            .WithSummary($"The attribution by company as {format.Name}");

        IResult DownloadGroups([AsParameters] SeriesRequest request, [AsParameters] AttributionQuery query) =>
            format.Download(request, GroupSheet(request, query));

        IResult DownloadCompanies([AsParameters] SeriesRequest request, [AsParameters] AttributionQuery query) =>
            format.Download(request, CompanySheet(request, query));
    }

    private static string Basis(SeriesRequest request, PublishedAttribution attribution) =>
        Disclosure.Basis(request.Demo.IsDemo, attribution.IsBackTested);

    private static AttributionJson Groups([AsParameters] SeriesRequest request, [AsParameters] AttributionQuery query)
    {
        var attribution = query.Find(request);
        var choices = query.Choices();
        var groups = choices.Groups(attribution.Result);
        return AttributionJson.Of(attribution, choices.Grouping, groups, Basis(request, attribution));
    }

    private static List<CompanyEffectJson> Companies(
        [AsParameters] SeriesRequest request,
        [AsParameters] AttributionQuery query
    ) => CompaniesOf(query.Find(request), request);

    private static List<CompanyEffectJson> CompaniesOf(PublishedAttribution attribution, SeriesRequest request)
    {
        var basis = Basis(request, attribution);
        return
        [
            .. attribution.Result.Companies.Select(company => new CompanyEffectJson(
                attribution.From,
                attribution.To,
                company.Id,
                attribution.Names[company.Id],
                company.IndexWeight,
                company.ParentWeight,
                company.Return,
                company.Effect,
                basis,
                attribution.Remarks
            )),
        ];
    }

    /// <summary>A row for each group and each other part, and a last row with their sum and the two returns.</summary>
    private static Sheet GroupSheet(SeriesRequest request, AttributionQuery query)
    {
        var attribution = query.Find(request);
        var choices = query.Choices();
        var groups = choices.Groups(attribution.Result);
        var basis = Basis(request, attribution);
        var sum = ReturnAttribution.Total(groups);
        var whole = new GroupAttribution(
            "Difference in return",
            1,
            1,
            attribution.Return,
            attribution.ParentReturn,
            sum
        );
        List<object?[]> rows =
        [
            .. groups.Select(group => Row(choices.Grouping, group.Name, group, group.Effects.Total)),
            .. AttributionWording.OtherParts(attribution).Select(part => Row(part.Kind, part.Name, null, part.Amount)),
            Row("total", whole.Name, whole, attribution.Difference),
        ];
        return new Sheet("attribution", GroupColumns, rows);

        object?[] Row(string kind, string name, GroupAttribution? group, double total) =>
            [
                attribution.From,
                attribution.To,
                kind,
                name,
                group?.IndexWeight,
                group?.ParentWeight,
                group?.IndexReturn,
                group?.ParentReturn,
                group?.Effects.Allocation,
                group?.Effects.Selection,
                group?.Effects.Interaction,
                total,
                attribution.ParentName,
                basis,
                string.Join(' ', attribution.Remarks),
            ];
    }

    private static Sheet CompanySheet(SeriesRequest request, AttributionQuery query)
    {
        var attribution = query.Find(request);
        var rows = CompaniesOf(attribution, request)
            .ConvertAll<object?[]>(row =>
                [
                    row.From,
                    row.To,
                    row.Id,
                    row.Name,
                    row.IndexWeight,
                    row.ParentWeight,
                    row.Return,
                    row.Effect,
                    attribution.ParentName,
                    row.Basis,
                    string.Join(' ', row.Remarks),
                ]
            );
        return new Sheet("attribution-companies", CompanyColumns, rows);
    }
}
