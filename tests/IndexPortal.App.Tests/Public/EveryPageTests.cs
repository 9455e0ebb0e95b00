using IndexPortal.App.Tests.Support;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class EveryPageTests(DemoPortal demo)
{
    private static readonly (string Name, string Path)[] Pages =
    [
        ("home", "/"),
        ("factsheet", "/indices/EVEWP"),
        ("composition", "/indices/CLAEP/composition"),
        ("climate", "/indices/EVEWP/climate"),
        ("intensity", "/indices/LC100/climate"),
        ("attribution", "/indices/EVEWP/attribution"),
        ("carbon", "/indices/EVEWP/carbon"),
        ("reviews", "/indices/EVEWP/reviews"),
        ("review", "/indices/EVEWP/reviews/2024-06-28"),
        ("methodology", "/indices/EVEWP/methodology"),
        ("compare", "/compare"),
        ("calendar", "/calendar?month=2024-06"),
        ("calendar-list", "/calendar?view=list"),
        ("announcements", "/announcements"),
        ("announcement", "/announcements/1"),
        ("files", "/indices/LC100/files"),
        ("search", "/search?q=an"),
        ("consultations", "/consultations"),
        ("reference", "/reference"),
        ("api", "/developers"),
    ];

    [BrowserFact]
    public Task In_the_light_theme() => VisitAsync(ColorScheme.Light, "");

    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public Task In_the_dark_theme() => VisitAsync(ColorScheme.Dark, "-dark");

    [BrowserFact]
    public async Task Without_JavaScript_a_visitor_searches_picks_a_date_and_sees_the_chart()
    {
        await using var tab = await Tab.OpenAsync(demo.Portal, options: new() { JavaScriptEnabled = false });
        await tab.Page.GotoAsync("/");
        await tab.FillAsync("Name, ISIN or code", "fr0013483807");
        await tab.PressAsync("Search");
        await Assertions.Expect(tab.Page.Locator(".series tbody tr")).ToHaveCountAsync(1);
        await tab.FollowAsync("Eurozone 50 EW GR");
        await tab.FillAsync("As of", "2022-06-17");
        await tab.PressAsync("Show");
        await tab.FollowAsync("All variants");
        await tab.SeeAsync("Close of 17 Jun 2022");
        await Assertions.Expect(tab.Page.Locator(".still").First.Locator("path.solid")).ToHaveCountAsync(4);
    }

    [BrowserFact]
    public async Task The_chosen_theme_and_a_charts_range_hold_from_page_to_page()
    {
        await using var tab = await Tab.OpenAsync(demo.Portal);
        await tab.Page.GotoAsync("/indices/CLAEP?date=2022-06-17");
        await tab.PressAsync("Light / dark");
        await tab.FollowAsync("1M");
        await tab.Page.WaitForFunctionAsync(
            "() => document.querySelector('.js-plotly-plot')?.data?.[0]?.x[0] === '2022-05-17'"
        );
        await Assertions.Expect(tab.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(16, 22, 28)");
        await tab.Page.ReloadAsync();
        await Assertions.Expect(tab.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(16, 22, 28)");
    }

    [BrowserFact]
    public async Task Staff_pages_and_the_job_dashboard_work_under_the_security_policy_and_in_the_dark()
    {
        await using var tab = await Tab.SignInAsync(demo.Portal, "operator");
        await tab.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await tab.InspectAsync("staff-dark", coloursOnly: true);
        await tab.Page.GotoAsync(
            $"/ops/security?id={(await demo.Portal.GetJsonAsync("/api/v1/indices/CLAEP/composition"))[0].GetProperty("id")}"
        );
        await Assertions.Expect(tab.Page.Locator(".chart:has(.scatterlayer .trace)")).ToHaveCountAsync(1);
        await tab.InspectAsync("staff-chart-dark", coloursOnly: true);
        await tab.Page.GotoAsync("/ops/jobs");
        await tab.Page.WaitForFunctionAsync("() => window.Hangfire?.page !== undefined");
        Assert.Empty(tab.Errors);
    }

    private async Task VisitAsync(ColorScheme scheme, string suffix)
    {
        await using var tab = await Tab.OpenAsync(demo.Portal, options: new() { ColorScheme = scheme });
        foreach (var (name, path) in Pages)
        {
            Assert.Equal(200, (await tab.Page.GotoAsync(path)).Status);
            await Assertions
                .Expect(tab.Page.Locator(".chart:has(.scatterlayer .trace)"))
                .ToHaveCountAsync(await tab.Page.Locator(".legend").CountAsync());
            await tab.InspectAsync(name + suffix, coloursOnly: scheme == ColorScheme.Dark, auditsBothWidths: true);
        }

        // The browser reports the status itself as an error.
        Assert.Equal(404, (await tab.Page.GotoAsync("/nowhere")).Status);
        await tab.SeeAsync("Page not found");
        Assert.All(tab.Errors, error => Assert.Contains("404", error, StringComparison.Ordinal));
        tab.Errors.Clear();
        await tab.InspectAsync("not-found" + suffix);
    }
}
