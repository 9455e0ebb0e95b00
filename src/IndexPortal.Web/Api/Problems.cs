using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>Turns wrong requests and the refusals of operations into HTTP problem details.</summary>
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

    /// <summary>An endpoint filter that answers such an error with its status and its message.</summary>
    public static async ValueTask<object?> Translate(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(context);
        }
        catch (Exception error) when (StatusOf(error) is { } status && MayBeShown(error, context.HttpContext))
        {
            return Results.Problem(error.Message, statusCode: status);
        }
    }

    /// <summary>
    /// Reads a date parameter, or null if it is empty. Only ISO is taken: 03/04/2021 would be a guess.
    /// </summary>
    /// <param name="name">The parameter's name, for the message.</param>
    public static DateOnly? Date(string? text, string name)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (!DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            throw new BadHttpRequestException($"'{name}' must be a date such as 2021-01-29.");
        }

        return day;
    }

    /// <summary>Reads the parameters <c>from</c> and <c>to</c>, either of which may be left out.</summary>
    public static (DateOnly? First, DateOnly? Last) Period(string? from, string? to)
    {
        var first = Date(from, "from");
        var last = Date(to, "to");
        if (first > last)
        {
            throw new BadHttpRequestException("'from' is after 'to'.");
        }

        return (first, last);
    }

    /// <summary>Whether the caller may read the message. Only staff are told where the database is.</summary>
    private static bool MayBeShown(Exception error, HttpContext context) =>
        error is not StorageException || context.User.Identity?.IsAuthenticated == true;
}
