using System.Text.RegularExpressions;

namespace IndexPortal.Operations.Feeds;

/// <summary>Reads the HTTP header Link (RFC 8288), in which a page names the one after it.</summary>
internal static partial class LinkHeader
{
    /// <summary>The address of the next page as it is written; null if there is none.</summary>
    public static string? Next(HttpResponseMessage response)
    {
        if (!response.Headers.TryGetValues("Link", out var headers))
        {
            return null;
        }

        var links = headers.SelectMany(header => Link().Matches(header));
        return links.FirstOrDefault(IsNext)?.Groups["address"].Value.Trim();
    }

    private static bool IsNext(Match link) =>
        Parameter()
            .Matches(link.Groups["parameters"].Value)
            .Where(parameter => parameter.Groups["name"].Value.Equals("rel", StringComparison.OrdinalIgnoreCase))
            .SelectMany(parameter => parameter.Groups["value"].Value.Split(' ', '\t', '"', '\''))
            .Contains("next", StringComparer.OrdinalIgnoreCase);

    /// <summary>An address in angle brackets, and all up to the next one that is not within quotes.</summary>
    [GeneratedRegex("""<(?<address>[^>]*)>(?<parameters>(?:"(?:\\.|[^"\\])*"|[^<])*)""")]
    private static partial Regex Link();

    /// <summary>A name and its value, with or without quotes.</summary>
    [GeneratedRegex("""(?<name>[\w*-]+)\s*=\s*(?<value>"(?:\\.|[^"\\])*"|[^;,]*)""")]
    private static partial Regex Parameter();
}
