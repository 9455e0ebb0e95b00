using System.Net;

namespace IndexPortal.App.Tests.Public;

/// <summary>What each route about a company that is removed tells, and when. See <see cref="TinyHome"/>.</summary>
[Collection(ReviewStages.Collection)]
public sealed class CompanyEmbargoTests(ReviewStages stages)
{
    private static readonly string[] Tables = ["lines", "indices", "reasons", "weights", "reviews", "actions"];

    [Fact]
    public async Task Before_the_announcement_no_route_knows_that_it_will_be_removed() =>
        Assert.DoesNotMatch(
            @"(?i)removed|2022-06-30|30 Jun 2022|23\.45",
            await AllAboutAsync(await stages.Computed, "D")
        );

    [Fact]
    public async Task After_it_the_issuer_sees_which_test_failed_but_not_its_value()
    {
        var text = await AllAboutAsync(await stages.SelectionAnnounced, "D");

        Assert.Matches(@"(?s)Removed.*?5\.2.*?Decided on its esg score", text);
        Assert.DoesNotMatch(@"23\.45|is at least 30|is below 30", text);
    }

    [Fact]
    public async Task With_the_setting_it_sees_the_value_too() =>
        Assert.Contains(
            "23.45 is below 30",
            await AllAboutAsync(await stages.CompositionAnnouncedWithResearch, "D"),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_name_stays_text_and_a_wrong_address_is_refused()
    {
        var home = await stages.Computed;
        var http = home.Portal.Http;

        Assert.DoesNotContain("<b>Alpha", await home.GetAsync("/companies/A"), StringComparison.Ordinal);
        Assert.DoesNotContain(",=1+1", await home.GetAsync("/api/v1/companies/A/lines.csv"), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("/api/v1/companies/A/weights.xlsx")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync("/companies/Z")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync("/companies/A?index=none")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await http.GetAsync($"/search?q={new string('a', 101)}")).StatusCode);
    }

    private static async Task<string> AllAboutAsync(TinyHome home, string id)
    {
        var tables = Tables.Select(table => $"/api/v1/companies/{id}/{table}").ToList();
        string[] paths =
        [
            $"/companies/{id}",
            $"/companies/{id}?index=tiny",
            .. tables,
            .. tables.Select(path => $"{path}.csv"),
        ];
        return string.Concat(await Task.WhenAll(paths.Select(home.GetAsync)));
    }
}
