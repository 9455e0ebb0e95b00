using System.Net;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class HeadRequestTests(DemoPortal demo)
{
    [Theory]
    [InlineData("/health/live", HttpStatusCode.OK)]
    [InlineData("/health/ready", HttpStatusCode.OK)]
    [InlineData("/announcements", HttpStatusCode.OK)]
    [InlineData("/calendar.ics", HttpStatusCode.OK)]
    [InlineData("/announcements.atom", HttpStatusCode.OK)]
    [InlineData("/api/v1/indices/CLAEP/levels.csv", HttpStatusCode.OK)]
    [InlineData("/site.css", HttpStatusCode.OK)]
    [InlineData("/ops/sign-in", HttpStatusCode.OK)]
    [InlineData("/ops/audit.csv", HttpStatusCode.Redirect)]
    [InlineData("/api/v1/ops/tasks", HttpStatusCode.Unauthorized)]
    [InlineData("/no-such-page", HttpStatusCode.NotFound)]
    public async Task HEAD_gets_the_status_and_type_of_GET_and_leaves_no_empty_answer_in_the_cache(
        string path,
        HttpStatusCode status
    )
    {
        var head = await HeadAsync(path);
        var get = await demo.Portal.Http.GetAsync(path);

        Assert.Equal((status, status), (head.StatusCode, get.StatusCode));
        Assert.Equal(get.Content.Headers.ContentType, head.Content.Headers.ContentType);
        Assert.True(head.Headers.Contains("Content-Security-Policy"));
        Assert.True(status == HttpStatusCode.Redirect || (await get.Content.ReadAsByteArrayAsync()).Length > 0);
    }

    [Fact]
    public async Task HEAD_gets_the_length_and_the_tag_of_a_published_answer()
    {
        const string Path = "/api/v1/indices/CLAEP/levels?to=2021-12-31";
        var head = await HeadAsync(Path);
        var get = await demo.Portal.Http.GetAsync(Path);

        Assert.Equal((await get.Content.ReadAsByteArrayAsync()).Length, head.Content.Headers.ContentLength);
        Assert.Equal(get.Headers.ETag.Tag, head.Headers.ETag.Tag);
    }

    [Fact]
    public async Task HEAD_for_a_stream_ends()
    {
        var head = await HeadAsync("/api/v1/indices/CLAEP/live/stream");

        Assert.Equal("text/event-stream", head.Content.Headers.ContentType.MediaType);
    }

    private Task<HttpResponseMessage> HeadAsync(string path) =>
        demo.Portal.Http.SendAsync(new HttpRequestMessage(HttpMethod.Head, path));
}
