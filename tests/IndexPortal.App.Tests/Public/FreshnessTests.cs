using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Access;

namespace IndexPortal.App.Tests.Public;

/// <summary>Caching, feed ids and the rate limit, on a real home.</summary>
public sealed class FreshnessTests
{
    private const string Levels = "/api/v1/indices/TINY/levels.csv?from=2022-06-13";

    [Fact]
    public async Task A_cached_level_is_gone_the_moment_that_a_newer_one_is_published_or_it_is_restated()
    {
        using var home = await TinyHome.StartAsync(13);
        using var staff = await home.Portal.StaffAsync(Roles.Operator);
        using var supervisor = await home.Portal.StaffAsync(Roles.Supervisor);
        var first = await home.Portal.Http.GetAsync(Levels);
        Assert.Equal("date,level,basis\n2022-06-13,1000.00,back-tested\n", await first.Content.ReadAsStringAsync());
        await home.Portal.UntilAsync(
            async () => (await home.Portal.Http.GetAsync(Levels)).Headers.Age is not null,
            "an answer from the cache"
        );
        Assert.Equal(HttpStatusCode.NotModified, (await AskAsync(home, first)).StatusCode);

        // Alpha is a quarter of the index.
        await DeliverAsync(staff, 104);
        await SeenByStaffAsync(home, staff, "index.closed");
        Assert.EndsWith(
            "2022-06-14,1010.00,live\n",
            await (await AskAsync(home, first)).Content.ReadAsStringAsync(),
            StringComparison.Ordinal
        );
        Assert.Contains("1,010.00", await home.GetAsync("/indices/TINY"), StringComparison.Ordinal);

        await DeliverAsync(staff, 108);
        await home.Portal.UntilAsync(
            async () => (await staff.GetAsync("/api/v1/ops/corrections/1")).IsSuccessStatusCode,
            "the correction"
        );
        Assert.EndsWith("1010.00,live\n", await home.GetAsync(Levels), StringComparison.Ordinal);
        var fingerprint = (await staff.GetFromJsonAsync<JsonElement>("/api/v1/ops/corrections/1"))
            .GetProperty("correction")
            .GetProperty("fingerprint")
            .GetString();
        (
            await supervisor.PostAsJsonAsync(
                "/api/v1/ops/corrections/1/approve",
                new { fingerprint, comment = "Checked" }
            )
        ).EnsureSuccessStatusCode();
        await SeenByStaffAsync(home, staff, "correction.applied");
        Assert.EndsWith("2022-06-14,1020.00,live\n", await home.GetAsync(Levels), StringComparison.Ordinal);
        Assert.Contains("1,020.00", await home.GetAsync("/indices/TINY"), StringComparison.Ordinal);

        var tasks = await staff.GetAsync("/api/v1/ops/tasks");
        Assert.Equal((null, null), (tasks.Headers.ETag, tasks.Headers.Age));
        Assert.Equal(HttpStatusCode.Unauthorized, (await home.Portal.Http.GetAsync("/api/v1/ops/tasks")).StatusCode);
    }

    [Fact]
    public async Task A_review_that_moves_keeps_its_ids_in_the_calendar_feed()
    {
        using var home = await TinyHome.StartAsync(13);
        using var staff = await home.Portal.StaffAsync(Roles.Operator);
        var before = await home.GetAsync("/calendar.ics");
        var day = EuronextCalendar.Instance.OnOrAfter(new DateOnly(DateTime.UtcNow.Year + 1, 10, 1));
        var effective = EuronextCalendar.Instance.Add(day, 10);

        // The launch is review 1, and that of 2023 is review 3.
        (
            await staff.PostAsJsonAsync(
                "/api/v1/ops/reviews/3/move",
                new
                {
                    cut_off = day,
                    announcement = day,
                    pricing = day,
                    composition_announcement = day,
                    effective,
                    reason = "A market closure",
                }
            )
        ).EnsureSuccessStatusCode();
        var after = await home.GetAsync("/calendar.ics");
        Assert.Contains($"DTSTART;VALUE=DATE:{effective:yyyyMMdd}", after, StringComparison.Ordinal);
        Assert.Equal(8, Ids(before).Count);
        Assert.Equal(Ids(before), Ids(after));

        static HashSet<string> Ids(string feed) => [.. Regex.Matches(feed, "UID:.*").Select(match => match.Value)];
    }

    [Fact]
    public async Task The_rate_limit_is_a_setting_and_spares_health_checks_assets_and_staff()
    {
        using var home = await TinyHome.StartAsync(13, new() { ["Site__RequestsPerMinute"] = "2" });
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => home.Portal.Http.GetAsync("/api/v1/indices"))
        );
        Assert.Contains(answers, answer => answer.StatusCode == HttpStatusCode.OK);
        var refused = answers.First(answer => answer.StatusCode == HttpStatusCode.TooManyRequests);
        Assert.Equal(
            ("application/problem+json", TimeSpan.FromMinutes(1)),
            (refused.Content.Headers.ContentType.MediaType, refused.Headers.RetryAfter.Delta)
        );
        Assert.Contains(
            await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => home.Portal.Http.PostAsync("/ops/sign-in", null))),
            answer => answer.StatusCode == HttpStatusCode.TooManyRequests
        );
        foreach (var path in new[] { "/health/ready", "/site.css", "/ops/sign-in" })
        {
            Assert.Equal(HttpStatusCode.OK, (await home.Portal.Http.GetAsync(path)).StatusCode);
        }
    }

    private static Task<HttpResponseMessage> AskAsync(TinyHome home, HttpResponseMessage known) =>
        home.Portal.Http.SendAsync(
            new HttpRequestMessage(HttpMethod.Get, Levels) { Headers = { IfNoneMatch = { known.Headers.ETag } } }
        );

    private static async Task DeliverAsync(HttpClient staff, int alpha)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(TinyHome.Prices([new DateOnly(2022, 6, 14)], alpha)), "file", "prices.csv" },
        };
        (await staff.PostAsync("/api/v1/ops/deliveries", form)).EnsureSuccessStatusCode();
    }

    private static Task SeenByStaffAsync(TinyHome home, HttpClient staff, string action) =>
        home.Portal.UntilAsync(
            async () => (await staff.GetStringAsync("/api/v1/ops/audit")).Contains(action, StringComparison.Ordinal),
            action
        );
}
