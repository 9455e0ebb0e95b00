using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>An operation's refusals as HTTP problem details.</summary>
internal static class Problems
{
    /// <summary>The status for an error whose message tells staff what to do; null for a fault of ours.</summary>
    public static int? StatusOf(Exception error) =>
        error switch
        {
            BadHttpRequestException bad => bad.StatusCode,
            AccessDeniedException => StatusCodes.Status403Forbidden,
            NotFoundException => StatusCodes.Status404NotFound,
            ConflictException => StatusCodes.Status409Conflict,
            RefusalException => StatusCodes.Status422UnprocessableEntity,
            StorageException => StatusCodes.Status503ServiceUnavailable,
            _ => null,
        };

    /// <summary>The public is not told where the database is.</summary>
    public static async ValueTask<object?> Translate(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(context);
        }
        catch (Exception error)
            when (StatusOf(error) is { } status
                && (error is not StorageException || context.HttpContext.User.Identity?.IsAuthenticated == true)
            )
        {
            return Results.Problem(error.Message, statusCode: status);
        }
    }

    /// <summary>Only ISO dates are taken: 03/04/2021 would be a guess.</summary>
    public static DateOnly? Date(string? text, string name) =>
        string.IsNullOrEmpty(text) ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
        : throw new BadHttpRequestException($"'{name}' must be a date such as 2021-01-29.");
}
