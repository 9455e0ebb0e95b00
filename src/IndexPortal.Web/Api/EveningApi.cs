using System.Security.Claims;
using IndexPortal.Operations.Evening;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for the evening board and the decisions on its closes.</summary>
internal static class EveningApi
{
    public static void MapEvening(this RouteGroupBuilder ops)
    {
        ops.MapGet("evening", (ClaimsPrincipal user, EveningDesk desk) => desk.Board(user));
        ops.MapGet("evening/{index}/{date}", (ClaimsPrincipal user, EveningDesk desk, string index, string date) =>
            desk.Verdicts(user, index, Problems.Date(date, "date").GetValueOrDefault())
        );
        ops.MapPost("evening/release", (ClaimsPrincipal user, EveningDesk desk, CloseDecision body) =>
            desk.Release(user, body.Seen(), body.Comment)
        );
        ops.MapPost("evening/send-back", (ClaimsPrincipal user, EveningDesk desk, CloseDecision body) =>
            desk.SendBack(user, body.Seen(), body.Comment)
        );
    }

    private static SeenClose ToSeenClose(NamedClose? close)
    {
        if (close is not { Id: { } id, Fingerprint: { } fingerprint })
        {
            throw new BadHttpRequestException("Give each close the 'id' and 'fingerprint' of its record.");
        }

        return new SeenClose(id, fingerprint);
    }

    /// <summary>
    /// A held close as a request names it. The fingerprint identifies the version that the caller saw.
    /// </summary>
    private sealed record NamedClose(int? Id, string? Fingerprint);

    /// <summary>A request to release some held closes, or to send them back.</summary>
    private sealed record CloseDecision(List<NamedClose?>? Closes, string Comment = "")
    {
        public List<SeenClose> Seen() => (Closes ?? []).ConvertAll(ToSeenClose);
    }
}
