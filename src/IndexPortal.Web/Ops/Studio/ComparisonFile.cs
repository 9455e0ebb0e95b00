using System.Security.Claims;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Api;
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Ops.Studio;

/// <summary>The table of a comparison as CSV or Excel. Each row says what it was calculated on.</summary>
internal static class ComparisonFile
{
    public const string Method =
        "Carbon intensity is scopes 1 and 2 over revenue, averaged over the weight that has data. "
        + "Tracking error and active share are against the parent.";

    private static readonly string[] FirstColumns = ["name", "kind", "basis", "from", "to", "held_on", "data_version"];

    /// <summary>Adds <c>comparison.csv</c> and <c>comparison.xlsx</c> under an address with a proposal's id.</summary>
    public static void MapComparisonFiles(this RouteGroupBuilder proposal)
    {
        foreach (var format in new[] { SheetFormat.Csv, SheetFormat.Excel })
        {
            proposal.MapGet(
                $"comparison.{format.Extension}",
                (ClaimsPrincipal user, ComparisonDesk desk, DemoHome demo, int id) =>
                    Download(desk.Get(user, id).Result, id, format, demo.IsDemo)
            );
        }
    }

    /// <summary>A row for each line, and then one without figures for each that was left out.</summary>
    public static Sheet SheetOf(Comparison result)
    {
        var measures = ComparisonMeasure.All;
        SheetColumn[] columns =
        [
            .. FirstColumns.Select(name => new SheetColumn(name)),
            .. measures.Select(measure => new SheetColumn(measure.Column, measure.Decimals)),
            new("left_out_because"),
            new("notes"),
        ];
        var shown = result.Lines.Select(line => Row(line.Of, line.Figures, reason: null));
        var missing = result.LeftOut.Select(one => Row(one.Of, figures: null, one.Reason));
        return new Sheet("comparison", columns, [.. shown, .. missing]);

        object?[] Row(ComparisonEntry of, ComparedFigures? figures, string? reason) =>
            [
                of.Name,
                of.Kind.Name(),
                result.Basis,
                result.From,
                result.To,
                result.HeldOn,
                (double)result.DataVersion,
                .. measures.Select(measure => figures is null ? null : measure.Of(figures)),
                reason,
                string.Join(' ', result.Notes),
            ];
    }

    private static IResult Download(Comparison? result, int id, SheetFormat format, bool isSimulated)
    {
        var sheet = SheetOf(result ?? throw new NotFoundException($"finished comparison for proposal {id}"));
        var mark = isSimulated ? "-simulated" : "";
        var fileName = $"proposal-{id}-comparison-back-tested{mark}.{format.Extension}";
        if (format == SheetFormat.Csv)
        {
            var csv = Encoding.UTF8.GetBytes(sheet.ToCsv());
            return Results.File(csv, $"{format.ContentType}; charset=utf-8", fileName);
        }

        List<string> notes = [$"The variants of proposal {id}, back-tested.", Method, .. result.Notes];
        if (isSimulated)
        {
            notes.Add(Wording.Simulated);
        }

        return Results.File(sheet.ToExcel(notes), format.ContentType, fileName);
    }
}
