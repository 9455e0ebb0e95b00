using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Audit;
using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>
/// The staff API. It takes keys and never cookies, so no other site can make a browser call it. Each operation checks
/// the caller's role itself.
/// </summary>
internal static class OpsApi
{
    public static void MapOpsApi(this IEndpointRouteBuilder app)
    {
        var ops = app.MapGroup("/api/v1/ops")
            .RequireAuthorization(StaffAccess.Api)
            .AddEndpointFilter(Problems.Translate);
        ops.MapGet("tasks", (ClaimsPrincipal user, TaskBoard board) => board.Tasks(user));
        ops.MapGet("audit", (ClaimsPrincipal user, AuditLog log, string? search, int page = 1) =>
            log.Search(user, search, page)
        );
        ops.MapGet("audit/check", (ClaimsPrincipal user, AuditLog log) => log.Check(user));
        ops.MapGet(
            "explain/{series}/{date}",
            (ClaimsPrincipal user, Explainer explainer, string series, string date, int? run) =>
                explainer.Explain(user, series, Problems.Date(date, "date").GetValueOrDefault(), run)
        );
        ops.MapData();
        ops.MapReviewDesk();
        ops.MapExceptions();
        ops.MapCorrections();
        ops.MapLiveDesk();
        ops.MapEvening();
        ops.MapOversight();
        ops.MapWithdrawals();
        ops.MapProposals();
    }

    /// <summary>Checks the role early, for a route that looks at its request before it calls an operation.</summary>
    public static void RequireOperator(Gate gate, ClaimsPrincipal user)
    {
        if (!gate.RolesOf(user).HasFlag(Roles.Operator))
        {
            throw new AccessDeniedException(Roles.Operator);
        }
    }
}

/// <summary>The body of a request that needs nothing but a reason.</summary>
internal sealed record ReasonBody(string Reason = "");

/// <summary>The body of a request that signs off, approves or rejects something.</summary>
/// <param name="Fingerprint">Identifies the version that the caller saw, so that no other is approved.</param>
internal sealed record DecisionBody(string Fingerprint = "", string Comment = "");
