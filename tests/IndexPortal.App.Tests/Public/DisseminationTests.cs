using System.Globalization;
using System.Net;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class DisseminationTests(DemoPortal demo)
{
    private Portal Portal => demo.Portal;

    [Fact]
    public async Task A_series_that_publishes_once_a_day_gives_its_close_as_the_latest()
    {
        var close = (await Portal.GetJsonAsync("/api/v1/indices/EVEWP/levels")).EnumerateArray().Last();
        var answer = await Portal.Http.GetAsync("/api/v1/indices/EVEWP/live");
        var latest = await Portal.GetJsonAsync("/api/v1/indices/EVEWP/live");

        Assert.True(answer.Headers.CacheControl.NoCache);
        Assert.Equal(
            (close.GetProperty("level").GetDouble(), "closed", true),
            (
                latest.GetProperty("level").GetDouble(),
                latest.GetProperty("status").GetString(),
                latest.GetProperty("is_official_close").GetBoolean()
            )
        );
        Assert.StartsWith(
            close.GetProperty("date").GetString(),
            latest.GetProperty("time").GetString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_downloaded_constituent_file_gives_that_days_level()
    {
        await Portal.UntilAsync(
            async () => (await Portal.GetJsonAsync("/api/v1/indices/CLAEP/files")).GetArrayLength() > 0,
            "the files"
        );
        var file = (await Portal.GetJsonAsync("/api/v1/indices/CLAEP/files"))
            .EnumerateArray()
            .First(entry => entry.GetProperty("kind").GetString() == "constituents_close");
        var date = file.GetProperty("date").GetString();
        var url = file.GetProperty("url").GetString();

        // From the right, since a name can hold a comma: shares, free_float, capping, price, rate, weight, divisor,
        // basis.
        var rows = (await Portal.Http.GetStringAsync(url))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..]
            .Select(line =>
                line.Split(',')[^8..^1].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
            );
        var level = (await Portal.GetJsonAsync($"/api/v1/indices/CLAEP/levels?from={date}&to={date}"))[0]
            .GetProperty("level")
            .GetDouble();
        Assert.Equal(level, rows.Sum(row => row[0] * row[1] * row[2] * row[3] * row[4] / row[6]), 0.005);
        Assert.Contains(url, await Portal.Http.GetStringAsync("/indices/CLAEP/files"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("NONE/live", HttpStatusCode.NotFound)]
    [InlineData("NONE/live/stream", HttpStatusCode.NotFound)]
    [InlineData("CLAEP/intraday?date=03/04/2021", HttpStatusCode.BadRequest)]
    [InlineData("CLAEP/ohlc?from=2021-02-01&to=2021-01-01", HttpStatusCode.BadRequest)]
    [InlineData("CLAEP/files/2021-01-04/index_close.csv", HttpStatusCode.NotFound)]
    [InlineData("CLAEP/files/2021-01-04/1.csv", HttpStatusCode.NotFound)]
    [InlineData("CLAEP/files/today/index_close.csv", HttpStatusCode.BadRequest)]
    public async Task A_wrong_request_is_refused(string path, HttpStatusCode status) =>
        Assert.Equal(status, (await Portal.Http.GetAsync($"/api/v1/indices/{path}")).StatusCode);
}
