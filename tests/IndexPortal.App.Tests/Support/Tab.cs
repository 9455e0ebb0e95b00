using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Support;

/// <summary>A test that needs Chromium: on the PATH, or named by INDEXPORTAL_CHROMIUM.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Tab.Chromium is null ? "Chromium was not found. Install it, or name it in INDEXPORTAL_CHROMIUM." : null;
}

/// <summary>One visitor's browser, which notes every error and every request to another host.</summary>
public sealed class Tab : IAsyncDisposable
{
    /// <summary>
    /// One for all the tests, each of which has its own cookies and storage in it. It ends with this process.
    /// </summary>
    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> Shared = new(async () =>
    {
        var driver = await Playwright.CreateAsync();
        return (
            driver,
            await driver.Chromium.LaunchAsync(
                new() { ExecutablePath = Chromium, Args = ["--disable-gpu", "--disable-quic"] }
            )
        );
    });

    private Portal portal;

    /// <summary>The headless shell comes first: it has no window to draw, and is much quicker.</summary>
    public static string Chromium { get; } =
        Environment.GetEnvironmentVariable("INDEXPORTAL_CHROMIUM")
        ?? (
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in new[]
            {
                "chromium-headless-shell",
                "chromium",
                "chromium-browser",
                "google-chrome",
                "chrome.exe",
            }
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);

    public IPage Page { get; private set; }

    public ConcurrentQueue<string> Errors { get; } = new();

    public ConcurrentQueue<string> ForeignRequests { get; } = new();

    public static async Task<Tab> OpenAsync(Portal portal, int width = 1280, BrowserNewContextOptions options = null)
    {
        var tab = new Tab { portal = portal };
        options ??= new();
        options.BaseURL = portal.Url;
        options.ViewportSize = new() { Width = width, Height = 900 };
        tab.Page = await (await (await Shared.Value).Browser.NewContextAsync(options)).NewPageAsync();
        tab.Page.SetDefaultTimeout(45_000);
        Assertions.SetDefaultExpectTimeout(45_000);
        tab.Page.PageError += (_, error) => tab.Errors.Enqueue(error);
        tab.Page.Console += (_, message) => Note(tab.Errors, message.Type == "error" ? message.Text : null);
        tab.Page.Request += (_, request) =>
            Note(
                tab.ForeignRequests,
                request.Url.StartsWith("http", StringComparison.Ordinal)
                && !request.Url.StartsWith(portal.Url + "/", StringComparison.Ordinal)
                    ? request.Url
                    : null
            );
        return tab;
    }

    public static async Task<Tab> SignInAsync(Portal portal, string user, string password = null)
    {
        var tab = await OpenAsync(portal);
        await tab.Page.GotoAsync("/ops");
        await tab.FillAsync("User name", user);
        await tab.FillAsync("Password", password ?? portal.PasswordOf(user));
        await tab.PressAsync("Sign in");
        await tab.SeeAsync("What needs a decision");
        return tab;
    }

    public Task FillAsync(string label, string text) => Page.GetByLabel(label, new() { Exact = true }).FillAsync(text);

    public Task PressAsync(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button }).First.ClickAsync();

    public Task FollowAsync(string link) => Page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync();

    public Task SeeAsync(string text) => Assertions.Expect(Page.Locator("body")).ToContainTextAsync(text);

    /// <summary>
    /// At desktop width and at 390 px: no console error, no request to another host, no sideways scroll and no serious
    /// accessibility violation.
    /// With INDEXPORTAL_SCREENSHOTS set to a folder, it leaves a picture of each there.
    /// </summary>
    /// <param name="coloursOnly">For a second theme of a page that has had the whole inspection.</param>
    /// <param name="auditsBothWidths">For a page whose layout changes at 390 px.</param>
    public async Task InspectAsync(string name, bool coloursOnly = false, bool auditsBothWidths = false)
    {
        var size = Page.ViewportSize;
        var options = new AxeRunOptions
        {
            ResultTypes = [ResultType.Violations],
            RunOnly = coloursOnly ? RunOnlyOptions.Rules("color-contrast", "link-in-text-block") : null,
        };
        foreach (var width in coloursOnly ? [1280] : new[] { 390, 1280 })
        {
            await Page.SetViewportSizeAsync(width, size.Height);
            await Page.WaitForFunctionAsync(
                "() => [...document.querySelectorAll('.js-plotly-plot .main-svg')].every(svg => Math.abs(svg.clientWidth - svg.closest('.js-plotly-plot').clientWidth) < 2)"
            );
            if (Environment.GetEnvironmentVariable("INDEXPORTAL_SCREENSHOTS") is { } folder)
            {
                await Page.ScreenshotAsync(
                    new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true }
                );
            }

            Assert.True(
                await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
                $"{name} scrolls sideways at {width} px."
            );
            var violations = width == 1280 || auditsBothWidths ? (await Page.RunAxe(options)).Violations : [];
            Assert.Empty(
                violations
                    .Where(violation => violation.Impact is "serious" or "critical")
                    .Select(violation => $"{name} at {width} px: {violation.Id} at {violation.Nodes[0].Html}")
            );
        }

        Assert.Empty(Errors);
        Assert.Empty(ForeignRequests);
        Assert.DoesNotContain("fail:", portal.Output, StringComparison.Ordinal);
        await Page.SetViewportSizeAsync(size.Width, size.Height);
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();

    private static void Note(ConcurrentQueue<string> notes, string text)
    {
        if (text is not null)
        {
            notes.Enqueue(text);
        }
    }
}
