using System.Security.Claims;
using Bunit;
using IndexPortal.Operations.Access;
using IndexPortal.Web.Ops.Parts;
using Microsoft.AspNetCore.Components;
using MudBlazor.Services;

namespace IndexPortal.Web.Tests.Ops.Support;

/// <summary>A test of staff components with hand-made parameters. Charts need a browser, and are left out.</summary>
public abstract class ComponentTest : IAsyncLifetime
{
    private readonly List<BunitContext> contexts = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        foreach (var context in contexts)
        {
            await context.DisposeAsync();
        }
    }

    internal static Visitor VisitorWith(Roles roles) => new(new ClaimsPrincipal(), roles, Beat: 0);

    internal Screen Show<T>(Action<ComponentParameterCollectionBuilder<T>> parameters)
        where T : IComponent => new((IRenderedComponent<IComponent>)NewContext().Render(parameters));

    internal virtual BunitContext NewContext()
    {
        var context = new BunitContext();
        context.Services.AddMudServices();
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        context.ComponentFactories.AddStub<Plotly.Blazor.PlotlyChart>();
        contexts.Add(context);
        return context;
    }
}
