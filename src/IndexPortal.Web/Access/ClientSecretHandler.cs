using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;

namespace IndexPortal.Web.Access;

/// <summary>
/// Sends the portal's secret to the OpenID Connect provider in the way that it accepts: in the form
/// (<c>client_secret_post</c>) or in a header (<c>client_secret_basic</c>). A provider's metadata cannot settle which,
/// because many list both and hold each client to one. So if one way is refused, the other is tried, and kept.
/// </summary>
internal sealed class ClientSecretHandler(HttpMessageHandler inner) : DelegatingHandler(inner)
{
    private const string IdField = "client_id";
    private const string SecretField = "client_secret";

    private volatile bool prefersHeader;

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        var form = await ReadFormAsync(request, cancellationToken);
        if (!form.ContainsKey(SecretField))
        {
            return await base.SendAsync(request, cancellationToken);
        }

        var inHeader = prefersHeader;
        var first = await PostAsync(request.RequestUri, form, inHeader, cancellationToken);
        if (!await MayRefuseClientAsync(first, cancellationToken))
        {
            return first;
        }

        var second = await PostAsync(request.RequestUri, form, !inHeader, cancellationToken);
        if (second.IsSuccessStatusCode)
        {
            prefersHeader = !inHeader;
        }

        // If the other way fails for being the wrong one, the first answer has the true cause.
        var isSecondWrongWay = await HasErrorAsync(second, "invalid_client", cancellationToken);
        var (answer, unused) = isSecondWrongWay ? (first, second) : (second, first);
        unused.Dispose();
        return answer;
    }

    /// <summary>The request's form; empty if it has none.</summary>
    private static async Task<Dictionary<string, string>> ReadFormAsync(
        HttpRequestMessage request,
        CancellationToken cancellation
    )
    {
        if (request.Content is not FormUrlEncodedContent content)
        {
            return [];
        }

        var fields = QueryHelpers.ParseQuery(await content.ReadAsStringAsync(cancellation));
        return fields.ToDictionary(pair => pair.Key, pair => pair.Value.ToString());
    }

    /// <summary>
    /// Whether an answer may be due to how the secret was sent. Providers word that in many ways, so every refusal
    /// counts but that of the code, which a provider looks at only once it knows the client.
    /// </summary>
    private static async Task<bool> MayRefuseClientAsync(HttpResponseMessage answer, CancellationToken cancellation) =>
        answer.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
        && !await HasErrorAsync(answer, "invalid_grant", cancellation);

    private static async Task<bool> HasErrorAsync(
        HttpResponseMessage answer,
        string code,
        CancellationToken cancellation
    )
    {
        var json = await answer.Content.ReadAsStringAsync(cancellation);
        return !answer.IsSuccessStatusCode && json.Contains($"\"{code}\"", StringComparison.Ordinal);
    }

    /// <summary>Takes the id and the secret out of a form, and gives the header for them (RFC 6749, 2.3.1).</summary>
    private static AuthenticationHeaderValue MoveToHeader(Dictionary<string, string> form)
    {
        var credentials = $"{Uri.EscapeDataString(form[IdField])}:{Uri.EscapeDataString(form[SecretField])}";
        form.Remove(SecretField);

        // A request for tokens names its client once. A pushed authorization request must keep the id.
        if (form.ContainsKey("grant_type"))
        {
            form.Remove(IdField);
        }

        return new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.ASCII.GetBytes(credentials)));
    }

    /// <exception cref="HttpRequestException">If the provider is down, even if a proxy answers for it.</exception>
    private async Task<HttpResponseMessage> PostAsync(
        Uri? address,
        Dictionary<string, string> form,
        bool inHeader,
        CancellationToken cancellation
    )
    {
        var fields = new Dictionary<string, string>(form);
        using var request = new HttpRequestMessage(HttpMethod.Post, address);
        request.Headers.UserAgent.ParseAdd("IndexPortal");
        request.Headers.Authorization = inHeader ? MoveToHeader(fields) : null;
        request.Content = new FormUrlEncodedContent(fields);
        var answer = await base.SendAsync(request, cancellation);
        if (answer.StatusCode >= HttpStatusCode.InternalServerError)
        {
            answer.Dispose();
            throw new HttpRequestException($"The provider answered with status {(int)answer.StatusCode}.");
        }

        return answer;
    }
}
