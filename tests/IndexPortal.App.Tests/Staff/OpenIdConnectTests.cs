using System.Security.Cryptography;
using IndexPortal.App.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace IndexPortal.App.Tests.Staff;

public sealed class OpenIdConnectTests
{
    [BrowserFact]
    public async Task The_provider_signs_in_only_someone_whose_subject_an_administrator_has_linked()
    {
        using var scratch = new Scratch();
        using var rsa = RSA.Create(2048);
        await using var provider = await ProviderAsync(new RsaSecurityKey(rsa) { KeyId = "one" });
        var settings = new Dictionary<string, string>
        {
            ["IndexPortal__OpenIdConnect__Authority"] = provider.Urls.Single(),
            ["IndexPortal__OpenIdConnect__ClientId"] = "portal",
        };
        using var portal = await new Portal(scratch["home"], ["--data", Markets.Tiny(scratch)], settings).ReadyAsync();
        await using var visitor = await Tab.OpenAsync(portal);
        await visitor.Page.GotoAsync("/ops/audit");

        await visitor.FollowAsync("Sign in with single sign-on");
        await visitor.SeeAsync("not linked to a user here");

        await using var admin = await Tab.SignInAsync(portal, "administrator");
        await admin.FollowAsync("Users");
        await admin.FillAsync("Subject of administrator", "subject-1");
        await admin.Page.Keyboard.PressAsync("Tab");
        await admin.SeeAsync("Changed the subject");
        await visitor.Page.GotoAsync("/ops/audit");
        await visitor.FollowAsync("Sign in with single sign-on");
        await visitor.SeeAsync("user.signed_in_by_provider");
    }

    /// <summary>A provider on loopback that vouches for subject-1 without asking. The code that it hands out is the nonce.</summary>
    private static async Task<WebApplication> ProviderAsync(RsaSecurityKey key)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var open = key.Rsa.ExportParameters(includePrivateParameters: false);
        app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = Url(""),
                authorization_endpoint = Url("/authorize"),
                token_endpoint = Url("/token"),
                jwks_uri = Url("/keys"),
            });
        app.MapGet("/keys", () => new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = key.KeyId,
                        n = Base64UrlEncoder.Encode(open.Modulus),
                        e = Base64UrlEncoder.Encode(open.Exponent),
                    },
                },
            });
        app.MapGet("/authorize", (HttpRequest request) =>
            Results.Redirect(
                $"{request.Query["redirect_uri"]}?code={request.Query["nonce"]}&state={request.Query["state"]}"
            )
        );
        app.MapPost("/token", async (HttpRequest request) => new
            {
                access_token = "unused",
                token_type = "Bearer",
                id_token = new JsonWebTokenHandler().CreateToken(
                    new SecurityTokenDescriptor
                    {
                        Issuer = Url(""),
                        Audience = "portal",
                        Claims = new Dictionary<string, object>
                        {
                            ["sub"] = "subject-1",
                            ["nonce"] = (await request.ReadFormAsync())["code"].ToString(),
                        },
                        SigningCredentials = new SigningCredentials(key, SecurityAlgorithms.RsaSha256),
                    }
                ),
            });
        await app.StartAsync();
        return app;

        string Url(string path) => app.Urls.Single() + path;
    }
}
