using System.Text.RegularExpressions;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Web.Public.Parts;

/// <summary>
/// A paragraph of an announcement. In a review's announcement, a paragraph that ends in an address on this site is
/// a link.
/// </summary>
/// <param name="Path">Where the paragraph links to. Null for plain text.</param>
internal sealed partial record NoticeParagraph(string Text, string? Path)
{
    public static IEnumerable<NoticeParagraph> Of(Announcement notice) =>
        notice.Body.Split('\n').Select(line => Read(line, notice.Kind));

    /// <summary>The body with each link written out in full, for a feed, which is read away from the site.</summary>
    public static string WithFullAddresses(Announcement notice, string site) =>
        string.Join('\n', Of(notice).Select(paragraph => paragraph.WrittenOut(site)));

    private static NoticeParagraph Read(string line, AnnouncementKind kind)
    {
        if (kind == AnnouncementKind.Review)
        {
            var link = LinkPattern().Match(line);
            if (link.Success)
            {
                return new NoticeParagraph(link.Groups["text"].Value, link.Groups["path"].Value);
            }
        }

        return new NoticeParagraph(line, Path: null);
    }

    /// <summary>Matches some words, a colon, and the path of a review's page or download.</summary>
    [GeneratedRegex(@"^(?<text>[^:]+): (?<path>(/api/v1)?/indices/[A-Z0-9]+/reviews/\S+)$")]
    private static partial Regex LinkPattern();

    private string WrittenOut(string site) => Path is null ? Text : $"{Text}: {site}{Path}";
}
