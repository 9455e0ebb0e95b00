using System.Security.Claims;
using Bunit;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using IndexPortal.Web.Ops.Parts;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Routing;

namespace IndexPortal.Web.Tests.Ops.Support;

/// <summary>One user's browser tab, which shows the staff page at its address.</summary>
internal sealed class Tab(IRenderedComponent<Tab.Frame> frame) : Screen(frame)
{
    /// <summary>The path and the query.</summary>
    public string Address => new Uri(frame.Instance.Navigation.Uri).PathAndQuery;

    public List<string> Links => Texts("a");

    public async Task GoAsync(string address)
    {
        await frame.InvokeAsync(() => frame.Instance.Navigation.NavigateTo(address));
        await LoadedAsync();
    }

    /// <summary>Follows the first link that starts with the text.</summary>
    public async Task FollowAsync(string link)
    {
        await SeeAsync(link);
        var anchor = All("a").First(anchor => TextOf(anchor).StartsWith(link, StringComparison.Ordinal));
        await GoAsync(anchor.GetAttribute("href"));
    }

    /// <summary>Tells the page that the database has changed, as the layout does within a second.</summary>
    public Task RefreshAsync() => frame.InvokeAsync(frame.Instance.Refresh);

    public Task LoadedAsync() => UntilAsync(() => Assert.DoesNotContain("Loading…", Texts("[role=status]")));

    /// <summary>Stands in for the staff layout, without its timer, around the page that the router finds.</summary>
    internal sealed class Frame : ComponentBase
    {
        [Parameter]
        public ClaimsPrincipal User { get; set; }

        [Inject]
        public NavigationManager Navigation { get; set; }

        [Inject]
        public Gate Gate { get; set; }

        [Inject]
        public Pulse Pulse { get; set; }

        public void Refresh() => StateHasChanged();

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenComponent<CascadingValue<Visitor>>(0);
            builder.AddComponentParameter(1, "Value", new Visitor(User, Gate.RolesOf(User), Pulse.Beat));
            builder.AddComponentParameter(2, "ChildContent", (RenderFragment)BuildRouter);
            builder.CloseComponent();
        }

        private static void BuildRouter(RenderTreeBuilder builder)
        {
            builder.OpenComponent<Router>(0);
            builder.AddComponentParameter(1, nameof(Router.AppAssembly), typeof(Visitor).Assembly);
            builder.AddComponentParameter(2, nameof(Router.Found), (RenderFragment<RouteData>)PageAt);
            builder.CloseComponent();
        }

        private static RenderFragment PageAt(RouteData route) =>
            builder =>
            {
                builder.OpenComponent(0, route.PageType);
                foreach (var (name, value) in route.RouteValues)
                {
                    builder.AddComponentParameter(1, name, value);
                }

                builder.CloseComponent();
            };
    }
}
