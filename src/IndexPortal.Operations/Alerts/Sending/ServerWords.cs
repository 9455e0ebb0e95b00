using System.Text.RegularExpressions;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>Makes what a server or a library said fit to be stored, logged and shown.</summary>
internal static partial class ServerWords
{
    private const int MostCharacters = 400;
    private const string Hidden = "[hidden]";

    /// <summary>The text on one short line, without its last full stop and without any of the secrets.</summary>
    public static string Tidy(string text, params string?[] secrets)
    {
        foreach (var secret in secrets.OfType<string>().Where(secret => secret != ""))
        {
            text = text.Replace(secret, Hidden, StringComparison.Ordinal);
        }

        var line = Gaps().Replace(text, " ").Trim().TrimEnd('.');
        return Cut(line, MostCharacters);
    }

    /// <summary>Hides what looks like Base64. A server may quote a sign-in command, secret and all.</summary>
    public static string WithoutBase64(string text) => Base64().Replace(text, Hidden);

    /// <summary>The start of a text that is too long, and an ellipsis. It never splits a character.</summary>
    public static string Cut(string text, int mostCharacters)
    {
        if (text.Length <= mostCharacters)
        {
            return text;
        }

        var length = char.IsLowSurrogate(text[mostCharacters]) ? mostCharacters - 1 : mostCharacters;
        return text[..length] + "…";
    }

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Gaps();

    /// <summary>A long run of Base64's characters that has a digit or a sign in it, as no ordinary word does.</summary>
    [GeneratedRegex(@"(?<![\w+/.])(?=[A-Za-z]*[0-9+=])[A-Za-z0-9+/=]{12,}(?![\w.])")]
    private static partial Regex Base64();
}
