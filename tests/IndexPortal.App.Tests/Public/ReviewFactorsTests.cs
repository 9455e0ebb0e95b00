using System.Net;

namespace IndexPortal.App.Tests.Public;

/// <summary>See <see cref="TinyHome"/> for the figures.</summary>
[Collection(ReviewStages.Collection)]
public sealed class ReviewFactorsTests(ReviewStages stages)
{
    private const string Review = "/indices/TINY/reviews/2022-06-30";
    private const string Download = $"/api/v1{Review}/composition.csv";

    [Fact]
    public async Task Nothing_can_be_downloaded_before_the_announcement()
    {
        var home = await stages.Computed;

        Assert.Equal(HttpStatusCode.NotFound, (await home.Portal.Http.GetAsync(Download)).StatusCode);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await home.Portal.Http.GetAsync("/api/v1/indices/TINY/reviews/soon/composition")).StatusCode
        );
    }

    [Fact]
    public async Task A_selection_has_free_floats_and_no_shares_although_it_is_priced()
    {
        var home = await stages.SelectionAnnounced;

        Assert.Contains("Preliminary free floats", await home.GetAsync(Review), StringComparison.Ordinal);
        Assert.Contains(
            "\n2022-06-30,B,,Beta,,1,,1,selection_announced,",
            await home.GetAsync(Download),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_composition_notice_links_to_the_shares_and_factors()
    {
        using var home = await TinyHome.StartAsync(28);

        var notice = await home.GetAsync("/announcements/2");
        Assert.Contains($"href=\"{Review}#factors\"", notice, StringComparison.Ordinal);
        Assert.Contains($"href=\"{Download}\"", notice, StringComparison.Ordinal);
        Assert.Matches($"http://[^ ]+{Download}", await home.GetAsync("/announcements.atom"));
        Assert.Matches(@"(?s)Shares and factors.*Beta.*?1,000,000.*?1\.00.*?1\.000000", await home.GetAsync(Review));
        Assert.Contains(
            "\n2022-06-30,B,,Beta,1000000,1,1,1,composition_announced,",
            await home.GetAsync(Download),
            StringComparison.Ordinal
        );
        Assert.Matches(
            @"(?s)Back-tested from.*?1 Dec 2021.*?29 Jun 2022",
            await home.GetAsync("/indices/TINY/methodology")
        );
    }
}
