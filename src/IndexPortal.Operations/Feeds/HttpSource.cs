using System.Net;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>One file at one URL.</summary>
internal sealed class HttpSource(Uri url, FeedSettings feed) : FeedSource
{
    // A redirect would carry the headers, and their secrets, to another host.
    private readonly HttpClient client = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = feed.Headers.Count == 0,
            AutomaticDecompression = DecompressionMethods.All,
        }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public override Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<RemoteFile>>([
            new RemoteFile(feed.FileName ?? Uri.UnescapeDataString(url.Segments[^1]), null, null),
        ]);

    public override async Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        foreach (var (name, value) in feed.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (response.StatusCode != HttpStatusCode.OK || response.Content.Headers.ContentLength > Limits.FileBytes)
        {
            response.Dispose();
            throw response.StatusCode == HttpStatusCode.OK
                ? FileVault.TooLarge(file.Name)
                : new FeedException($"the server answered {(int)response.StatusCode} {response.StatusCode}.");
        }

        return await response.Content.ReadAsStreamAsync(cancellation);
    }

    public override void Dispose()
    {
        client.Dispose();
        base.Dispose();
    }
}
