using System.Security.Claims;
using System.Text;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Web.Access;
using IndexPortal.Web.Api;
using IndexPortal.Web.Ops.Studio;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Ops;

/// <summary>Files that staff pages link to.</summary>
internal static class Downloads
{
    public static void MapDownloads(this IEndpointRouteBuilder app)
    {
        var ops = app.MapGroup("/ops").RequireAuthorization(StaffAccess.Pages).AddEndpointFilter(Problems.Translate);
        ops.MapGet("audit.csv", AuditExport);
        ops.MapGet("deliveries/{id:int}/files/{index:int}", ReceivedFile);
        ops.MapGroup("studio/{id:int}").MapComparisonFiles();
    }

    private static IResult AuditExport(ClaimsPrincipal user, AuditLog log, string? search)
    {
        var csv = Encoding.UTF8.GetBytes(log.Export(user, search));
        return Results.File(csv, "text/csv", "audit.csv");
    }

    /// <summary>
    /// One file of a delivery. It is sent as bytes to save and never as a page, because its content is a vendor's.
    /// </summary>
    private static IResult ReceivedFile(
        ClaimsPrincipal user,
        DeliveryDesk desk,
        HttpResponse response,
        int id,
        int index
    )
    {
        var file = desk.File(user, id, index);
        response.ContentLength = file.Bytes;
        return Results.Stream(WriteAsync, "application/octet-stream", Path.GetFileName(file.Name));

        async Task WriteAsync(Stream body)
        {
            foreach (var part in file.Parts)
            {
                await body.WriteAsync(part, response.HttpContext.RequestAborted);
            }
        }
    }
}
