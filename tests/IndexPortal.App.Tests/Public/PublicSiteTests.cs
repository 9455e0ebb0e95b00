using System.Net;
using IndexPortal.App.Tests.Support;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class PublicSiteTests(DemoPortal demo)
{
    private Portal Portal => demo.Portal;

    [BrowserFact]
    public async Task A_visitor_goes_from_the_home_page_to_a_factsheet_with_its_chart_drawn()
    {
        await using var tab = await Tab.OpenAsync(Portal);
        await tab.Page.GotoAsync("/");
        await tab.SeeAsync("Simulated data");

        await tab.FollowAsync("Euronext Climate Ambition Eurozone 50 EW");
        var line = tab.Page.Locator(".js-plotly-plot .scatterlayer path.js-line").First;
        await line.WaitForAsync(new() { State = WaitForSelectorState.Attached });
        Assert.True(
            (await line.GetAttributeAsync("d")).Count(step => step == 'L') > 200,
            "Years of daily levels make a line of many segments."
        );
        await tab.SeeAsync("FR0013483765");
        await tab.SeeAsync("Simulated data");
    }

    [Fact]
    public async Task Visitors_share_one_copy_of_a_page_and_get_no_cookie_or_circuit()
    {
        HttpResponseMessage answer = null;
        await Portal.UntilAsync(
            async () => (answer = await Portal.Http.GetAsync("/indices/CLAEP")).Headers.Age is not null,
            "a page from the cache"
        );

        Assert.False(answer.Headers.Contains("Set-Cookie"));
        Assert.DoesNotContain(
            "Blazor",
            (await answer.Content.ReadAsStringAsync()).Replace("Plotly.Blazor", "").Replace("MudBlazor", ""),
            StringComparison.Ordinal
        );
        Assert.Equal(
            HttpStatusCode.Forbidden,
            (await Portal.Http.PostAsync("/_blazor/negotiate?negotiateVersion=1", null)).StatusCode
        );
    }

    [BrowserFact]
    public async Task A_page_says_so_while_its_levels_cannot_be_kept_live()
    {
        await using var tab = await Tab.OpenAsync(Portal);
        await tab.Page.GotoAsync("/?q=ESIG");
        var notice = tab.Page.GetByText("The connection is lost");
        await tab.Page.Context.SetOfflineAsync(true);
        await Assertions.Expect(notice).ToBeVisibleAsync();

        await tab.Page.Context.SetOfflineAsync(false);
        await Assertions.Expect(notice).ToBeHiddenAsync();
        await Assertions.Expect(tab.Page.Locator(".series tbody tr")).ToHaveCountAsync(3);
    }

    [Fact]
    public async Task The_demo_has_all_its_series_from_their_base_dates()
    {
        var all = (await Portal.GetJsonAsync("/api/v1/indices")).EnumerateArray().ToList();
        Assert.Equal(23, all.Count);
        Assert.Single(all.Select(series => series.GetProperty("date").GetString()).Distinct());
        Assert.All(all, series =>
            Assert.StartsWith("simulated", series.GetProperty("basis").GetString(), StringComparison.Ordinal)
        );
        Assert.Equal(
            "simulated back-tested",
            (await Portal.GetJsonAsync("/api/v1/indices/CLAEP/levels?to=2018-01-02"))[0]
                .GetProperty("basis")
                .GetString()
        );

        foreach (
            var (series, date, level) in new[]
            {
                ("CLAEZ", "2018-01-02", 1000),
                ("EVEWP", "2010-06-30", 1000),
                ("LC100", "2008-01-02", 100),
                ("EEMHN", "2004-12-17", 1000),
            }
        )
        {
            var first = (await Portal.GetJsonAsync($"/api/v1/indices/{series}/levels"))[0];
            Assert.Equal(
                (date, level),
                (first.GetProperty("date").GetString(), first.GetProperty("level").GetDouble())
            );
        }

        var late = (await Portal.GetJsonAsync("/api/v1/indices/ESIEG/levels"))[0];
        var price = (await Portal.GetJsonAsync("/api/v1/indices/ESIEU/levels?from=2013-09-27&to=2013-09-27"))[0];
        Assert.Equal(price.GetRawText(), late.GetRawText());
    }

    [Theory]
    [InlineData("/site.css", ".masthead")]
    [InlineData("/_framework/blazor.web.js", "Blazor")]
    [InlineData("/_content/MudBlazor/MudBlazor.min.css", ".mud-")]
    public async Task Assets_are_served_with_their_content(string path, string part) =>
        Assert.Contains(part, await Portal.Http.GetStringAsync(path), StringComparison.Ordinal);

    [Theory]
    [InlineData("/indices/NOPE", HttpStatusCode.NotFound)]
    [InlineData("/parts/live/NOPE", HttpStatusCode.NotFound)]
    [InlineData("/parts/chart?kind=Levels&codes=NOPE", HttpStatusCode.NotFound)]
    [InlineData("/nowhere", HttpStatusCode.NotFound)]
    [InlineData("/api/v1/indices/NOPE/levels", HttpStatusCode.NotFound)]
    [InlineData("/api/v1/indices/CLAEP/levels?from=03/04/2021", HttpStatusCode.BadRequest)]
    [InlineData("/api/v1/indices/CLAEP/levels?from=2022-01-01&to=2021-01-01", HttpStatusCode.BadRequest)]
    [InlineData("/api/v1/indices/CLAEP/composition?date=2017-01-01", HttpStatusCode.NotFound)]
    [InlineData("/health/live", HttpStatusCode.OK)]
    public async Task A_wrong_address_gets_the_right_status(string path, HttpStatusCode status) =>
        Assert.Equal(status, (await Portal.Http.GetAsync(path)).StatusCode);
}
