using System.Security.Claims;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Exceptions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for exceptions and corrections, on both of which the supervisor decides.</summary>
internal static class DecisionsApi
{
    /// <summary>Stands in for a ruling that a request left out. The desk refuses it and says what is missing.</summary>
    private static readonly Ruling EmptyRuling = new(Kind: default, Section: "", Reason: "", Expires: default);

    public static void MapExceptions(this RouteGroupBuilder ops)
    {
        ops.MapGet("exceptions", (ClaimsPrincipal user, ExceptionDesk desk, int page = 1) => desk.List(user, page));
        ops.MapPost("exceptions", (ClaimsPrincipal user, ExceptionDesk desk, NewException body) =>
            desk.Request(user, body.Index, body.Review, body.Ruling ?? EmptyRuling)
        );
        ops.MapGet("exceptions/{id:int}", (ClaimsPrincipal user, ExceptionDesk desk, int id) => desk.Get(user, id));

        var exception = ops.MapGroup("exceptions/{id:int}");
        exception.MapPost("approve", (ClaimsPrincipal user, ExceptionDesk desk, int id, DecisionBody body) =>
            desk.Approve(user, id, body.Fingerprint, body.Comment)
        );
        exception.MapPost("reject", (ClaimsPrincipal user, ExceptionDesk desk, int id, DecisionBody body) =>
            desk.Reject(user, id, body.Comment)
        );
        exception.MapPost("withdraw", (ClaimsPrincipal user, ExceptionDesk desk, int id, ReasonBody body) =>
            desk.Withdraw(user, id, body.Reason)
        );
    }

    public static void MapCorrections(this RouteGroupBuilder ops)
    {
        ops.MapGet("corrections", (ClaimsPrincipal user, CorrectionDesk desk, int page = 1) => desk.List(user, page));
        ops.MapGet("corrections/{id:int}", (ClaimsPrincipal user, CorrectionDesk desk, int id) => desk.Get(user, id));

        var correction = ops.MapGroup("corrections/{id:int}");
        correction.MapPost("approve", (ClaimsPrincipal user, CorrectionDesk desk, int id, DecisionBody body) =>
            desk.Approve(user, id, body.Fingerprint, body.Comment)
        );
        correction.MapPost("reject", (ClaimsPrincipal user, CorrectionDesk desk, int id, DecisionBody body) =>
            desk.Reject(user, id, body.Comment)
        );
    }

    /// <summary>A request for an exception.</summary>
    /// <param name="Review">The id of the review that it is about, if it is about one.</param>
    private sealed record NewException(int? Review, Ruling? Ruling, string Index = "");
}
