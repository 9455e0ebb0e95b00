using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Logging;

namespace IndexPortal.App.Tests.Support;

/// <summary>Stands in for an OpenTelemetry collector on loopback, and keeps what is posted to it.</summary>
public sealed class MockCollector : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Path, string Body)> posts = new();
    private readonly WebApplication app;

    private MockCollector(HttpProtocols protocols)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, port: 0, listener => listener.Protocols = protocols)
        );
        app = builder.Build();
        app.Run(KeepAsync);
    }

    public string Url => app.Urls.Single();

    public HttpStatusCode Answer { get; set; } = HttpStatusCode.OK;

    /// <param name="protocols">A collector for gRPC speaks only HTTP/2.</param>
    public static async Task<MockCollector> StartAsync(HttpProtocols protocols = HttpProtocols.Http1)
    {
        var collector = new MockCollector(protocols);
        await collector.app.StartAsync();
        return collector;
    }

    /// <summary>All that was posted to a path, a character for each byte. Protobuf leaves its texts readable.</summary>
    public string Received(string path) =>
        string.Concat(posts.Where(post => post.Path == path).Select(post => post.Body));

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task KeepAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body, Encoding.Latin1);
        posts.Enqueue((context.Request.Path, await reader.ReadToEndAsync()));
        context.Response.StatusCode = (int)Answer;
    }
}
