using System.Security.Claims;
using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Intraday;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for sending ticks and for stepping in on live levels.</summary>
internal static class LiveDeskApi
{
    /// <summary>Stands in for an intervention that a request left out. The desk refuses it as unknown.</summary>
    private const Intervention NoIntervention = (Intervention)(-1);

    public static void MapLiveDesk(this RouteGroupBuilder ops)
    {
        ops.MapPost("ticks", (ClaimsPrincipal user, LiveDesk desk, TickBatch body) =>
            desk.Take(user, body.Trades ?? [], body.Rates ?? [])
        );
        ops.MapGet("live", (ClaimsPrincipal user, LiveDesk desk) => desk.Overview(user));
        ops.MapPost(
            "indices/{index}/publication",
            (ClaimsPrincipal user, LiveDesk desk, string index, NewIntervention body) =>
                desk.Intervene(user, index, body.Intervention ?? NoIntervention, body.Reason)
        );
        ops.MapPost("series/{series}/range", CorrectRange);
    }

    private static Approval CorrectRange(
        ClaimsPrincipal user,
        LiveDesk desk,
        SecondPerson secondPerson,
        string series,
        NewRange body
    )
    {
        desk.CorrectRange(user, series, body.Date, body.High, body.Low, body.Reason);
        return secondPerson.IsOn
            ? new Approval("The new high and low wait for the supervisor's approval.")
            : Approval.NotNeeded;
    }

    /// <summary>Prices and exchange rates that a live feed sends together.</summary>
    private sealed record TickBatch(List<Tick>? Trades, List<Tick>? Rates);

    /// <summary>A request to change how an index's live levels are published.</summary>
    private sealed record NewIntervention(Intervention? Intervention, string Reason = "");

    /// <summary>The high and low that are to replace a day's published ones.</summary>
    private sealed record NewRange(DateOnly Date, double High, double Low, string Reason = "");
}
