using System.Security.Claims;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Oversight;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for deliveries, feeds and findings.</summary>
internal static class DataApi
{
    private const int MostFiles = 10_000;

    /// <summary>The size of a whole upload. The vault holds each file in it to the limit for one file.</summary>
    private const long MostUploadBytes = 4 * Files.Reading.Limits.FileBytes;

    /// <summary>The longest that the line between the parts of a form may be, by the MIME standard.</summary>
    private const int MostBoundaryCharacters = 70;

    public static void MapData(this RouteGroupBuilder ops)
    {
        ops.MapGet("deliveries", (ClaimsPrincipal user, DeliveryDesk desk, int page = 1) => desk.List(user, page));
        ops.MapGet("deliveries/{id:int}", (ClaimsPrincipal user, DeliveryDesk desk, int id) => desk.Get(user, id));
        ops.MapPost("deliveries", DeliverAsync);
        ops.MapGet("feeds", (ClaimsPrincipal user, FeedDesk desk) => desk.List(user));
        ops.MapPost("feeds/{name}/pull", (ClaimsPrincipal user, FeedDesk desk, string name) =>
            desk.PullNow(user, name)
        );
        ops.MapGet("feeds/{name}/set-aside", SetAsideBy);
        ops.MapPost("feeds/{name}/give-up", (ClaimsPrincipal user, FeedDesk desk, string name, FilesToGiveUp body) =>
            desk.GiveUp(user, name, body.Keys ?? [], body.Reason)
        );
        ops.MapGet("findings", (ClaimsPrincipal user, FindingDesk desk, int page = 1) =>
            desk.List(user, FindingStatus.Open, page)
        );
        ops.MapPost("findings/{id:int}/accept", (ClaimsPrincipal user, FindingDesk desk, int id, ReasonBody body) =>
            desk.Accept(user, id, body.Reason)
        );
        ops.MapPost("findings/{id:int}/correct", (ClaimsPrincipal user, FindingDesk desk, int id, RightValue body) =>
            desk.Correct(user, id, body.Value, body.Reason)
        );
    }

    private static IReadOnlyList<SetAsideFile> SetAsideBy(ClaimsPrincipal user, FeedDesk desk, string name)
    {
        var feed = desk.List(user).FirstOrDefault(feed => feed.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return feed?.SetAside ?? throw new NotFoundException($"feed '{name}'");
    }

    /// <summary>Loads the files of a multipart form as one delivery. A refused one is answered with 422.</summary>
    private static async Task<IResult> DeliverAsync(
        HttpContext http,
        DeliveryDesk desk,
        PendingChangeDesk changes,
        Gate gate,
        IOptions<JsonOptions> json,
        string? note
    )
    {
        OpsApi.RequireOperator(gate, http.User);
        var reader = OpenForm(http);
        var files = await ReceiveFilesAsync(http, reader, desk);

        var delivery = desk.Load(http.User, files, [], note);
        var approval = changes.WaitingRename(http.User, delivery.Id) is { } rename
            ? new Approval($"It is applied, but this waits for the supervisor's approval: {rename.Summary}")
            : Approval.NotNeeded;
        var status = delivery.Version is null ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status200OK;
        return Results.Json(approval.AddedTo(delivery, json.Value.SerializerOptions), statusCode: status);
    }

    private static MultipartReader OpenForm(HttpContext http)
    {
        var boundary = MediaTypeHeaderValue.TryParse(http.Request.ContentType, out var type)
            ? HeaderUtilities.RemoveQuotes(type.Boundary).Value
            : null;
        if (string.IsNullOrEmpty(boundary) || boundary.Length > MostBoundaryCharacters)
        {
            throw new BadHttpRequestException("Send the files as multipart/form-data.");
        }

        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = MostUploadBytes;
        }

        return new MultipartReader(boundary, http.Request.Body);
    }

    /// <summary>Streams each file of the form to disk.</summary>
    private static async Task<List<DeliveredFile>> ReceiveFilesAsync(
        HttpContext http,
        MultipartReader reader,
        DeliveryDesk desk
    )
    {
        var files = new List<DeliveredFile>();
        try
        {
            while (await reader.ReadNextSectionAsync(http.RequestAborted) is { } section)
            {
                var name = section.AsFileSection()?.FileName;
                if (name is null || files.Count >= MostFiles)
                {
                    throw new BadHttpRequestException(
                        $"Every part must be a file, and there can be {MostFiles} at most."
                    );
                }

                files.Add(await desk.ReceiveAsync(http.User, name, section.Body, http.RequestAborted));
            }
        }
        catch (Exception error) when (IsBrokenUpload(error))
        {
            throw new BadHttpRequestException($"The upload did not arrive whole: {error.Message}");
        }

        return files;
    }

    /// <summary>
    /// Whether the form was cut off or malformed. A bad request already has its own message and status.
    /// </summary>
    private static bool IsBrokenUpload(Exception error) =>
        error is InvalidDataException || (error is IOException && error is not BadHttpRequestException);

    /// <summary>The refused files to do without, each by the key under which it is listed.</summary>
    private sealed record FilesToGiveUp(List<string>? Keys, string Reason = "");

    /// <summary>The value that is to replace the one behind a finding.</summary>
    private sealed record RightValue(double Value, string Reason = "");
}
