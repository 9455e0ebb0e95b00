using System.Security.Claims;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Oversight;
using IndexPortal.Operations.Reviews;
using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;

namespace IndexPortal.Web.Api;

/// <summary>The staff API. It takes keys and never cookies, so no other site can make a browser call it. Each operation checks the role itself.</summary>
internal static class OpsApi
{
    private const int MostFiles = 10_000;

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
        MapData(ops);
        MapReviews(ops);
        MapDecisions(ops);
        MapLive(ops);
        ops.MapEvening();
        ops.MapOversight();
        ops.MapWithdrawals();
    }

    private static void MapLive(RouteGroupBuilder ops)
    {
        ops.MapPost("ticks", (ClaimsPrincipal user, LiveDesk desk, TickBatch body) =>
            desk.Take(user, body.Trades ?? [], body.Rates ?? [])
        );
        ops.MapGet("live", (ClaimsPrincipal user, LiveDesk desk) => desk.Overview(user));
        ops.MapPost(
            "indices/{index}/publication",
            (ClaimsPrincipal user, LiveDesk desk, string index, NewIntervention body) =>
                desk.Intervene(user, index, body.Intervention ?? (Intervention)(-1), body.Reason)
        );
        ops.MapPost("series/{series}/range", CorrectRange);
    }

    private static void MapData(RouteGroupBuilder ops)
    {
        ops.MapGet("deliveries", (ClaimsPrincipal user, DeliveryDesk desk, int page = 1) => desk.List(user, page));
        ops.MapGet("deliveries/{id:int}", (ClaimsPrincipal user, DeliveryDesk desk, int id) => desk.Get(user, id));
        ops.MapPost("deliveries", DeliverAsync);
        ops.MapGet("feeds", (ClaimsPrincipal user, FeedDesk desk) => desk.List(user));
        ops.MapPost("feeds/{name}/pull", (ClaimsPrincipal user, FeedDesk desk, string name) =>
            desk.PullNow(user, name)
        );
        ops.MapGet("findings", (ClaimsPrincipal user, FindingDesk desk, int page = 1) =>
            desk.List(user, FindingStatus.Open, page)
        );
        ops.MapPost("findings/{id:int}/accept", (ClaimsPrincipal user, FindingDesk desk, int id, Grounds body) =>
            desk.Accept(user, id, body.Reason)
        );
        ops.MapPost("findings/{id:int}/correct", (ClaimsPrincipal user, FindingDesk desk, int id, RightValue body) =>
            desk.Correct(user, id, body.Value, body.Reason)
        );
    }

    private static void MapReviews(RouteGroupBuilder ops)
    {
        ops.MapGet("reviews", (ClaimsPrincipal user, ReviewDesk desk, string? index, bool over = false, int page = 1) =>
            desk.List(user, index, over, page)
        );
        ops.MapGet("reviews/{id:int}", (ClaimsPrincipal user, ReviewDesk desk, int id) => desk.Get(user, id));
        ops.MapPost("reviews", (ClaimsPrincipal user, ReviewDesk desk, NewReview body) =>
            desk.AddExtraordinary(user, body.Index, body.CutOff, body.Effective, body.Reason)
        );
        ops.MapPost("reviews/{id:int}/move", (ClaimsPrincipal user, ReviewDesk desk, int id, NewDates body) =>
            desk.Move(
                user,
                id,
                new ReviewDates(
                    "",
                    body.CutOff,
                    body.Announcement,
                    body.Pricing,
                    body.CompositionAnnouncement,
                    body.Effective
                ),
                body.Reason
            )
        );
        ops.MapPost("reviews/{id:int}/recompute", (ClaimsPrincipal user, ReviewDesk desk, int id, Recomputation body) =>
            desk.Recompute(user, id, body.PullAgain, body.Reason)
        );
        ops.MapPost("reviews/{id:int}/sign-off", SignOff);
        ops.MapPost("indices/{index}/dry-run", (ClaimsPrincipal user, ReviewDesk desk, string index) =>
            desk.DryRun(user, index)
        );
    }

    private static void MapDecisions(RouteGroupBuilder ops)
    {
        ops.MapGet("exceptions", (ClaimsPrincipal user, ExceptionDesk desk, int page = 1) => desk.List(user, page));
        ops.MapGet("exceptions/{id:int}", (ClaimsPrincipal user, ExceptionDesk desk, int id) => desk.Get(user, id));
        ops.MapPost("exceptions", (ClaimsPrincipal user, ExceptionDesk desk, NewException body) =>
            desk.Request(user, body.Index, body.Review, body.Ruling ?? new Ruling(default, "", "", default))
        );
        ops.MapPost("exceptions/{id:int}/approve", (ClaimsPrincipal user, ExceptionDesk desk, int id, Verdict body) =>
            desk.Approve(user, id, body.Fingerprint, body.Comment)
        );
        ops.MapPost("exceptions/{id:int}/reject", (ClaimsPrincipal user, ExceptionDesk desk, int id, Verdict body) =>
            desk.Reject(user, id, body.Comment)
        );
        ops.MapPost("exceptions/{id:int}/withdraw", (ClaimsPrincipal user, ExceptionDesk desk, int id, Grounds body) =>
            desk.Withdraw(user, id, body.Reason)
        );
        ops.MapGet("corrections", (ClaimsPrincipal user, CorrectionDesk desk, int page = 1) => desk.List(user, page));
        ops.MapGet("corrections/{id:int}", (ClaimsPrincipal user, CorrectionDesk desk, int id) => desk.Get(user, id));
        ops.MapPost("corrections/{id:int}/approve", (ClaimsPrincipal user, CorrectionDesk desk, int id, Verdict body) =>
            desk.Approve(user, id, body.Fingerprint, body.Comment)
        );
        ops.MapPost("corrections/{id:int}/reject", (ClaimsPrincipal user, CorrectionDesk desk, int id, Verdict body) =>
            desk.Reject(user, id, body.Comment)
        );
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

    private static Approval SignOff(ClaimsPrincipal user, ReviewDesk desk, int id, Verdict body)
    {
        desk.SignOff(user, id, body.Fingerprint);
        return desk.Get(user, id).WaitsForSecondSignOff
            ? new Approval("Your own late data is in this review, so it waits for a second person's sign-off.")
            : Approval.NotNeeded;
    }

    /// <summary>The files of a multipart form, streamed to disk. The vault holds each to the size limit.</summary>
    private static async Task<IResult> DeliverAsync(
        HttpContext http,
        DeliveryDesk desk,
        PendingChangeDesk changes,
        Gate gate,
        IOptions<JsonOptions> json,
        string? note
    )
    {
        if (!gate.RolesOf(http.User).HasFlag(Roles.Operator))
        {
            throw new AccessDeniedException(Roles.Operator);
        }

        if (
            !MediaTypeHeaderValue.TryParse(http.Request.ContentType, out var type)
            || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 70 } boundary
        )
        {
            throw new BadHttpRequestException("Send the files as multipart/form-data.");
        }

        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = 4 * Files.Reading.Limits.FileBytes;
        }

        var (reader, files) = (new MultipartReader(boundary, http.Request.Body), new List<DeliveredFile>());
        try
        {
            while (await reader.ReadNextSectionAsync(http.RequestAborted) is { } section)
            {
                var name = section.AsFileSection()?.FileName;
                files.Add(
                    name is not null && files.Count < MostFiles
                        ? await desk.ReceiveAsync(http.User, name, section.Body, http.RequestAborted)
                        : throw new BadHttpRequestException(
                            $"Every part must be a file, and there can be {MostFiles} at most."
                        )
                );
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException($"The upload did not arrive whole: {error.Message}");
        }

        var delivery = desk.Load(http.User, files, [], note);
        var approval = changes.WaitingRename(http.User, delivery.Id) is { } rename
            ? new Approval($"It is applied, but this waits for the supervisor's approval: {rename.Summary}")
            : Approval.NotNeeded;
        var status = delivery.Version is null ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status200OK;
        return Results.Json(approval.AddedTo(delivery, json.Value.SerializerOptions), statusCode: status);
    }

    private sealed record TickBatch(List<Tick>? Trades, List<Tick>? Rates);

    private sealed record NewIntervention(Intervention? Intervention, string Reason = "");

    private sealed record NewRange(DateOnly Date, double High, double Low, string Reason = "");

    private sealed record Grounds(string Reason = "");

    private sealed record RightValue(double Value, string Reason = "");

    private sealed record Verdict(string Fingerprint = "", string Comment = "");

    private sealed record Recomputation(bool PullAgain, string Reason = "");

    private sealed record NewReview(DateOnly CutOff, DateOnly Effective, string Index = "", string Reason = "");

    private sealed record NewDates(
        DateOnly CutOff,
        DateOnly? Announcement,
        DateOnly Pricing,
        DateOnly CompositionAnnouncement,
        DateOnly Effective,
        string Reason = ""
    );

    private sealed record NewException(int? Review, Ruling? Ruling, string Index = "");
}
