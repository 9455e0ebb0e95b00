using System.Text.RegularExpressions;
using IndexPortal.Engine;
using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations;

/// <summary>What reading any section of the settings needs.</summary>
public static class SettingsSection
{
    public static bool IsHttpUrl(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    /// <exception cref="RefusalException">For a key that is unknown, or a value of the wrong kind. The binder's own message has the value, which may be a secret.</exception>
    internal static T Read<T>(IConfiguration configuration, string section)
        where T : new()
    {
        var settings = new T();
        try
        {
            configuration.GetSection(section).Bind(settings, options => options.ErrorOnUnknownConfiguration = true);
            return settings;
        }
        catch (InvalidOperationException error)
            when (error.GetBaseException().Message is var message
                && message.Contains("ErrorOnUnknownConfiguration", StringComparison.Ordinal)
            )
        {
            var unknown = message[(message.LastIndexOf(':') + 2)..];
            var isAtTop = message.Contains($"{typeof(T)}:", StringComparison.Ordinal);
            throw new RefusalException(
                $"In the {section} settings, there is no setting {unknown}.{(isAtTop ? Words.Suggestion(unknown.Trim('\''), typeof(T).GetProperties().Select(known => known.Name)) : "")}"
            );
        }
        catch (InvalidOperationException error)
        {
            var key = Regex.Match(error.ToString(), $@" at '{section}:([\w:.-]+)' to type") is { Success: true } found
                ? found.Groups[1].Value
                : "a value";
            throw new RefusalException(
                $"In the {section} settings, {key} is not of the right kind, such as text for a number or an unknown choice."
            );
        }
    }
}
