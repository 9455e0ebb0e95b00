using System.Security.Claims;
using IndexPortal.Operations.Oversight;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for the changes that wait for approval, and the report of discretion.</summary>
internal static class OversightApi
{
    public static void MapOversight(this RouteGroupBuilder ops)
    {
        ops.MapGet("changes", (ClaimsPrincipal user, PendingChangeDesk desk, int page = 1) => desk.List(user, page));
        ops.MapPost("changes/{id:int}/approve", (ClaimsPrincipal user, PendingChangeDesk desk, int id, Remark body) =>
            desk.Approve(user, id, body.Comment)
        );
        ops.MapPost("changes/{id:int}/reject", (ClaimsPrincipal user, PendingChangeDesk desk, int id, Remark body) =>
            desk.Reject(user, id, body.Comment)
        );
        ops.MapGet("discretion", (ClaimsPrincipal user, DiscretionDesk desk, int page = 1) => desk.Unnoted(user, page));
        ops.MapPost("discretion/note", (ClaimsPrincipal user, DiscretionDesk desk, Note body) =>
            desk.Note(user, body.Through, body.Comment)
        );
    }

    /// <summary>The supervisor's comment on approving or rejecting a change.</summary>
    private sealed record Remark(string Comment = "");

    /// <summary>A request to take note of the report of discretion, up to and including one entry.</summary>
    private sealed record Note(long Through, string Comment = "");
}
