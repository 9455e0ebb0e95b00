using System.Net;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>One file at one URL.</summary>
internal sealed class HttpSource(Uri url, FeedSettings feed) : FeedSource
{
    private readonly HttpClient client = NewClient(feed);

    public override Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation)
    {
        var name = feed.FileName ?? Uri.UnescapeDataString(url.Segments[^1]);
        IReadOnlyList<RemoteFile> files = [new RemoteFile(name, Bytes: null, Changed: null)];
        return Task.FromResult(files);
    }

    public override async Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        foreach (var (name, value) in feed.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var status = response.StatusCode;
        if (status != HttpStatusCode.OK)
        {
            response.Dispose();
            throw new FeedException($"the server answered {(int)status} {status}.");
        }

        if (response.Content.Headers.ContentLength > Limits.FileBytes)
        {
            response.Dispose();
            throw FileVault.TooLarge(file.Name);
        }

        return await response.Content.ReadAsStreamAsync(cancellation);
    }

    public override void Dispose()
    {
        client.Dispose();
        base.Dispose();
    }

    private static HttpClient NewClient(FeedSettings feed)
    {
        var handler = new SocketsHttpHandler
        {
            // A redirect would carry the headers, and their secrets, to another host.
            AllowAutoRedirect = feed.Headers.Count == 0,
            AutomaticDecompression = DecompressionMethods.All,
        };

        // The feed's own time-out covers the whole pull.
        return new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }
}
