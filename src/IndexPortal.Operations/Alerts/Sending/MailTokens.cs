using System.Text.Json;
using IndexPortal.Engine;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>
/// Gets the token with which the portal signs in to the mail server, by OAuth's client credentials grant. It keeps a
/// token in memory for as long as it lasts.
/// </summary>
internal sealed class MailTokens(Clock clock)
{
    private const int MostAnswerBytes = 256 * 1024;

    /// <summary>A token is replaced this long before it expires.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(5);

    private Token? kept;

    /// <exception cref="RefusalException">If the token endpoint gives none.</exception>
    public async Task<string> GetAsync(MailOAuthSettings oauth, string? caFile, CancellationToken timeout)
    {
        if (kept is { } token && clock.RealUtcNow < token.ReplaceAt)
        {
            return token.Text;
        }

        var trust = new ServerTrust(caFile);
        try
        {
            var fresh = await RequestAsync(oauth, trust, timeout);
            kept = fresh;
            return fresh.Text;
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            throw new RefusalException(NoAnswer.From("The token endpoint", error, trust, "Mail:OAuth:TokenUrl"));
        }
    }

    /// <summary>Drops a token that the mail server has refused. A new one may carry a new permission.</summary>
    public void Forget() => kept = null;

    private static FormUrlEncodedContent FormOf(MailOAuthSettings oauth)
    {
        var fields = new Dictionary<string, string>
        {
            ["grant_type"] = "client_credentials",
            ["client_id"] = oauth.ClientId,
            ["client_secret"] = oauth.ClientSecret,
        };
        if (!string.IsNullOrEmpty(oauth.Scope))
        {
            fields["scope"] = oauth.Scope;
        }

        return new FormUrlEncodedContent(fields);
    }

    /// <summary>The fields of an answer; none if it is not OAuth's JSON.</summary>
    private static Answer Parse(Stream body)
    {
        try
        {
            return JsonSerializer.Deserialize<Answer>(body, Answer.Options) ?? new Answer();
        }
        catch (JsonException)
        {
            return new Answer();
        }
    }

    private static string Describe(Answer answer, int status, MailOAuthSettings oauth)
    {
        if (answer.Error is null)
        {
            return $"The token endpoint answered with HTTP {status} and no token. Check Mail:OAuth:TokenUrl.";
        }

        var said = $"{answer.Error} {answer.ErrorDescription}";
        var reason = ServerWords.Tidy(said, oauth.ClientSecret, Uri.EscapeDataString(oauth.ClientSecret));
        return $"The token endpoint gave no token: {reason}. Check ClientId, ClientSecret and Scope in Mail:OAuth.";
    }

    private async Task<Token> RequestAsync(MailOAuthSettings oauth, ServerTrust trust, CancellationToken timeout)
    {
        using var client = trust.NewHttpClient();
        client.MaxResponseContentBufferSize = MostAnswerBytes;
        using var form = FormOf(oauth);
        var askedAt = clock.RealUtcNow;
        using var response = await client.PostAsync(oauth.TokenUrl, form, timeout);
        var answer = Parse(await response.Content.ReadAsStreamAsync(timeout));
        if (!response.IsSuccessStatusCode || string.IsNullOrEmpty(answer.AccessToken))
        {
            throw new RefusalException(Describe(answer, (int)response.StatusCode, oauth));
        }

        // A token whose life is not stated is used once.
        var replaceAt = answer.ExpiresIn is { } seconds ? askedAt.AddSeconds(seconds) - Margin : askedAt;
        return new Token(answer.AccessToken, replaceAt);
    }

    private sealed record Token(string Text, DateTime ReplaceAt);

    /// <summary>A token endpoint's answer, as in RFC 6749, section 5.</summary>
    private sealed class Answer
    {
        /// <summary>The web's defaults also read a number in quotes, as some endpoints give the token's life.</summary>
        public static JsonSerializerOptions Options { get; } =
            new(JsonSerializerDefaults.Web) { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

        public string? AccessToken { get; init; }

        public int? ExpiresIn { get; init; }

        public string? Error { get; init; }

        public string? ErrorDescription { get; init; }
    }
}
