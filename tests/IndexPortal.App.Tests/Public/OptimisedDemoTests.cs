using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

/// <summary>The demo's optimised index, beside the one that cuts in turn and their parent.</summary>
[Collection(DemoPortal.Collection)]
public sealed class OptimisedDemoTests(DemoPortal demo)
{
    [Theory]
    [InlineData("PAB")]
    [InlineData("PABO")]
    public async Task The_climate_page_leads_to_a_comparison_with_the_parent(string code)
    {
        var climate = await demo.Portal.Http.GetStringAsync($"/indices/{code}/climate");
        var link = WebUtility.HtmlDecode(Regex.Match(climate, "href=\"(/compare\\?[^\"]+)\"").Groups[1].Value);

        Assert.Equal("/compare?series=PARENT&series=PABO&series=PAB", link);
        Assert.Matches(
            "(?s)Against PARENT.*Tracking error.*Turnover a year",
            await demo.Portal.Http.GetStringAsync(link)
        );
    }

    [Fact]
    public async Task Over_one_year_a_comparison_has_the_factsheets_turnover()
    {
        var page = await demo.Portal.Http.GetStringAsync("/compare?series=PARENT&series=PABO&range=1y");
        var statistics = await demo.Portal.GetJsonAsync("/api/v1/indices/PABO/statistics");

        // The turnover is the row's first percentage with one decimal. The year can be a few days too long.
        var shown = Regex.Match(page, @"(?s)>PABO</th>.*?>(\d+\.\d)%<").Groups[1].Value;
        var expected = statistics.GetProperty("turnover").GetDouble() * 100;
        Assert.Equal(expected, double.Parse(shown, CultureInfo.InvariantCulture), tolerance: 0.05 + (expected / 50));
    }

    [Fact]
    public async Task A_name_in_the_optimisations_table_leads_to_the_companys_reasons()
    {
        var review = await demo.Portal.Http.GetStringAsync("/indices/PABO/reviews/2024-06-28");

        var link = Regex.Match(review, "(?s)aria-label=\"Weights against the parent\".*?<b><a href=\"([^\"]+)\"");

        Assert.Matches("^/companies/.+index=example-paris-optimised$", link.Groups[1].Value);
        Assert.Contains(
            "Why it",
            await demo.Portal.Http.GetStringAsync(link.Groups[1].Value),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task With_research_each_companys_parts_add_up_to_its_difference_from_the_parent()
    {
        var review = await demo.Portal.GetJsonAsync("/api/v1/indices/PABO/reviews/2024-06-28/optimisation");
        var companies = review.GetProperty("optimisation").GetProperty("companies").EnumerateArray().ToList();

        Assert.Equal("simulated back-tested", review.GetProperty("basis").GetString());
        Assert.Equal(1, companies.Sum(company => company.GetProperty("parent_weight").GetDouble()), precision: 8);
        Assert.All(companies, company =>
        {
            var parts = company
                .GetProperty("parts")
                .EnumerateArray()
                .Sum(part => part.GetProperty("weight").GetDouble());
            Assert.Equal(company.GetProperty("difference").GetDouble(), parts, tolerance: 1e-11);
        });
    }
}
