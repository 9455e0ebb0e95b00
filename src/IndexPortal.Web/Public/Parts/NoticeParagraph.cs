using System.Text.RegularExpressions;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Web.Public.Parts;

/// <summary>
/// A paragraph of a notice. In a review's notice, one that ends in an address on this site is a link.
/// </summary>
/// <param name="Path">Null for plain text.</param>
internal sealed partial record NoticeParagraph(string Text, string? Path)
{
    public static IEnumerable<NoticeParagraph> Of(Announcement notice) =>
        notice
            .Body.Split('\n')
            .Select(line =>
                notice.Kind == AnnouncementKind.Review && LinkPattern().Match(line) is { Success: true } link
                    ? new NoticeParagraph(link.Groups["text"].Value, link.Groups["path"].Value)
                    : new NoticeParagraph(line, null)
            );

    /// <summary>The body for a feed, which is read away from the site.</summary>
    public static string WithFullAddresses(Announcement notice, string site) =>
        string.Join('\n', Of(notice).Select(part => part.Path is null ? part.Text : $"{part.Text}: {site}{part.Path}"));

    [GeneratedRegex(@"^(?<text>[^:]+): (?<path>(/api/v1)?/indices/[A-Z0-9]+/reviews/\S+)$")]
    private static partial Regex LinkPattern();
}
