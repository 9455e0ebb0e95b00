using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using IndexPortal.App.Hosting;
using IndexPortal.App.Tests.Support;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.App.Tests.Staff;

public sealed partial class AccessTests : IAsyncLifetime, IDisposable
{
    /// <summary>Who may call each route of the staff API that changes something. Every role may read.</summary>
    private static readonly Dictionary<string, Roles> Posts = new()
    {
        ["deliveries"] = Roles.Operator,
        ["feeds/{name}/give-up"] = Roles.Operator,
        ["feeds/{name}/pull"] = Roles.Operator,
        ["findings/{id:int}/accept"] = Roles.Operator,
        ["findings/{id:int}/correct"] = Roles.Operator,
        ["reviews"] = Roles.Operator,
        ["reviews/{id:int}/move"] = Roles.Operator,
        ["reviews/{id:int}/recompute"] = Roles.Operator,
        ["reviews/{id:int}/sign-off"] = Roles.Operator,
        ["indices/{index}/dry-run"] = Roles.Operator,
        ["ticks"] = Roles.Operator,
        ["indices/{index}/publication"] = Roles.Operator,
        ["series/{series}/range"] = Roles.Operator,
        ["exceptions"] = Roles.Operator,
        ["exceptions/{id:int}/withdraw"] = Roles.Operator | Roles.Supervisor,
        ["exceptions/{id:int}/approve"] = Roles.Supervisor,
        ["exceptions/{id:int}/reject"] = Roles.Supervisor,
        ["corrections/{id:int}/approve"] = Roles.Supervisor,
        ["corrections/{id:int}/reject"] = Roles.Supervisor,
        ["proposals"] = Roles.Operator,
        ["proposals/{id:int}/check"] = Roles.Staff,
        ["proposals/{id:int}/try-step"] = Roles.Staff,
        ["proposals/{id:int}/save"] = Roles.Operator,
        ["proposals/{id:int}/back-test"] = Roles.Operator,
        ["proposals/{id:int}/cancel-back-test"] = Roles.Operator,
        ["proposals/{id:int}/history/{number:int}/restore"] = Roles.Operator,
        ["proposals/{id:int}/restore-last-that-reads"] = Roles.Operator,
        ["proposals/{id:int}/keep-aside"] = Roles.Operator,
        ["proposals/{id:int}/variants"] = Roles.Operator,
        ["proposals/{id:int}/variants/{variantId:int}/save"] = Roles.Operator,
        ["proposals/{id:int}/variants/{variantId:int}/adopt"] = Roles.Operator,
        ["proposals/{id:int}/variants/{variantId:int}/remove"] = Roles.Operator,
        ["proposals/{id:int}/compare"] = Roles.Operator,
        ["proposals/{id:int}/cancel-comparison"] = Roles.Operator,
        ["proposals/{id:int}/consult"] = Roles.Operator,
        ["proposals/{id:int}/comments"] = Roles.Operator,
        ["proposals/{id:int}/submit"] = Roles.Operator,
        ["proposals/{id:int}/redraft"] = Roles.Operator,
        ["proposals/{id:int}/approve"] = Roles.Supervisor,
        ["proposals/{id:int}/reject"] = Roles.Supervisor,
        ["proposals/{id:int}/withdraw"] = Roles.Operator | Roles.Supervisor,
        ["evening/release"] = Roles.Supervisor,
        ["evening/send-back"] = Roles.Supervisor,
        ["changes/{id:int}/approve"] = Roles.Supervisor,
        ["changes/{id:int}/reject"] = Roles.Supervisor,
        ["discretion/note"] = Roles.Supervisor,
        ["deliveries/{id:int}/withdraw"] = Roles.Operator,
        ["deliveries/{id:int}/withdraw-value"] = Roles.Operator,
        ["findings/{id:int}/withdraw-acceptance"] = Roles.Operator | Roles.Supervisor,
        ["reviews/{id:int}/withdraw-sign-off"] = Roles.Operator | Roles.Supervisor,
    };

    private readonly Scratch scratch = new();
    private Portal portal;

    /// <summary>The same wiring on the same home, never started: it lists the routes, and sets up users and keys.</summary>
    private WebApplication twin;

    public async Task InitializeAsync()
    {
        portal = await new Portal(
            scratch["home"],
            ["--data", Markets.Tiny(scratch), "--rulebook", "example-equal-weight"]
        ).ReadyAsync();
        twin = PortalHost.Build(new Home(scratch["home"]), null, new Node(NodeRole.Both));
    }

    public async Task DisposeAsync() => await twin.DisposeAsync();

    public void Dispose()
    {
        portal.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task Every_staff_route_is_tried_with_every_role()
    {
        var routes = (
            from endpoint in ((IEndpointRouteBuilder)twin)
                .DataSources.SelectMany(source => source.Endpoints)
                .OfType<RouteEndpoint>()
            let pattern = "/" + endpoint.RoutePattern.RawText.TrimStart('/')
            where
                (
                    pattern.StartsWith("/ops", StringComparison.Ordinal)
                    || pattern.StartsWith("/api/v1/ops", StringComparison.Ordinal)
                ) && !pattern.StartsWith("/ops/sign-", StringComparison.Ordinal)
            select (
                Pattern: pattern,
                Method: endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET"
            )
        ).ToList();
        Assert.Equal(
            Posts.Keys.Order(),
            routes
                .Where(route => route.Method == "POST")
                .Select(route => route.Pattern["/api/v1/ops/".Length..])
                .Order()
        );
        Assert.Contains(("/ops/jobs/{**path}", "GET"), routes);
        Assert.Contains(("/ops/reviews/{Id:int}", "GET"), routes);

        var wrong = new List<string>();
        foreach (var role in new Roles?[] { null, Roles.None, Roles.Operator, Roles.Supervisor, Roles.Administrator })
        {
            using var client = role is { } given ? await StaffMemberAsync(given) : Session.Open(portal);
            foreach (var (pattern, method) in routes)
            {
                using var request = new HttpRequestMessage(
                    new HttpMethod(method),
                    Parameter().Replace(pattern.Replace("{**path}", "").Replace("{date}", "2024-01-03"), "1")
                );
                request.Content = method == "POST" ? new StringContent("{}", Encoding.UTF8, "application/json") : null;
                var status = (await client.SendAsync(request)).StatusCode;
                var allowed =
                    (
                        role.GetValueOrDefault()
                        & (method == "POST" ? Posts[pattern["/api/v1/ops/".Length..]] : Roles.Staff)
                    ) != Roles.None;
                var refusal =
                    !pattern.StartsWith("/api", StringComparison.Ordinal) ? HttpStatusCode.Redirect
                    : role is null ? HttpStatusCode.Unauthorized
                    : HttpStatusCode.Forbidden;
                var right = allowed
                    ? status
                        is HttpStatusCode.OK
                            or HttpStatusCode.BadRequest
                            or HttpStatusCode.NotFound
                            or HttpStatusCode.UnprocessableEntity
                    : status == refusal;
                wrong.AddRange(right ? [] : [$"{role?.ToString() ?? "Nobody"}: {method} {pattern} gave {status}"]);
            }
        }

        Assert.Empty(wrong);
    }

    [Fact]
    public async Task The_API_takes_a_delivery_from_a_key_and_nothing_from_a_cookie_or_a_revoked_key()
    {
        using var client = await StaffMemberAsync(Roles.Operator);
        using var files = new MultipartFormDataContent
        {
            { new StringContent("date,id,close\n2024-01-05,A,13\n2024-01-05,B,400\n"), "file", "prices.csv" },
        };
        Assert.Equal(HttpStatusCode.OK, (await client.PostAsync("/api/v1/ops/deliveries", files)).StatusCode);
        await portal.UntilAsync(
            async () =>
                (await portal.Http.GetStringAsync("/api/v1/indices/EW/levels.csv")).Contains(
                    "2024-01-05,1150.00,live",
                    StringComparison.Ordinal
                ),
            "the close"
        );
        Assert.Equal(
            "date,id,close\n2024-01-05,A,13\n2024-01-05,B,400\n",
            await client.GetStringAsync("/ops/deliveries/2/files/0")
        );

        var (keys, admin) = (twin.Services.GetRequiredService<ApiKeys>(), await PrincipalAsync("administrator"));
        keys.Revoke(admin, keys.List(admin).Single().Id);
        Assert.Equal(HttpStatusCode.Unauthorized, (await client.GetAsync("/api/v1/ops/tasks")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync("/ops")).StatusCode);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_an_account_until_it_is_reset()
    {
        using var client = Session.Open(portal);
        for (var attempt = 0; attempt < 5; attempt++)
        {
            await client.SignInAsync("administrator", "wrong");
        }

        Assert.Equal(
            HttpStatusCode.OK,
            (await client.SignInAsync("administrator", portal.PasswordOf("administrator"))).StatusCode
        );
        Assert.Equal(HttpStatusCode.Redirect, (await client.GetAsync("/ops")).StatusCode);

        var password = (await Cli.RunAsync("reset-password", "administrator", "--home", scratch["home"]))
            .Out.Split(' ')[1]
            .Trim();
        var signedIn = await client.SignInAsync(
            "administrator",
            password,
            "?returnUrl=" + Uri.EscapeDataString("//elsewhere.invalid/")
        );
        Assert.Equal(new Uri(portal.Url + "/ops"), signedIn.Headers.Location);
        Assert.Contains("user.locked_out", await client.GetStringAsync("/ops/audit.csv"), StringComparison.Ordinal);
    }

    /// <summary>Signed in and holding a key, and then left with just that role.</summary>
    private async Task<HttpClient> StaffMemberAsync(Roles role)
    {
        var (users, admin, name) = (
            twin.Services.GetRequiredService<Users>(),
            await PrincipalAsync("administrator"),
            $"with-{role}"
        );
        var client = Session.Open(portal);
        Assert.Equal(
            HttpStatusCode.Redirect,
            (await client.SignInAsync(name, users.Add(admin, name, Roles.Staff).Password)).StatusCode
        );
        client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue(
            "Bearer",
            twin.Services.GetRequiredService<ApiKeys>().Create(await PrincipalAsync(name), "Test")
        );
        users.Change(admin, name, role, null);
        return client;
    }

    private async Task<System.Security.Claims.ClaimsPrincipal> PrincipalAsync(string name)
    {
        await using var scope = twin.Services.CreateAsyncScope();
        var manager = scope.ServiceProvider.GetRequiredService<SignInManager<StaffUser>>();
        return await manager.CreateUserPrincipalAsync(await manager.UserManager.FindByNameAsync(name));
    }

    [GeneratedRegex("{[^}]+}")]
    private static partial Regex Parameter();
}
