using System.Text;
using System.Xml.Linq;

namespace IndexPortal.Files.Writing;

/// <summary>One announcement in an Atom feed.</summary>
/// <param name="Link">Its permanent address.</param>
public sealed record FeedEntry(
    string Id,
    string Link,
    string Title,
    string Text,
    string Category,
    DateTime PublishedUtc
);

/// <summary>Writes announcements as an Atom feed, all in plain text.</summary>
public static class AtomFeed
{
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n";

    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    /// <param name="self">The feed's own address, which is its id too.</param>
    public static string Write(string title, string subtitle, string self, IReadOnlyList<FeedEntry> entries)
    {
        var updated = entries.Select(entry => entry.PublishedUtc).DefaultIfEmpty(DateTime.UnixEpoch).Max();
        var feed = new XElement(
            Atom + "feed",
            Text("title", title),
            Text("subtitle", subtitle),
            new XElement(Atom + "id", self),
            new XElement(Atom + "link", new XAttribute("rel", "self"), new XAttribute("href", self)),
            new XElement(Atom + "updated", updated),
            new XElement(Atom + "author", new XElement(Atom + "name", "IndexPortal")),
            entries.Select(Entry)
        );
        return Declaration + feed;
    }

    private static XElement Entry(FeedEntry entry) =>
        new(
            Atom + "entry",
            new XElement(Atom + "id", entry.Id),
            Text("title", entry.Title),
            new XElement(Atom + "link", new XAttribute("href", entry.Link)),
            new XElement(Atom + "updated", entry.PublishedUtc),
            new XElement(Atom + "category", new XAttribute("term", entry.Category)),
            Text("content", entry.Text)
        );

    /// <summary>
    /// An element of plain text, without the characters that XML cannot hold: a control character in a company's name
    /// must not break the feed.
    /// </summary>
    private static XElement Text(string name, string text)
    {
        var safe = string.Concat(text.EnumerateRunes().Where(IsSafe));
        return new XElement(Atom + name, new XAttribute("type", "text"), safe);
    }

    private static bool IsSafe(Rune rune)
    {
        var isControl = rune.Value is < ' ' and not '\n';
        var isNonCharacter = rune.Value is '\uFFFE' or '\uFFFF';
        return !isControl && !isNonCharacter;
    }
}
