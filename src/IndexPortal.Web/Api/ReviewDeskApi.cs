using System.Security.Claims;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Reviews;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for looking at, adding, moving, recomputing and signing off reviews.</summary>
internal static class ReviewDeskApi
{
    public static void MapReviewDesk(this RouteGroupBuilder ops)
    {
        ops.MapGet("reviews", (ClaimsPrincipal user, ReviewDesk desk, string? index, bool over = false, int page = 1) =>
            desk.List(user, index, over, page)
        );
        ops.MapGet("reviews/{id:int}", (ClaimsPrincipal user, ReviewDesk desk, int id) => desk.Get(user, id));
        ops.MapPost("reviews", (ClaimsPrincipal user, ReviewDesk desk, NewReview body) =>
            desk.AddExtraordinary(user, body.Index, body.CutOff, body.Effective, body.Reason)
        );
        ops.MapPost("reviews/{id:int}/move", (ClaimsPrincipal user, ReviewDesk desk, int id, NewDates body) =>
            desk.Move(user, id, body.Dates(), body.Reason)
        );
        ops.MapPost("reviews/{id:int}/recompute", (ClaimsPrincipal user, ReviewDesk desk, int id, Recomputation body) =>
            desk.Recompute(user, id, body.PullAgain, body.Reason)
        );
        ops.MapPost("reviews/{id:int}/sign-off", SignOff);
        ops.MapPost("indices/{index}/dry-run", (ClaimsPrincipal user, ReviewDesk desk, string index) =>
            desk.DryRun(user, index)
        );
    }

    private static Approval SignOff(ClaimsPrincipal user, ReviewDesk desk, int id, DecisionBody body)
    {
        desk.SignOff(user, id, body.Fingerprint);
        return desk.Get(user, id).WaitsForSecondSignOff
            ? new Approval("Your own late data is in this review, so it waits for a second person's sign-off.")
            : Approval.NotNeeded;
    }

    /// <summary>A request to compute a review again.</summary>
    private sealed record Recomputation(bool PullAgain, string Reason = "");

    /// <summary>A request for an extraordinary review.</summary>
    private sealed record NewReview(DateOnly CutOff, DateOnly Effective, string Index = "", string Reason = "");

    /// <summary>The dates that a review is to move to.</summary>
    private sealed record NewDates(
        DateOnly CutOff,
        DateOnly? Announcement,
        DateOnly Pricing,
        DateOnly CompositionAnnouncement,
        DateOnly Effective,
        string Reason = ""
    )
    {
        public ReviewDates Dates() => new(Kind: "", CutOff, Announcement, Pricing, CompositionAnnouncement, Effective);
    }
}
