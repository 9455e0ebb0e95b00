using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Access;

namespace IndexPortal.App.Tests.Public;

/// <summary>What the public learns about a review, and when. See <see cref="TinyHome"/> for the figures.</summary>
[Collection(ReviewStages.Collection)]
public sealed class EmbargoTests(ReviewStages stages)
{
    private const string Review = "/indices/TINY/reviews/2022-06-30";

    private static readonly string[] Everywhere =
    [
        "/",
        "/indices/TINY",
        "/indices/TINY?date=2022-07-01",
        "/indices/TINY/composition?date=2022-07-01",
        "/indices/TINY/climate",
        "/indices/TINY/attribution?to=2022-07-01",
        "/indices/TINY/reviews",
        "/indices/TINY/methodology",
        "/calendar?view=list&month=2022-05",
        "/search?q=l",
        "/companies/A",
        "/companies/A?index=tiny",
        "/api/v1/companies/A/reasons",
        "/api/v1/companies/A/weights",
        "/api/v1/companies/A/reviews.csv",
        "/api/v1/companies/D/indices",
        "/api/v1/companies/D/actions",
        "/parts/company-weights?id=A&index=tiny",
        "/calendar.ics",
        "/announcements",
        "/announcements.atom",
        "/api/v1/announcements",
        "/api/v1/indices/TINY/trajectory",
        "/api/v1/indices/TINY/labels",
        "/api/v1/indices/TINY/parent?date=2022-07-01",
        "/api/v1/indices/TINY/parent/levels?date=2022-07-01",
        "/api/v1/indices/TINY/parent/periods.csv?date=2022-07-01",
        "/api/v1/indices/TINY/parent/portfolio.csv?date=2022-07-01",
        "/api/v1/indices/TINY/parent/companies.csv?date=2022-07-01",
        "/api/v1/indices/TINY/parent/industries.csv?date=2022-07-01",
        "/api/v1/indices/TINY/parent/countries.csv?date=2022-07-01",
        "/api/v1/indices/TINY/parent/research.csv?date=2022-07-01",
        "/api/v1/indices/TINY/attribution?range=all&to=2022-07-01",
        "/api/v1/indices/TINY/attribution?from=2022-05-19&to=2022-07-01&by=country",
        "/api/v1/indices/TINY/attribution.csv?to=2022-07-01",
        "/api/v1/indices/TINY/attribution/companies?from=2022-05-19&to=2022-07-01",
        "/api/v1/indices/TINY/attribution/companies.csv?to=2022-07-01",
        "/indices/TINY/carbon",
        "/api/v1/indices/TINY/carbon/change",
        "/api/v1/indices/TINY/carbon/change.csv",
        "/api/v1/indices/TINY/carbon/gap",
        "/api/v1/indices/TINY/carbon/emissions",
        "/api/v1/indices/TINY/carbon/path",
        "/api/v1/indices/TINY/carbon/measures",
        "/api/v1/indices/TINY/statistics?date=2022-07-01",
        "/api/v1/indices/TINY/composition?date=2022-07-01",
        "/api/v1/indices/TINY/composition.csv?date=2022-07-01",
    ];

    [Fact]
    public async Task A_computed_review_shows_nothing_but_its_dates_and_an_extraordinary_one_not_even_those()
    {
        var home = await stages.Computed;
        using var staff = await home.Portal.StaffAsync(Roles.Operator);
        var effective = EuronextCalendar.Instance.OnOrAfter(new DateOnly(DateTime.UtcNow.Year + 1, 10, 15));
        var added = await staff.PostAsJsonAsync(
            "/api/v1/ops/reviews",
            new
            {
                index = "tiny",
                cut_off = EuronextCalendar.Instance.Add(effective, -10),
                effective,
                reason = "A takeover wave",
            }
        );
        Assert.Equal(HttpStatusCode.OK, added.StatusCode);
        Assert.Contains(
            "\"stage\":\"computed\"",
            await staff.GetStringAsync("/api/v1/ops/reviews"),
            StringComparison.Ordinal
        );

        Assert.Equal(HttpStatusCode.NotFound, (await home.Portal.Http.GetAsync(Review)).StatusCode);
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await home.Portal.Http.GetAsync($"/indices/TINY/reviews/{effective.Iso()}")).StatusCode
        );
        Assert.Contains("30 Jun 2022", await home.GetAsync("/indices/TINY/reviews"), StringComparison.Ordinal);
        await NowhereAsync(
            home,
            "Extraordinary",
            effective.Iso(),
            $"{effective:yyyyMMdd}",
            "Removed",
            "selection of the",
            "33.33%",
            "0.3333"
        );
        Assert.DoesNotContain(
            "Extraordinary",
            await home.GetAsync($"/calendar?view=list&month={effective.Year}-09"),
            StringComparison.Ordinal
        );
        Assert.Equal([(2021, 25, 70)], await TrajectoryAsync(home));
    }

    [Fact]
    public async Task An_announced_selection_shows_its_outcomes_without_weights_or_research_although_it_is_priced()
    {
        var home = await stages.SelectionAnnounced;
        var page = await home.GetAsync(Review + "?show=all");
        Assert.Matches("(?s)Delta.*?Removed.*?5\\.2.*?Decided on its esg score", page);
        Assert.Contains("&lt;b&gt;Alpha&lt;/b&gt;", page, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"23\.45|33\.33%", page);
        await NowhereAsync(home, "33.33%", "0.3333", "Simulated");
        Assert.DoesNotContain(
            "<b>Alpha",
            page + await home.GetAsync("/indices/TINY") + await home.GetAsync("/announcements.atom"),
            StringComparison.Ordinal
        );
        Assert.Equal([(2021, 25, 70)], await TrajectoryAsync(home));

        // Alpha is alone in its industry, so a row of its own would give its intensity away.
        var climate = await home.GetAsync("/indices/TINY/climate");
        Assert.Matches(@"(?s)Other industries.*?100\.00%.*?25\.00", climate);
        Assert.DoesNotContain("Energy", climate, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_announced_composition_shows_weights_and_carbon_figures_and_a_setting_shows_research()
    {
        var home = await stages.CompositionAnnouncedWithResearch;
        var page = await home.GetAsync(Review + "?show=all");
        Assert.Contains("33.33%", page, StringComparison.Ordinal);
        Assert.Contains("23.45", page, StringComparison.Ordinal);
        Assert.Equal([(2021, 25, 70), (2022, 20, 23.25)], await TrajectoryAsync(home));

        // Banks add (20 + 30) ÷ 3, and 25 × 0.93² is the next limit.
        Assert.Matches(@"(?s)Banks.*?66\.67%.*?16\.67.*?2023.*?21\.62", await home.GetAsync("/indices/TINY/climate"));

        // It is not in effect yet.
        Assert.Equal(
            4,
            (await home.Portal.GetJsonAsync("/api/v1/indices/TINY/composition?date=2022-07-01")).GetArrayLength()
        );
    }

    [Fact]
    public async Task An_attribution_has_the_weights_in_effect_although_the_next_are_announced()
    {
        const string Period = "from=2022-06-24&to=2022-07-01";
        var home = await stages.CompositionAnnouncedWithResearch;

        var companies = await home.Portal.GetJsonAsync($"/api/v1/indices/TINY/attribution/companies?{Period}");

        // Delta is still one of the index's four, and of the parent's five.
        var delta = companies.EnumerateArray().Single(company => company.GetProperty("id").GetString() == "D");
        Assert.Equal(0.25, delta.GetProperty("index_weight").GetDouble(), precision: 8);
        Assert.Equal(0.2, delta.GetProperty("parent_weight").GetDouble(), precision: 8);
        Assert.Matches(@"(?s)Banks.*?75\.00%.*?60\.00%", await home.GetAsync($"/indices/TINY/attribution?{Period}"));
    }

    [Fact]
    public async Task An_optimisation_is_public_with_its_composition_and_gives_no_research_away()
    {
        const string Launch = "/indices/TINY/reviews/2021-12-01";
        using var home = await TinyHome.StartAsync(27, optimises: true);

        // The review of 2022 is priced, and its selection alone is announced.
        var early = await home.Portal.Http.GetAsync($"/api/v1{Review}/optimisation");
        Assert.Equal(HttpStatusCode.NotFound, early.StatusCode);
        Assert.DoesNotMatch(@"Optimisation|17\.5%|chiefly", await home.GetAsync(Review + "?show=all"));
        var paths = Everywhere.Where(path => !path.EndsWith("/trajectory", StringComparison.Ordinal));
        await NowhereAsync(home, paths, ["gave way from", "17.5%", "33.33%", "0.3333"]);

        // At the launch Alpha weighs 20 points more than in the parent. 15 of them are its 15 tonnes under the mean.
        var page = await home.GetAsync(Launch);
        Assert.Matches(@"(?s)Emissions.*?Binds.*?Alpha.*?chiefly because of the limit \S*emissions.*?40\.000%", page);
        Assert.DoesNotMatch(@"15\.000|at a rate of", page);
        var shown = (await home.Portal.GetJsonAsync($"/api/v1{Launch}/optimisation")).GetProperty("optimisation");
        var limit = shown.GetProperty("limits")[0];
        Assert.Equal(20, limit.GetProperty("achieved").GetDouble(), precision: 8);
        Assert.All(["price", "cost"], name => Assert.Equal(JsonValueKind.Null, limit.GetProperty(name).ValueKind));
        Assert.Equal(5, shown.GetProperty("companies").GetArrayLength());
        foreach (var company in shown.GetProperty("companies").EnumerateArray())
        {
            Assert.Equal(0, company.GetProperty("parts").GetArrayLength());
            Assert.Equal(0.2, company.GetProperty("parent_weight").GetDouble(), precision: 8);
            Assert.DoesNotContain("15", company.GetProperty("reason").GetString(), StringComparison.Ordinal);
        }
    }

    private static Task NowhereAsync(TinyHome home, params string[] secrets) => NowhereAsync(home, Everywhere, secrets);

    private static async Task NowhereAsync(TinyHome home, IEnumerable<string> paths, string[] secrets)
    {
        foreach (var path in paths)
        {
            var text = await home.GetAsync(path);
            Assert.All(secrets, secret =>
                Assert.False(text.Contains(secret, StringComparison.Ordinal), $"{path} shows '{secret}'.")
            );
        }
    }

    private static async Task<List<(int, double, double)>> TrajectoryAsync(TinyHome home)
    {
        static double Figure(JsonElement row, string name) => Math.Round(row.GetProperty(name).GetDouble(), 8);
        return
        [
            .. (await home.Portal.GetJsonAsync("/api/v1/indices/TINY/trajectory"))
                .EnumerateArray()
                .Select(row => (row.GetProperty("year").GetInt32(), Figure(row, "waci"), Figure(row, "target"))),
        ];
    }
}
