using System.Net.Http.Headers;
using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using IndexPortal.Simulation;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Tests;

/// <summary>Acts on a running portal's database from this process, as its staff.</summary>
public static class StaffKeys
{
    /// <summary>A client with the key of a new user in that role.</summary>
    /// <param name="settings">For a portal that is not on SQLite.</param>
    public static async Task<HttpClient> StaffAsync(this Portal portal, Roles role, PortalSettings settings = null)
    {
        var key = "";
        await portal.AsAsync(
            role,
            (services, user) => key = services.GetRequiredService<ApiKeys>().Create(user, "tests"),
            settings
        );
        return new HttpClient
        {
            BaseAddress = new Uri(portal.Url),
            DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", key) },
        };
    }

    public static async Task AsAsync(
        this Portal portal,
        Roles role,
        Action<IServiceProvider, ClaimsPrincipal> act,
        PortalSettings settings = null
    )
    {
        var services = new ServiceCollection()
            .AddLogging()
            .AddOperations(new Home(portal.Home), settings ?? new PortalSettings(), DemoMarket.Between);
        services.AddIdentityCore<StaffUser>().AddStaffStore();
        await using var provider = services.BuildServiceProvider();
        var users = provider.GetRequiredService<UserManager<StaffUser>>();
        var principals = provider.GetRequiredService<IUserClaimsPrincipalFactory<StaffUser>>();
        var name = $"{role.Name()}-{Guid.NewGuid():N}";
        provider
            .GetRequiredService<Users>()
            .Add(
                await principals.CreateAsync(users.Users.Single(user => user.UserName == "administrator")),
                name,
                role
            );
        act(provider, await principals.CreateAsync(await users.FindByNameAsync(name)));
    }
}
