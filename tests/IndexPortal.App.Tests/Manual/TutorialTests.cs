using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Staff;
using IndexPortal.App.Tests.Support;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.App.Tests.Manual;

/// <summary>Follows docs/tutorial.md as its reader would, so that the page cannot drift from the program.</summary>
public sealed partial class TutorialTests : IDisposable
{
    // What the page shows in place of the things that differ from one start to the next.
    private const string ShownUrl = "http://127.0.0.1:5080";
    private const string ShownHome = "/home/you/tutorial/home";
    private const string ShownPassword = "xxxxx-xxxxx-xxxxx-xxxxx";

    /// <summary>The page leaves this line out, because a terminal shows a passing progress bar instead.</summary>
    private const string ProgressLine = "Calculating the history";

    private readonly Scratch scratch = new();
    private Portal portal;

    public void Dispose()
    {
        portal?.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task Each_command_prints_what_the_page_shows_and_the_next_close_is_published()
    {
        foreach (var step in TutorialPage.Steps())
        {
            switch (step)
            {
                case TutorialPage.SaveFile file when portal is null:
                    scratch.Write(file.Name, file.Text);
                    break;
                case TutorialPage.SaveFile file:
                    await UploadAsync(file);
                    break;
                case TutorialPage.TypeCommand command:
                    var output = await OutputOfAsync(command.Line);
                    Assert.Equal(Unwrapped(command.Output), Unwrapped(output));
                    break;
            }
        }

        // (8,000 × 51.50 + 7,500 × 40 + 1,500 × 104 + 6,000 × 25.50) ÷ 1,000.
        Assert.Equal("2024-04-11,1021.00,live", await LastLevelAsync("GLP"));

        // 1,011.50 × 1,021 ÷ 1,005.50.
        Assert.Equal("2024-04-11,1027.09,live", await LastLevelAsync("GLG"));
    }

    /// <summary>The page wraps long messages, so line breaks and runs of spaces are not compared.</summary>
    private static string Unwrapped(string text) => WhiteSpace().Replace(text, " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();

    private Task<string> OutputOfAsync(string line) =>
        line.Split(' ') switch
        {
            ["indexportal", "serve", "--home", var home, .. var arguments] => ServeAsync(home, arguments),
            ["indexportal", .. var arguments] => RunAsync(arguments),
            ["cat", var name] => File.ReadAllTextAsync(scratch[name]),
            ["curl", var url] => portal.Http.GetStringAsync(new Uri(url).PathAndQuery),
            _ => throw new NotSupportedException($"This test cannot run the tutorial's command '{line}'."),
        };

    private async Task<string> RunAsync(string[] arguments)
    {
        var call = await Cli.RunAsync(WithFullPaths(arguments));
        var output = call.Out + call.Error;
        return output.Replace(scratch.Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
    }

    private async Task<string> ServeAsync(string home, string[] arguments)
    {
        Assert.Null(portal);
        portal = new Portal(scratch[home], WithFullPaths(arguments));
        await portal.UntilAsync(
            () => Task.FromResult(portal.Output.Contains("\nReady", StringComparison.Ordinal)),
            "the line 'Ready'"
        );
        return portal
            .Output.Replace(portal.Url, ShownUrl, StringComparison.Ordinal)
            .Replace(portal.Home, ShownHome, StringComparison.Ordinal)
            .Replace(portal.PasswordOf("administrator"), ShownPassword, StringComparison.Ordinal)
            .Replace(ProgressLine, "", StringComparison.Ordinal);
    }

    /// <summary>Tests share one current directory, so the page's relative paths are made absolute.</summary>
    private string[] WithFullPaths(string[] arguments)
    {
        var resolved = new List<string>();
        foreach (var argument in arguments)
        {
            var isPath = resolved.LastOrDefault() == "--out" || Path.Exists(scratch[argument]);
            resolved.Add(isPath ? scratch[argument] : argument);
        }

        return [.. resolved];
    }

    /// <summary>
    /// Does without a browser what the reader does on the staff pages: makes an operator, saves the mapping and
    /// delivers the file. It returns once a live close is out.
    /// </summary>
    private async Task UploadAsync(TutorialPage.SaveFile file)
    {
        var mapping = await File.ReadAllTextAsync(scratch["data/mappings.yaml"]);
        await portal.AsAsync(Roles.Operator, (services, user) =>
            services.GetRequiredService<DeliveryDesk>().SaveMapping(user, "Vendor", mapping)
        );
        using var staff = await portal.StaffAsync(Roles.Operator);
        await staff.DeliverAsync(file.Name, file.Text);
        await portal.UntilAsync(
            async () => (await LastLevelAsync("GLP")).EndsWith(",live", StringComparison.Ordinal),
            "the first live close"
        );
    }

    private async Task<string> LastLevelAsync(string series)
    {
        var levels = await portal.Http.GetStringAsync($"/api/v1/indices/{series}/levels.csv");
        return levels.TrimEnd().Split('\n')[^1];
    }
}
