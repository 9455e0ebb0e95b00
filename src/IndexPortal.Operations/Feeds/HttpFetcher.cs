using System.Net;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>Downloads the file at a feed's address, with all its pages. It gives the whole of it, or fails.</summary>
internal sealed class HttpFetcher(Uri home, FeedSettings feed, FileReceiver receiver, Clock clock, Pause pause)
{
    private const int MostPages = 1000;

    /// <summary>The longest that a server may hold up a later page before the pull fails.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    /// <summary>Every page gets this name, since the name says how a file is read.</summary>
    private readonly string name = feed.FileName ?? Uri.UnescapeDataString(home.Segments[^1]);

    public async Task<Fetched> FetchAsync(FeedMemory memory, CancellationToken cancellation)
    {
        using var requests = new HttpRequests(home, feed, clock);
        using var response = await requests.GetAsync(home, memory.Version, cancellation);
        if (response.StatusCode == HttpStatusCode.NotModified)
        {
            return new Fetched(memory) { Offered = [name] };
        }

        var first = await ReadPageAsync(requests, response, cancellation);
        var pages = await WithLaterPagesAsync(requests, first, cancellation);

        // That the first page is unchanged says nothing of the others.
        var version = first.Next is null ? HttpVersionMark.Of(response, first.Address, feed) : null;
        return new Fetched(memory with { Version = version })
        {
            Offered = [name],
            Files = [new FeedFile(name, pages, Checksums: [])],
        };
    }

    private static bool MarksItsEnd(HttpResponseMessage response) =>
        response.Content.Headers.ContentLength is not null || response.Headers.TransferEncodingChunked == true;

    private static FeedException Unmarked(string sign) =>
        new(
            $"the answer may be cut short: {sign}, and the server does not mark where it ends. "
                + "Ask the vendor to send Content-Length. If the file is whole, set TrustUnmarkedEnd to true."
        );

    private async Task<List<DeliveredFile>> WithLaterPagesAsync(
        HttpRequests requests,
        Page first,
        CancellationToken cancellation
    )
    {
        var pages = new List<Page> { first };
        while (pages[^1].Next is { } next)
        {
            if (pages.Exists(page => page.Address.AbsoluteUri == next.AbsoluteUri))
            {
                throw new FeedException($"page {pages.Count} names an earlier page as the next. Tell the vendor.");
            }

            if (pages.Count == MostPages)
            {
                throw new FeedException($"there are more than the limit of {MostPages} pages. Ask for larger pages.");
            }

            using var response = await GetLaterPageAsync(requests, next, cancellation);
            pages.Add(await ReadPageAsync(requests, response, cancellation));
            if (pages.Sum(page => page.File.Bytes) > Limits.FileBytes)
            {
                throw FileVault.TooLarge(name);
            }
        }

        // Some servers end with a page that has nothing in it.
        var later = pages.Skip(1).Select(page => page.File).Where(file => file.Bytes > 0);
        return [first.File, .. later];
    }

    /// <summary>
    /// Waits once if the server asks for that. A pull that began again would meet the same limit at the same page.
    /// </summary>
    private async Task<HttpResponseMessage> GetLaterPageAsync(
        HttpRequests requests,
        Uri url,
        CancellationToken cancellation
    )
    {
        try
        {
            return await requests.GetAsync(url, known: null, cancellation);
        }
        catch (FeedException busy) when (busy.RetryAfter is { } wait && wait <= LongestPause)
        {
            await pause(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, cancellation);
            return await requests.GetAsync(url, known: null, cancellation);
        }
    }

    private async Task<Page> ReadPageAsync(
        HttpRequests requests,
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        var address = response.RequestMessage?.RequestUri ?? home;
        var next = LinkHeader.Next(response) is { } link ? requests.Resolve(address, link, "the next page") : null;
        var (file, isKnownWhole) = await ReceiveAsync(response, cancellation);
        if (!isKnownWhole && !feed.TrustUnmarkedEnd)
        {
            await RequireWholeAsync(requests, address, file, cancellation);
        }

        return new Page(address, file, next);
    }

    private async Task<(DeliveredFile File, bool IsKnownWhole)> ReceiveAsync(
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        if (response.Content.Headers.ContentLength > Limits.FileBytes)
        {
            throw FileVault.TooLarge(name);
        }

        var isEndMarked = MarksItsEnd(response);
        var sent = await response.Content.ReadAsStreamAsync(cancellation);
        await using var body = await UnpackedBody.OfAsync(sent, response.Content.Headers.ContentEncoding, cancellation);
        try
        {
            var file = await receiver.ReceiveAsync(name, body, cancellation);
            return (file, isEndMarked || body is UnpackedBody);
        }
        catch (HttpIOException)
        {
            throw new FeedException("the answer was cut short, so none of it was taken.");
        }
    }

    /// <summary>
    /// Tests a body that ended only by the connection closing, which is also how a broken one ends. A break rarely
    /// falls at the end of a line, and hardly twice at the same place.
    /// </summary>
    private async Task RequireWholeAsync(
        HttpRequests requests,
        Uri address,
        DeliveredFile file,
        CancellationToken cancellation
    )
    {
        if (FileEnds.IsWithinLine(receiver.PathOf(file)))
        {
            throw Unmarked("its last line has no line break");
        }

        using var response = await GetLaterPageAsync(requests, address, cancellation);
        var (again, _) = await ReceiveAsync(response, cancellation);
        if (again.Bytes != file.Bytes)
        {
            throw Unmarked("a second download had another length");
        }
    }

    /// <param name="Address">Where it came from, after any redirects.</param>
    private sealed record Page(Uri Address, DeliveredFile File, Uri? Next);
}
