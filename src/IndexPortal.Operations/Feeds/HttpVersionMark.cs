using System.Globalization;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>What a server calls the version that it sent. A conditional request asks for any other.</summary>
/// <param name="Address">A hash of the address, which may hold a token, and of the file's name.</param>
/// <param name="Tag">The answer's ETag.</param>
/// <param name="Modified">Its Last-Modified.</param>
internal sealed record HttpVersionMark(string Address, string? Tag, string? Modified)
{
    /// <summary>The mark of an answer; null if it has none that can be relied on.</summary>
    public static HttpVersionMark? Of(HttpResponseMessage response, Uri url, FeedSettings feed)
    {
        var modified = response.Content.Headers.LastModified;

        // Times are in whole seconds, and many tags are made from them. The file may change again within this second.
        if (modified >= response.Headers.Date)
        {
            return null;
        }

        var tag = response.Headers.NonValidated.TryGetValues("ETag", out var tags) ? tags.ToString() : null;
        var time = modified?.ToString("R", CultureInfo.InvariantCulture);
        return tag is null && time is null ? null : new HttpVersionMark(HashOf(url, feed), tag, time);
    }

    public bool IsOf(Uri url, FeedSettings feed) => Address == HashOf(url, feed);

    private static string HashOf(Uri url, FeedSettings feed) =>
        Packed.Hash(url.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped), feed.FileName);
}
