using System.Text.RegularExpressions;
using IndexPortal.Engine;
using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations;

/// <summary>
/// Reads a section of the settings, and words its mistakes. The binder's own message is never passed on, because it has
/// the value, which may be a secret.
/// </summary>
public static class SettingsSection
{
    public static bool IsHttpUrl(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    /// <exception cref="RefusalException">If a key is unknown, or a value is of the wrong kind.</exception>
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
        {
            // The binder throws one type for both mistakes, so only its message tells them apart.
            var message = error.GetBaseException().Message;
            var isUnknownKey = message.Contains("ErrorOnUnknownConfiguration", StringComparison.Ordinal);
            var fault = isUnknownKey ? UnknownKey(message, typeof(T)) : WrongKind(error, section);
            throw new RefusalException($"In the {section} settings, {fault}");
        }
    }

    /// <param name="message">
    /// The binder's message, which ends with the type being read, a colon and the quoted key.
    /// </param>
    private static string UnknownKey(string message, Type sectionType)
    {
        var quotedKey = message[(message.LastIndexOf(':') + ": ".Length)..];
        var fault = $"there is no setting {quotedKey}.";
        var isAtTop = message.Contains($"{sectionType}:", StringComparison.Ordinal);
        if (!isAtTop)
        {
            return fault;
        }

        var knownKeys = sectionType.GetProperties().Select(property => property.Name);
        return fault + Words.Suggestion(quotedKey.Trim('\''), knownKeys);
    }

    private static string WrongKind(InvalidOperationException error, string section)
    {
        var found = Regex.Match(error.ToString(), $@" at '{section}:([\w:.-]+)' to type");
        var key = found.Success ? found.Groups[1].Value : "a value";
        return $"{key} is not of the right kind, such as text for a number or an unknown choice.";
    }
}
