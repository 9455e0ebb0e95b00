using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed partial class CompanyJourneyTests(DemoPortal demo)
{
    [BrowserFact]
    public async Task A_visitor_goes_from_a_factsheet_to_the_reason_that_a_company_is_underweight()
    {
        await using var tab = await Tab.OpenAsync(demo.Portal);
        await tab.Page.GotoAsync("/indices/EVEWP");
        var largest = Table(tab, "Largest underweights, table").GetByRole(AriaRole.Link).First;
        var name = await largest.InnerTextAsync();

        await largest.ClickAsync();

        await Assertions.Expect(tab.Page.Locator("h1")).ToHaveTextAsync(name);
        await tab.SeeAsync("Why it is underweight");
        await Assertions.Expect(tab.Page.Locator(".figures dd").Last).ToContainTextAsync("−");
        await Assertions.Expect(Table(tab, "Reasons")).ToContainTextAsync(CauseWithItsRule());
        await Assertions.Expect(tab.Page.Locator(".scatterlayer .trace")).ToHaveCountAsync(2);
        await tab.InspectAsync("company");
    }

    [BrowserFact]
    public async Task Without_JavaScript_a_ticker_in_the_search_box_leads_straight_to_the_company()
    {
        var largest = (await demo.Portal.GetJsonAsync("/api/v1/indices/CLAEP/composition"))[0];
        await using var tab = await Tab.OpenAsync(demo.Portal, options: new() { JavaScriptEnabled = false });
        await tab.Page.GotoAsync("/reference");

        await tab.FillAsync("Find a company or index", largest.GetProperty("id").GetString().ToLowerInvariant());
        await tab.PressAsync("Find");

        await Assertions.Expect(tab.Page.Locator("h1")).ToHaveTextAsync(largest.GetProperty("name").GetString());
        await Assertions.Expect(Table(tab, "Indices")).ToContainTextAsync("Held");
    }

    private static ILocator Table(Tab tab, string label) => tab.Page.GetByLabel(label, new() { Exact = true });

    [GeneratedRegex(@"(Excluded|Capped|Cut for carbon)\s*§?5\.\d")]
    private static partial Regex CauseWithItsRule();
}
