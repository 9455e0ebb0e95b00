using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Operations.Tests.Alerts.Support;

/// <summary>A web server on a free loopback port, whose answer can depend on what is posted.</summary>
internal sealed class Webhook : IDisposable
{
    private readonly WebApplication server;

    /// <param name="certificateFile">With a certificate and its key, it speaks HTTPS.</param>
    public Webhook(string certificateFile = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0, listener =>
            {
                if (certificateFile is not null)
                {
                    listener.UseHttps(X509Certificate2.CreateFromPemFile(certificateFile));
                }
            }));
        server = builder.Build();
        server.Run(AnswerAsync);
        Task.Run(() => server.StartAsync()).GetAwaiter().GetResult();
    }

    /// <summary>Its path is a secret, as that of a real webhook is.</summary>
    public string Url => $"{server.Urls.Single()}/hush";

    /// <summary>The status and the text with which it answers a body.</summary>
    public Func<string, (int Status, string Text)> Answer { get; set; } = _ => (200, "");

    /// <summary>The body of each request, whatever the answer was.</summary>
    public ConcurrentQueue<string> Bodies { get; } = new();

    public string LastAuthorization { get; private set; }

    public void Dispose() => Task.Run(() => server.DisposeAsync().AsTask()).GetAwaiter().GetResult();

    private async Task AnswerAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var body = await reader.ReadToEndAsync();
        Bodies.Enqueue(body);
        LastAuthorization = context.Request.Headers.Authorization;
        var (status, text) = Answer(body);
        context.Response.StatusCode = status;
        await context.Response.WriteAsync(text);
    }
}
