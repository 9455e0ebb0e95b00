using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

internal static class PageAudit
{
    /// <summary>A function, because the content security policy refuses an expression that is evaluated again and again.</summary>
    private const string ChartsFit = "() => [...document.querySelectorAll('.js-plotly-plot .main-svg')].every(svg => Math.abs(svg.clientWidth - svg.closest('.js-plotly-plot').clientWidth) < 2)";

    /// <summary>Public pages change their layout at 390 px, so accessibility is checked at both widths.</summary>
    /// <param name="coloursOnly">For a second theme of a page that has had the whole audit.</param>
    public static async Task AuditAsync(this Tab tab, string name, bool coloursOnly = false)
    {
        var options = new AxeRunOptions { ResultTypes = [ResultType.Violations], RunOnly = coloursOnly ? RunOnlyOptions.Rules("color-contrast", "link-in-text-block") : null };
        foreach (var width in new[] { 390, 1280 })
        {
            await tab.Page.SetViewportSizeAsync(width, 900);
            await tab.Page.WaitForFunctionAsync(ChartsFit);
            if (Environment.GetEnvironmentVariable("INDEXPORTAL_SCREENSHOTS") is { } folder)
            {
                await tab.Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true });
            }

            Assert.True(await tab.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{name} scrolls sideways at {width} px.");
            var violations = coloursOnly && width == 390 ? [] : (await tab.Page.RunAxe(options)).Violations.Where(violation => violation.Impact is "serious" or "critical").ToList();
            Assert.True(violations.Count == 0, $"{name} at {width} px: {string.Join("; ", violations.Select(violation => $"{violation.Id} at {violation.Nodes[0].Html}"))}");
        }

        Assert.Empty(tab.Errors);
        Assert.Empty(tab.ForeignRequests);
    }
}
