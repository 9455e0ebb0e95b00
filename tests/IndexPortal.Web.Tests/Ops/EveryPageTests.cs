using System.Security.Claims;
using Bunit;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Web.Ops;
using IndexPortal.Web.Ops.Parts;
using IndexPortal.Web.Tests.Ops.Support;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.Extensions.DependencyInjection;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>What all staff pages have in common: their empty, loading and error states, and the layout.</summary>
public sealed class EveryPageTests : PageTest
{
    [Theory]
    [InlineData("/ops", "Nothing needs a decision.")]
    [InlineData("/ops", "No alert has been raised.")]
    [InlineData("/ops/evening", "No index has reached its first live close.")]
    [InlineData("/ops/live", "No tick has ever arrived, so only closes are published.")]
    [InlineData("/ops/reviews", "There is no such review.")]
    [InlineData("/ops/exceptions", "No exception has been requested.")]
    [InlineData("/ops/corrections?page=x", "No delivery has changed a closed day.")]
    [InlineData("/ops/oversight", "No change has needed approval.")]
    [InlineData("/ops/studio", "Nothing has been drafted yet.")]
    [InlineData("/ops/deliveries", "Nothing has been delivered yet.")]
    [InlineData("/ops/deliveries/mappings", "No mapping has been saved.")]
    [InlineData("/ops/findings", "No finding is open.")]
    [InlineData("/ops/findings?status=corrected", "No finding is mended.")]
    [InlineData("/ops/securities", "No security matches.")]
    [InlineData("/ops/audit", "No entry matches.")]
    [InlineData("/ops/account", "No key has been made.")]
    public async Task An_empty_page_says_so(string address, string text)
    {
        var tab = await AsOperatorAsync(address);

        await tab.SeeAsync(text);
        Assert.Empty(tab.All("[role=alert]"));
    }

    [Theory]
    [InlineData("/ops/reviews/99", "review 99")]
    [InlineData("/ops/reviews/dry-run/nothing", "index 'nothing'")]
    [InlineData("/ops/exceptions/99", "exception 99")]
    [InlineData("/ops/corrections/99", "correction 99")]
    [InlineData("/ops/studio/99", "proposal 99")]
    [InlineData("/ops/deliveries/99", "delivery 99")]
    [InlineData("/ops/security?id=Z", "'Z'")]
    [InlineData("/ops/deliveries/action?id=A&cancel=nothing", "such event")]
    [InlineData("/ops/explain?series=NONE", "such series")]
    [InlineData("/ops/explain?date=03/04/2024", "'date' must be a date")]
    [InlineData("/ops/users", "This needs the administrator role.")]
    public async Task A_page_that_cannot_be_loaded_says_why(string address, string text)
    {
        await Portal.StartAsync(Top);

        var tab = await AsOperatorAsync(address);

        Assert.Contains(text, Assert.Single(tab.Texts("[role=alert]")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_page_says_that_it_is_loading_until_its_model_is_there()
    {
        var model = new TaskCompletionSource<string>();
        var page = ShowPage(() => model.Task.Result);
        Assert.Equal("Loading…", page.Text);

        model.SetResult("The model");

        await page.UntilAsync(() => Assert.Equal("The model", page.Text));
    }

    [Fact]
    public async Task A_refusal_is_shown_with_each_of_its_lines()
    {
        var page = ShowPage(() => throw new RefusalException("First.\nSecond."));

        await page.SeeAsync("First.");
        Assert.Equal(["First.", "Second."], page.Texts(".mud-alert-message div"));
    }

    [Theory]
    [InlineData(Roles.Operator, false)]
    [InlineData(Roles.Administrator, true)]
    public async Task The_layout_links_to_the_users_only_for_an_administrator(Roles roles, bool hasLink)
    {
        var layout = ShowLayout(NewContext(), Portal.Hire("kim", roles));

        await layout.SeeAsync("The page");
        Assert.Equal(hasLink, layout.Texts("nav a").Contains("Users"));
    }

    [Fact]
    public void The_layout_sends_someone_without_a_role_to_sign_in_and_shows_no_page()
    {
        var context = NewContext();

        var layout = ShowLayout(context, Portal.Hire("kim", Roles.None));

        Assert.Equal([""], layout.Texts("main"));
        Assert.EndsWith(
            "sign-in",
            context.Services.GetRequiredService<NavigationManager>().Uri,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_role_that_is_taken_away_closes_a_page_that_is_open()
    {
        var layout = ShowLayout(NewContext(), Portal.Operator);
        await layout.SeeAsync("The page");

        Portal.Get<Users>().Change(Portal.Administrator, "olive", Roles.None, externalId: null);

        await layout.UntilAsync(() => Assert.Equal([""], layout.Texts("main")));
    }

    private static Screen ShowLayout(BunitContext context, ClaimsPrincipal user)
    {
        var layout = context.Render<OpsLayout>(parameters =>
            parameters
                .AddCascadingValue(Task.FromResult(new AuthenticationState(user)))
                .Add(component => component.Body, "The page")
        );
        return new Screen(layout);
    }

    private Screen ShowPage(Func<string> load) =>
        Show<TextPage>(parameters =>
            parameters.AddCascadingValue(VisitorWith(Roles.Operator)).Add(page => page.Source, load)
        );

    /// <summary>A page whose model is a text that the test supplies.</summary>
    internal sealed class TextPage : OpsPage<string>
    {
        [Parameter]
        public Func<string> Source { get; set; }

        protected override string Load() => Source();

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            RenderFragment<string> content = text => inner => inner.AddContent(0, text);
            builder.OpenComponent<Loaded<string>>(0);
            builder.AddComponentParameter(1, "Page", this);
            builder.AddComponentParameter(2, "ChildContent", content);
            builder.CloseComponent();
        }
    }
}
