using System.Xml.Linq;

namespace IndexPortal.Files.Writing;

/// <param name="Link">Permanent.</param>
public sealed record FeedEntry(
    string Id,
    string Link,
    string Title,
    string Text,
    string Category,
    DateTime PublishedUtc
);

/// <summary>Notices as an Atom feed, all in plain text.</summary>
public static class AtomFeed
{
    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    /// <param name="self">The feed's own address, which is its id too.</param>
    public static string Write(string title, string subtitle, string self, IReadOnlyList<FeedEntry> entries) =>
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
        + new XElement(
            Atom + "feed",
            Text("title", title),
            Text("subtitle", subtitle),
            new XElement(Atom + "id", self),
            new XElement(Atom + "link", new XAttribute("rel", "self"), new XAttribute("href", self)),
            new XElement(
                Atom + "updated",
                entries.Select(entry => entry.PublishedUtc).DefaultIfEmpty(DateTime.UnixEpoch).Max()
            ),
            new XElement(Atom + "author", new XElement(Atom + "name", "IndexPortal")),
            entries.Select(entry => new XElement(
                Atom + "entry",
                new XElement(Atom + "id", entry.Id),
                Text("title", entry.Title),
                new XElement(Atom + "link", new XAttribute("href", entry.Link)),
                new XElement(Atom + "updated", entry.PublishedUtc),
                new XElement(Atom + "category", new XAttribute("term", entry.Category)),
                Text("content", entry.Text)
            ))
        );

    /// <summary>XML cannot hold most control characters, and one in a company's name must not break the feed.</summary>
    private static XElement Text(string name, string text) =>
        new(
            Atom + name,
            new XAttribute("type", "text"),
            string.Concat(
                text.EnumerateRunes().Where(rune => rune.Value is '\n' or (>= ' ' and not (0xFFFE or 0xFFFF)))
            )
        );
}
