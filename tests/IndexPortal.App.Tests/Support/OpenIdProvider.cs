using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Tokens;
using OpenIddict.Abstractions;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace IndexPortal.App.Tests.Support;

/// <summary>
/// An OpenID Connect provider on loopback: OpenIddict, without a database. It takes a client's secret only in the
/// header, and vouches for one person without asking.
/// </summary>
public sealed class OpenIdProvider : IAsyncDisposable
{
    public const string ClientId = "portal";
    public const string Subject = "AAAAAAAAAAAAAAAAAAAAAIkzqFVrSaSaFHy782bbtaQ";
    public const string Name = "<b>Kim</b> Ångström";

    private const int EncryptionKeyBytes = 32;

    private readonly WebApplication app;

    public OpenIdProvider()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddOpenIddict().AddServer(Configure).AddServer(AddDecisions);
        app = builder.Build();
        app.Use((context, next) => IsDown ? HangUp(context) : next(context));
        app.UseAuthentication();
    }

    /// <summary>The client's secret. It has the characters that must be escaped in the header.</summary>
    public string Secret { get; set; } = "s3cret: +%&é";

    public bool IsDown { get; set; }

    public string Url => app.Urls.Single();

    public Task StartAsync() => app.StartAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static Task HangUp(HttpContext context)
    {
        context.Abort();
        return Task.CompletedTask;
    }

    private static void Configure(OpenIddictServerBuilder server) =>
        server
            .EnableDegradedMode()
            .SetAuthorizationEndpointUris("authorize")
            .SetPushedAuthorizationEndpointUris("push")
            .SetTokenEndpointUris("token")
            .AllowAuthorizationCodeFlow()
            .RequireProofKeyForCodeExchange()
            .RegisterScopes(Scopes.Profile)
            .AddEphemeralSigningKey()
            .AddEncryptionKey(new SymmetricSecurityKey(RandomNumberGenerator.GetBytes(EncryptionKeyBytes)))
            .Configure(options =>
                options.ClientAuthenticationMethods.Remove(ClientAuthenticationMethods.ClientSecretPost)
            )
            .UseAspNetCore()
            .DisableTransportSecurityRequirement();

    private static ValueTask Vouch(HandleAuthorizationRequestContext context)
    {
        var person = new ClaimsIdentity(authenticationType: "test");
        person.SetClaim(Claims.Subject, Subject);
        person.SetClaim(Claims.Name, Name);
        person.SetClaim(Claims.PreferredUsername, "kim@fund.example");
        person.SetScopes(context.Request.GetScopes());
        person.SetDestinations(_ => [Destinations.IdentityToken]);
        context.SignIn(new ClaimsPrincipal(person));
        return ValueTask.CompletedTask;
    }

    /// <summary>Adds what OpenIddict would otherwise look up in its database.</summary>
    private void AddDecisions(OpenIddictServerBuilder server) =>
        server
            .AddEventHandler<ValidateAuthorizationRequestContext>(on =>
                on.UseInlineHandler(_ => ValueTask.CompletedTask)
            )
            .AddEventHandler<ValidatePushedAuthorizationRequestContext>(on => on.UseInlineHandler(CheckClient))
            .AddEventHandler<ValidateTokenRequestContext>(on => on.UseInlineHandler(CheckClient))
            .AddEventHandler<HandleAuthorizationRequestContext>(on => on.UseInlineHandler(Vouch));

    private ValueTask CheckClient(BaseValidatingContext context)
    {
        var request = context.Transaction.Request;
        if (request.ClientId != ClientId || request.ClientSecret != Secret)
        {
            context.Reject(Errors.InvalidClient);
        }

        return ValueTask.CompletedTask;
    }
}
