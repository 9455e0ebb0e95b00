using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>Posts alerts to the webhook. Its answer is never quoted, since it may hold the secret address.</summary>
internal sealed partial class WebhookOutlet : IOutlet
{
    /// <summary>How much of an answer is searched for an error of Teams.</summary>
    private const int MostAnswerBytes = 1024;

    private readonly AlertSettings settings;
    private readonly Uri url;
    private readonly ServerTrust trust;
    private readonly HttpClient client;

    public WebhookOutlet(AlertSettings settings, Uri url)
    {
        this.settings = settings;
        this.url = url;
        trust = new ServerTrust(settings.CaFile);
        client = trust.NewHttpClient();
        client.DefaultRequestHeaders.UserAgent.ParseAdd("IndexPortal");
        client.DefaultRequestHeaders.Authorization = AuthorizationIn(url);
    }

    public async Task<SendFailure?> SendAsync(Alert alert, IReadOnlyList<string> recipients, CancellationToken timeout)
    {
        try
        {
            using var body = JsonContent.Create(WebhookBodies.Of(alert, settings));

            // A buffered body is sent with its length. Some webhooks do not read one that comes in chunks.
            await body.LoadIntoBufferAsync(timeout);
            using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = body };
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout);
            var error = response.IsSuccessStatusCode ? await ErrorInAsync(response, timeout) : response.StatusCode;
            return error is { } status ? FailureOf(status) : null;
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            // A server that hangs up in mid-request may have done so over this alert alone.
            var hungUp = error is HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded };
            var problem = NoAnswer.From("The webhook", error, trust, nameof(settings.WebhookUrl));
            return new SendFailure(problem, hungUp ? Reach.Alert : Reach.Channel);
        }
    }

    public ValueTask DisposeAsync()
    {
        client.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>The user and password in an address, as a header. The client would leave them out by itself.</summary>
    private static AuthenticationHeaderValue? AuthorizationIn(Uri url)
    {
        if (url.UserInfo == "")
        {
            return null;
        }

        var pair = url.UserInfo.Contains(':', StringComparison.Ordinal) ? url.UserInfo : $"{url.UserInfo}:";
        var bytes = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(pair));
        return new AuthenticationHeaderValue("Basic", Convert.ToBase64String(bytes));
    }

    /// <summary>The error that a connector of Teams reports in the text of an answer that says "200 OK".</summary>
    private static async Task<HttpStatusCode?> ErrorInAsync(HttpResponseMessage response, CancellationToken timeout)
    {
        try
        {
            var start = new byte[MostAnswerBytes];
            var body = await response.Content.ReadAsStreamAsync(timeout);
            var length = await body.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, timeout);
            var found = TeamsError().Match(Encoding.UTF8.GetString(start, 0, length));
            return found.Success
                ? (HttpStatusCode)int.Parse(found.Groups["status"].ValueSpan, CultureInfo.InvariantCulture)
                : null;
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            // The webhook has said that it took the alert. To post it again would show it twice.
            return null;
        }
    }

    private static SendFailure FailureOf(HttpStatusCode status)
    {
        var code = (int)status;
        var answer = $"The webhook answered {code} {ReasonPhrases.GetReasonPhrase(code)}".TrimEnd() + ".";
        return status switch
        {
            HttpStatusCode.BadRequest or HttpStatusCode.UnsupportedMediaType or HttpStatusCode.UnprocessableContent =>
                new($"{answer} Check that WebhookFormat is the one that it takes.", Reach.Alert, IsForGood: true),
            HttpStatusCode.RequestEntityTooLarge => new(answer, Reach.Alert, IsForGood: true),
            HttpStatusCode.TooManyRequests => new(answer, Reach.Channel),
            HttpStatusCode.Unauthorized or HttpStatusCode.NotFound or HttpStatusCode.Gone => new(
                $"{answer} Check WebhookUrl.",
                Reach.Channel
            ),

            // A firewall or a workflow can fail over one alert's text, so the others are still tried.
            >= HttpStatusCode.InternalServerError => new(answer, Reach.Alert),
            >= HttpStatusCode.BadRequest => new($"{answer} Check WebhookUrl.", Reach.Alert),
            _ => new($"{answer} Redirects are not followed, so put the new address in WebhookUrl.", Reach.Channel),
        };
    }

    [GeneratedRegex("Microsoft Teams endpoint returned HTTP error (?<status>[45][0-9]{2})")]
    private static partial Regex TeamsError();
}
