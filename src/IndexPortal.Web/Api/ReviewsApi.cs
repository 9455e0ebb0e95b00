using System.ComponentModel;
using IndexPortal.Engine;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Reviews;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public API's routes for the shares, factors and optimisations of announced reviews.</summary>
internal static class ReviewsApi
{
    private const string Route = "reviews/{effective}/composition";

    private static readonly string[] Columns =
    [
        "effective_date",
        "id",
        "isin",
        "name",
        "shares",
        "free_float",
        "capping",
        "free_float_published",
        "status",
        "basis",
    ];

    /// <param name="series">The group of routes about one series.</param>
    public static void MapReviewsApi(this IEndpointRouteBuilder series)
    {
        series
            .MapGet(Route, Composition)
            .WithSummary("A review's constituents with their shares and factors; 404 until it is announced");
        series
            .MapGet($"{Route}.csv", Csv)
            .Produces<Stream>(contentType: "text/csv")
            .WithSummary("A review's shares and factors as CSV");
        series
            .MapGet("reviews/{effective}/optimisation", Optimisation)
            .WithSummary("How a review's weights were optimised; 404 until its composition is announced");
    }

    private static ReviewResult Find(SeriesRequest request, ReviewRequest review)
    {
        var rules = request.Find().Index;
        var effective = Problems.Date(review.Effective, "effective");
        var result = effective is null ? null : review.Reviews.Result(rules, effective.Value);
        return result ?? throw new NotFoundException("announced review with that effective date");
    }

    private static OptimisedJson Optimisation([AsParameters] SeriesRequest request, [AsParameters] ReviewRequest review)
    {
        var result = Find(request, review);
        return new OptimisedJson(
            result.Review.Dates.Effective,
            result.Review.Stage.Name(),
            Disclosure.Basis(request.Demo.IsDemo, result.Review.IsBackTested),
            result.Optimisation ?? throw new NotFoundException("announced optimisation for that review")
        );
    }

    private static List<ReviewedJson> Composition(
        [AsParameters] SeriesRequest request,
        [AsParameters] ReviewRequest review
    )
    {
        var result = Find(request, review);
        var rules = result.Review.Index;
        var basis = Disclosure.Basis(request.Demo.IsDemo, result.Review.IsBackTested);
        return
        [
            .. result.Constituents.Select(held => new ReviewedJson(
                result.Review.Dates.Effective,
                held.Id,
                held.Isin,
                held.Name,
                held.Shares,
                held.FreeFloat,
                held.Capping,
                rules.PublishedFreeFloat(held.FreeFloat),
                result.Review.Stage.Name(),
                basis
            )),
        ];
    }

    private static IResult Csv([AsParameters] SeriesRequest request, [AsParameters] ReviewRequest review)
    {
        var columns = Array.ConvertAll(Columns, name => new SheetColumn(name));
        var rows = Composition(request, review).ConvertAll(Cells);
        return SheetFormat.Csv.Download(request, new Sheet($"review-{review.Effective}", columns, rows));
    }

    /// <summary>The constituent's values in the order of <see cref="Columns"/>.</summary>
    private static object?[] Cells(ReviewedJson held) =>
        [
            held.EffectiveDate,
            held.Id,
            held.Isin,
            held.Name,
            held.Shares,
            held.FreeFloat,
            held.Capping,
            held.FreeFloatPublished,
            held.Status,
            held.Basis,
        ];

    /// <summary>The review that a route is about, with the service that finds it.</summary>
    private sealed record ReviewRequest(
        [property: FromRoute(Name = "effective"), Description("The review's effective date.")] string Effective,
        PublicReviews Reviews
    );

    /// <summary>How one review's weights were optimised.</summary>
    private sealed record OptimisedJson(
        DateOnly EffectiveDate,
        string Status,
        string Basis,
        ExplainedOptimisation Optimisation
    );

    /// <summary>One constituent that a review chose.</summary>
    private sealed record ReviewedJson(
        DateOnly EffectiveDate,
        string Id,
        string? Isin,
        string Name,
        double? Shares,
        double FreeFloat,
        double? Capping,
        double FreeFloatPublished,
        string Status,
        string Basis
    );
}
