using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

/// <summary>An id that an address must escape, a tilt without research, and parents that have no weights.</summary>
public sealed class AwkwardCaseTests(AwkwardHome home) : IClassFixture<AwkwardHome>
{
    private const string Company = "/companies/BRK%2FB%20X.PA";

    private Portal Portal => home.Portal;

    [Fact]
    public async Task An_id_with_a_dot_a_slash_and_a_space_has_its_page_its_API_and_its_files()
    {
        var review = await Portal.Http.GetStringAsync("/indices/TILT/reviews/2024-01-02");
        var factors = review[review.IndexOf("Shares and factors", StringComparison.Ordinal)..];
        Assert.Contains($"href=\"{Company}?index=tilt\">Odd</a>", factors, StringComparison.Ordinal);

        var page = await Portal.Http.GetStringAsync($"{Company}?index=tilt");
        var download = $"/api/v1{Company}/weights.csv?index=tilt";
        Assert.Contains($"href=\"{download}\"", page, StringComparison.Ordinal);
        var cells = (await Portal.Http.GetStringAsync(download)).Split('\n')[1].Split(',');
        Assert.Equal(["tilt", "2024-01-02"], cells[..2]);
        Assert.Equal(0.25, double.Parse(cells[2], CultureInfo.InvariantCulture), precision: 12);
        Assert.Equal(0.5, double.Parse(cells[3], CultureInfo.InvariantCulture), precision: 12);

        Assert.Equal(AwkwardHome.OddId, (await Portal.GetJsonAsync($"/api/v1{Company}")).GetProperty("id").GetString());
        Assert.Contains("Held by 3 of 3 indices", await TextAsync(Company), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_tilted_company_has_both_weights_and_the_rule_but_not_its_factor()
    {
        var text = await TextAsync($"{Company}?index=tilt");

        Assert.Contains("In the index 25.000% In the parent 50.000% Difference, points −25.000", text);
        Assert.Matches(@"Why it is underweight.* Tilted §?5\.3 Weights are multiplied by", text);
        Assert.DoesNotMatch("Its weight went from|gives a factor", text);
    }

    [Fact]
    public async Task A_factsheet_compares_only_the_returns_of_delivered_levels()
    {
        var text = await TextAsync("/indices/SENT");

        Assert.Contains("The parent is World, as price return in EUR, as its levels were delivered.", text);
        Assert.Contains("Only the parent's levels are delivered, so its weights are not known.", text);
        Assert.Contains("+1.00%", text, StringComparison.Ordinal);
        Assert.DoesNotMatch("Largest underweights|our calculation", text);
    }

    [Fact]
    public async Task A_factsheet_says_that_its_parent_failed_and_keeps_its_own_figures()
    {
        var text = await TextAsync("/indices/FAIL");

        Assert.Contains(
            "The parent cannot be calculated from 2024-01-02. "
                + "The data that it needs to select or weight its companies is not complete.",
            text
        );
        Assert.Contains("1,000.00", text, StringComparison.Ordinal);
        Assert.DoesNotMatch("secret_score|Largest underweights", text);
    }

    /// <summary>A page's words, with one space in place of any tags.</summary>
    private async Task<string> TextAsync(string path) =>
        WebUtility.HtmlDecode(Regex.Replace(await Portal.Http.GetStringAsync(path), @"(\s|<[^>]*>)+", " "));
}
