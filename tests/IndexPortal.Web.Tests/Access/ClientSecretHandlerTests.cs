using System.Net;
using IndexPortal.Web.Access;

namespace IndexPortal.Web.Tests.Access;

/// <summary>How the portal's secret is sent to a provider that gives set answers. Nothing leaves the process.</summary>
public sealed class ClientSecretHandlerTests
{
    private const string InForm = "client_id=a&client_secret=b&grant_type=code";

    /// <summary>YTpi is a:b in Base64.</summary>
    private const string InHeader = "Basic YTpi grant_type=code";

    [Theory]
    [InlineData("ok", "ok", InForm)]
    [InlineData("invalid_grant", "invalid_grant", InForm)]
    [InlineData("invalid_client ok", "ok", InForm, InHeader)]
    [InlineData("unauthorized_client ok", "ok", InForm, InHeader)]
    [InlineData("invalid_client invalid_grant", "invalid_grant", InForm, InHeader)]
    [InlineData("invalid_scope invalid_client", "invalid_scope", InForm, InHeader)]
    public async Task The_header_is_tried_if_the_form_is_refused_and_the_telling_answer_is_passed_on(
        string answers,
        string passedOn,
        params string[] requests
    )
    {
        var provider = new Provider(answers);
        using var client = new HttpClient(new ClientSecretHandler(provider));

        Assert.Contains(passedOn, await RedeemAsync(client), StringComparison.Ordinal);
        Assert.Equal(requests, provider.Requests);
    }

    [Fact]
    public async Task The_way_that_worked_is_tried_first_the_next_time()
    {
        var provider = new Provider("invalid_client ok ok");
        using var client = new HttpClient(new ClientSecretHandler(provider));

        await RedeemAsync(client);
        await RedeemAsync(client);

        Assert.Equal([InForm, InHeader, InHeader], provider.Requests);
    }

    [Fact]
    public async Task A_proxy_that_answers_for_a_provider_that_is_down_counts_as_no_answer()
    {
        using var client = new HttpClient(new ClientSecretHandler(new Provider("down")));

        var error = await Record.ExceptionAsync(() => RedeemAsync(client));

        Assert.Equal(ProviderRefusal.Unreachable, ProviderRefusals.Of(error));
    }

    private static async Task<string> RedeemAsync(HttpClient client)
    {
        using var form = new FormUrlEncodedContent([
            new("client_id", "a"),
            new("client_secret", "b"),
            new("grant_type", "code"),
        ]);
        using var answer = await client.PostAsync("http://127.0.0.1/token", form);
        return await answer.Content.ReadAsStringAsync();
    }

    /// <param name="answers">A word for each answer: "ok", "down", or one of OAuth's error codes.</param>
    private sealed class Provider(string answers) : HttpMessageHandler
    {
        public List<string> Requests { get; } = [];

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var answer = answers.Split(' ')[Requests.Count];
            var form = await request.Content.ReadAsStringAsync(cancellationToken);
            Requests.Add($"{request.Headers.Authorization} {form}".Trim());
            var status = answer switch
            {
                "ok" => HttpStatusCode.OK,
                "down" => HttpStatusCode.BadGateway,
                _ => HttpStatusCode.BadRequest,
            };
            return new HttpResponseMessage(status) { Content = new StringContent($"{{\"error\":\"{answer}\"}}") };
        }
    }
}
