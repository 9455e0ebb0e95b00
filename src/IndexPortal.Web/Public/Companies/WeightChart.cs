using IndexPortal.Engine.Market;
using IndexPortal.Operations;
using IndexPortal.Operations.Publication.Companies;
using IndexPortal.Web.Api;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Shared;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Public.Companies;

/// <summary>
/// The chart of a company's weight: in one index beside its parent, or in every index that has held it.
/// </summary>
internal sealed class WeightChart(CompanyWeights weights, CompanyStandings standings)
{
    private const string Path = PageParts.Root + "/company-weights";

    public static void Map(IEndpointRouteBuilder app) =>
        app.MapGet(Path, Json).AddEndpointFilter(Problems.Translate).ExcludeFromDescription().Published();

    /// <summary>The address from which the page's script fetches the chart.</summary>
    public static string Link(string id, string? indexId) => Links.To(Path, ("id", id), ("index", indexId));

    /// <summary>Null if there is no weight to draw.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public Picture? Of(CompanyLine company, string? indexId)
    {
        var points = weights.Of(company, indexId, withParent: indexId is not null);
        var indices = standings.Of(company, indexId).ToDictionary(standing => standing.Index);
        var curves = points
            .GroupBy(point => point.Index)
            .SelectMany((history, place) => CurvesOf([.. history], indices[history.Key], place))
            .Where(curve => curve.Points.Count > 0)
            .ToList();
        var backTestedThrough = points
            .Where(point => CompanyWording.IsBackTested(point.Basis))
            .Max(point => (DateOnly?)point.Date);
        return curves.Count == 0
            ? null
            : new Picture($"The weight of {company.Name}, in per cent", curves, backTestedThrough);
    }

    private static IResult Json(string id, string? index, CompanyDirectory directory, WeightChart chart)
    {
        var company = directory.Find(id) ?? throw new NotFoundException("such company");
        var picture = chart.Of(company, index) ?? throw new NotFoundException("such chart");
        return Results.Text(PageParts.FigureOf(picture).ToJson(), "application/json");
    }

    private static Curve[] CurvesOf(List<WeightPoint> history, IndexStanding standing, int place)
    {
        // When the colours run out, they come again as dashes.
        var colour = Theme.Lines[place % Theme.Lines.Count];
        var stroke = place < Theme.Lines.Count ? Stroke.Solid : Stroke.Dashed;
        return
        [
            new(standing.IndexName, InPercent(history, point => point.Weight), colour, stroke),
            new($"{standing.Parent}", InPercent(history, point => point.ParentWeight), Theme.Muted, Stroke.Dashed),
        ];
    }

    private static List<Dated<double>> InPercent(List<WeightPoint> history, Func<WeightPoint, double?> weightOf)
    {
        var points = new List<Dated<double>>();
        foreach (var point in history)
        {
            if (weightOf(point) is { } weight)
            {
                points.Add(new Dated<double>(point.Date, Show.InPercent(weight)));
            }
        }

        return points;
    }
}
