using System.Security.Claims;
using System.Text;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Web.Access;
using IndexPortal.Web.Api;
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
        ops.MapGet("audit.csv", (ClaimsPrincipal user, AuditLog log, string? search) =>
            Results.File(Encoding.UTF8.GetBytes(log.Export(user, search)), "text/csv", "audit.csv")
        );

        // As bytes to save, never as a page: its content is a vendor's.
        ops.MapGet(
            "deliveries/{id:int}/files/{index:int}",
            (ClaimsPrincipal user, DeliveryDesk desk, HttpResponse response, int id, int index) =>
            {
                var file = desk.File(user, id, index);
                response.ContentLength = file.Bytes;
                return Results.Stream(
                    async body =>
                    {
                        foreach (var part in file.Parts)
                        {
                            await body.WriteAsync(part, response.HttpContext.RequestAborted);
                        }
                    },
                    "application/octet-stream",
                    Path.GetFileName(file.Name)
                );
            }
        );
    }
}
