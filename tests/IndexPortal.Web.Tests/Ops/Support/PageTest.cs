using System.Security.Claims;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Tests.Ops.Support;

/// <summary>A test of staff pages on a <see cref="TestPortal"/> of its own.</summary>
public abstract class PageTest : ComponentTest, IDisposable
{
    internal TestPortal Portal { get; } = new();

    public void Dispose()
    {
        Portal.Dispose();
        GC.SuppressFinalize(this);
    }

    internal Task<Tab> AsOperatorAsync(string address) => OpenAsync(Portal.Operator, address);

    internal Task<Tab> AsSupervisorAsync(string address) => OpenAsync(Portal.Supervisor, address);

    internal Task<Tab> AsAdministratorAsync(string address) => OpenAsync(Portal.Administrator, address);

    internal async Task<Tab> OpenAsync(ClaimsPrincipal user, string address)
    {
        var context = NewContext();
        context.Services.GetRequiredService<NavigationManager>().NavigateTo(address);
        var tab = new Tab(context.Render<Tab.Frame>(parameters => parameters.Add(frame => frame.User, user)));
        await tab.LoadedAsync();
        return tab;
    }

    internal override BunitContext NewContext()
    {
        var context = base.NewContext();
        context.Services.AddFallbackServiceProvider(Portal.Services);
        return context;
    }
}
