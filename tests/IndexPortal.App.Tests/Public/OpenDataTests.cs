using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class OpenDataTests(DemoPortal demo)
{
    private Portal Portal => demo.Portal;

    [Fact]
    public async Task Every_series_has_its_pages_and_a_PDF_with_pages_on_its_parent()
    {
        foreach (
            var code in (await Portal.GetJsonAsync("/api/v1/indices"))
                .EnumerateArray()
                .Select(series => series.GetProperty("series").GetString())
        )
        {
            foreach (var page in new[] { "", "/composition", "/climate", "/reviews", "/methodology" })
            {
                Assert.Contains(
                    "<table",
                    await Portal.Http.GetStringAsync($"/indices/{code}{page}"),
                    StringComparison.Ordinal
                );
            }

            var pdf = Encoding.Latin1.GetString(await Portal.Http.GetByteArrayAsync($"/indices/{code}/factsheet.pdf"));
            var parent = await Portal.GetJsonAsync($"/api/v1/indices/{code}/parent");
            var hasLikeLevels = parent.GetProperty("compared_as").GetString() is not null;
            Assert.Equal(hasLikeLevels ? 4 : 3, Regex.Count(pdf, @"/Type\s*/Page\b"));
            Assert.DoesNotMatch(@"/Subtype\s*/Image", pdf);
        }
    }

    [Fact]
    public async Task As_of_a_past_date_the_page_and_the_API_give_the_return_that_the_levels_give()
    {
        var levels = await Portal.GetJsonAsync("/api/v1/indices/CLAEG/levels?from=2021-12-31&to=2022-06-17");
        var expected =
            (
                levels[levels.GetArrayLength() - 1].GetProperty("level").GetDouble()
                / levels[0].GetProperty("level").GetDouble()
            ) - 1;

        // A Sunday, less than five years after the base date.
        var figures = await Portal.GetJsonAsync("/api/v1/indices/CLAEG/statistics?date=2022-06-19");
        var periods = figures
            .GetProperty("periods")
            .EnumerateArray()
            .ToDictionary(period => period.GetProperty("period").GetString(), period => period.GetProperty("return"));
        Assert.Equal("2022-06-17", figures.GetProperty("date").GetString());
        Assert.Equal(expected, periods["Year to date"].GetDouble(), 12);
        Assert.Equal("null", periods["5 years"].GetRawText());
        Assert.Matches(
            $@"(?s)<th scope=""row""[^>]*>Year to date</th>.*?31 Dec 2021.*?{Math.Abs(expected) * 100:F2}%",
            await Portal.Http.GetStringAsync("/indices/CLAEG?date=2022-06-19")
        );
    }

    [Fact]
    public async Task Turnover_is_that_of_the_years_review()
    {
        async Task<Dictionary<string, double>> WeightsAsync(string date) =>
            (await Portal.GetJsonAsync($"/api/v1/indices/EVEWP/composition?date={date}"))
                .EnumerateArray()
                .ToDictionary(
                    held => held.GetProperty("id").GetString(),
                    held => held.GetProperty("weight").GetDouble()
                );
        var (before, after) = (await WeightsAsync("2022-06-29"), await WeightsAsync("2022-06-30"));
        var bought = after.Sum(held => Math.Max(0, held.Value - before.GetValueOrDefault(held.Key)));

        // The weights of the day before are a day's moves away from those that were replaced.
        Assert.Equal(
            bought,
            (await Portal.GetJsonAsync("/api/v1/indices/EVEWP/statistics?date=2022-12-30"))
                .GetProperty("turnover")
                .GetDouble(),
            0.01
        );
    }

    [Fact]
    public async Task The_feeds_are_marked_and_have_one_id_for_each_entry()
    {
        var calendar = (await Portal.Http.GetStringAsync("/calendar.ics")).Split("\r\n");
        var ids = calendar.Where(line => line.StartsWith("UID:", StringComparison.Ordinal)).ToList();
        Assert.Equal(
            calendar.Count(line => line.StartsWith("SUMMARY:[Simulated]", StringComparison.Ordinal)),
            ids.Distinct().Count()
        );
        Assert.ProperSubset(
            ids.ToHashSet(),
            (await Portal.Http.GetStringAsync("/calendar.ics?index=world-select-75"))
                .Split("\r\n")
                .Where(line => line.StartsWith("UID:", StringComparison.Ordinal))
                .ToHashSet()
        );

        XNamespace atom = "http://www.w3.org/2005/Atom";
        var entry = XDocument
            .Parse(await Portal.Http.GetStringAsync("/announcements.atom"))
            .Descendants(atom + "entry")
            .First();
        Assert.StartsWith("[Simulated]", entry.Element(atom + "title").Value, StringComparison.Ordinal);
        Assert.Contains(
            "Announcement no.",
            await Portal.Http.GetStringAsync(entry.Element(atom + "link").Attribute("href").Value),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task OpenAPI_lists_the_public_routes_and_no_staff_route()
    {
        var paths = (await Portal.GetJsonAsync("/openapi/v1.json"))
            .GetProperty("paths")
            .EnumerateObject()
            .Select(path => path.Name)
            .ToList();
        Assert.Contains("/api/v1/indices/{series}/trajectory", paths);
        Assert.DoesNotContain(paths, path => path.Contains("/ops", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/api/v1/indices/CLAEP/trajectory", HttpStatusCode.NotFound, "application/problem+json")]
    [InlineData(
        "/api/v1/indices/CLAEP/statistics?date=yesterday",
        HttpStatusCode.BadRequest,
        "application/problem+json"
    )]
    [InlineData("/indices/CLAEP/factsheet.pdf?date=2001-01-01", HttpStatusCode.NotFound, "application/problem+json")]
    [InlineData("/calendar.ics?index=nope", HttpStatusCode.NotFound, "application/problem+json")]
    [InlineData("/indices/CLAEP?date=03/04/2021", HttpStatusCode.BadRequest, "text/html")]
    [InlineData("/calendar?month=9999-12", HttpStatusCode.BadRequest, "text/html")]
    [InlineData("/compare?series=CLAEP&series=NOPE", HttpStatusCode.BadRequest, "text/html")]
    [InlineData("/announcements/99999999", HttpStatusCode.NotFound, "text/html")]
    public async Task A_wrong_request_is_refused_in_the_callers_format_and_under_the_security_policy(
        string path,
        HttpStatusCode status,
        string type
    )
    {
        var answer = await Portal.Http.GetAsync(path);
        Assert.Equal((status, type), (answer.StatusCode, answer.Content.Headers.ContentType.MediaType));
        Assert.Contains(
            "script-src 'self';",
            answer.Headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal
        );
    }
}
