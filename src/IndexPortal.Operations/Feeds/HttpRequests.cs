using System.Net;
using System.Text;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Sends a feed's requests, and follows their redirects. Credentials go only to the origin of the feed's own address:
/// its scheme, host and port.
/// </summary>
internal sealed class HttpRequests(Uri home, FeedSettings feed, Clock clock) : IDisposable
{
    private const int MostRedirects = 50;

    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromDays(1);
    private static readonly Version? Release = typeof(HttpRequests).Assembly.GetName().Version;

    /// <summary>It has no time-out, because the feed's own covers the whole pull.</summary>
    private readonly HttpClient client = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>Gets an address. The answer is 200 or, if there is a known version, may be 304.</summary>
    /// <param name="known">The version that need not be sent again, if any.</param>
    public async Task<HttpResponseMessage> GetAsync(Uri url, HttpVersionMark? known, CancellationToken cancellation)
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var request = NewRequest(url, known);
            var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            var status = response.StatusCode;
            if (status == HttpStatusCode.OK || (status == HttpStatusCode.NotModified && known is not null))
            {
                return response;
            }

            using (response)
            {
                var location = IsRedirect(status) ? response.Headers.Location : null;
                var target = location?.OriginalString ?? throw Failure(response);
                url = Resolve(url, target, $"the server's redirect ({(int)status})");
            }
        }

        throw new FeedException($"the server redirected more than {MostRedirects} times.");
    }

    /// <summary>The address that a server's answer points to, provided that the feed may go there.</summary>
    /// <param name="what">What points there, in words.</param>
    public Uri Resolve(Uri from, string address, string what)
    {
        if (!Uri.TryCreate(from, address, out var target) || target.Scheme is not ("http" or "https"))
        {
            throw new FeedException($"{what} has no address that starts with https:// or http://.");
        }

        if (from.Scheme == Uri.UriSchemeHttps && target.Scheme == Uri.UriSchemeHttp)
        {
            throw new FeedException($"{what} leads from HTTPS to plain HTTP, which is not followed. Tell the vendor.");
        }

        if (feed.Headers.Count > 0 && !IsHome(target))
        {
            throw new FeedException(
                $"{what} leads to {OriginOf(target)}, and the feed's Headers are sent to no other server than its own. "
                    + "If that server is the vendor's, give its address as Url."
            );
        }

        return target;
    }

    public void Dispose() => client.Dispose();

    private static string OriginOf(Uri url) => url.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);

    private static bool IsRedirect(HttpStatusCode status) =>
        status
            is HttpStatusCode.MultipleChoices
                or HttpStatusCode.MovedPermanently
                or HttpStatusCode.Found
                or HttpStatusCode.SeeOther
                or HttpStatusCode.TemporaryRedirect
                or HttpStatusCode.PermanentRedirect;

    private static void AddUnlessGiven(HttpRequestMessage request, string name, string? value)
    {
        if (value is not null && !request.Headers.NonValidated.Contains(name))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }
    }

    private bool IsHome(Uri url) => OriginOf(url) == OriginOf(home);

    private FeedException Failure(HttpResponseMessage response)
    {
        var asked = response.Headers.RetryAfter;
        var serverTime = response.Headers.Date ?? new DateTimeOffset(clock.RealUtcNow);
        var wait = asked?.Delta ?? (asked?.Date - serverTime);
        return new FeedException($"the server answered {(int)response.StatusCode} {response.StatusCode}.")
        {
            RetryAfter = wait > LongestRetryAfter ? LongestRetryAfter : wait,
        };
    }

    private HttpRequestMessage NewRequest(Uri url, HttpVersionMark? known)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        if (IsHome(url))
        {
            foreach (var (name, value) in feed.Headers)
            {
                request.Headers.TryAddWithoutValidation(name, value);
            }

            AddUnlessGiven(request, "Authorization", BasicAuthorization());
        }

        AddUnlessGiven(request, "User-Agent", $"IndexPortal/{Release?.Major}.{Release?.Minor}");
        AddUnlessGiven(request, "Accept-Encoding", UnpackedBody.Accepted);

        // A version is of one address. Another may have the same tag, or an earlier time.
        if (known is not null && known.IsOf(url, feed))
        {
            AddUnlessGiven(request, "If-None-Match", known.Tag);
            AddUnlessGiven(request, "If-Modified-Since", known.Modified);
        }

        return request;
    }

    /// <summary>The user and password in the feed's address, as a header's value; null if it has none.</summary>
    private string? BasicAuthorization()
    {
        if (home.UserInfo.Length == 0)
        {
            return null;
        }

        var userAndPassword = home.UserInfo.Contains(':') ? home.UserInfo : $"{home.UserInfo}:";
        var bytes = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(userAndPassword));
        return $"Basic {Convert.ToBase64String(bytes)}";
    }
}
