using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>Refuses a body that lacks a field, where a default would be a guess: an empty text, or 0 days.</summary>
internal static class Given
{
    public static T Value<T>(T? value, string name)
        where T : struct => value ?? throw Missing(name);

    public static string Text(string? text, string name) => text ?? throw Missing(name);

    private static BadHttpRequestException Missing(string name) => new($"The body needs '{name}'.");
}
