using System.Collections.Concurrent;
using System.Net;
using IndexPortal.App.Hosting;
using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;

namespace IndexPortal.App.Tests.Hosting;

/// <summary>Where telemetry goes, and by which protocol. Settings are written without OTEL_EXPORTER_OTLP_.</summary>
public sealed class CollectorTests
{
    private const OtlpExportProtocol Http = OtlpExportProtocol.HttpProtobuf;
    private const OtlpExportProtocol Grpc = OtlpExportProtocol.Grpc;

    /// <summary>These are settled by the settings alone, so nothing is sent.</summary>
    [Theory]
    [InlineData("ENDPOINT=http://127.0.0.1:4318", Http, "http://127.0.0.1:4318/v1/traces")]
    [InlineData("ENDPOINT=http://127.0.0.1:4317", Grpc, "http://127.0.0.1:4317/")]
    [InlineData("ENDPOINT=https://127.0.0.1/otlp/", Http, "https://127.0.0.1/otlp/v1/traces")]
    [InlineData("ENDPOINT=http://127.0.0.1:4318 PROTOCOL=grpc", Grpc, "http://127.0.0.1:4318/")]
    [InlineData(
        "ENDPOINT=http://127.0.0.1:4317 TRACES_PROTOCOL=http/protobuf",
        Http,
        "http://127.0.0.1:4317/v1/traces"
    )]
    [InlineData("ENDPOINT=http://127.0.0.1:4317 TRACES_ENDPOINT=http://127.0.0.1/in", Http, "http://127.0.0.1/in")]
    public void The_protocol_is_the_one_that_is_set_or_that_the_address_shows(
        string settings,
        OtlpExportProtocol protocol,
        string address
    )
    {
        var collector = Collector.ReadAll(Read(settings))[Collector.Traces];

        Assert.Equal((protocol, address), (collector.Protocol, collector.Address.ToString()));
    }

    [Fact]
    public void An_address_for_one_signal_sends_that_signal_alone() =>
        Assert.Equal([Collector.Logs], Collector.ReadAll(Read("LOGS_ENDPOINT=http://127.0.0.1/v1/logs")).Keys);

    [Theory]
    [InlineData("ENDPOINT=http://127.0.0.1:4318 PROTOCOL=http/json", "OTLP_PROTOCOL must be grpc or http/protobuf")]
    [InlineData("METRICS_ENDPOINT=collector:4317", "METRICS_ENDPOINT must start with https://")]
    public void A_setting_with_which_nothing_would_arrive_is_refused(string settings, string cause)
    {
        var refusal = Assert.Throws<RefusalException>(() => Collector.ReadAll(Read(settings)));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_collector_for_gRPC_on_a_port_of_its_own_gets_gRPC_under_the_default_name()
    {
        await using var collector = await MockCollector.StartAsync(HttpProtocols.Http2);

        ExportMetrics($"METRICS_ENDPOINT={collector.Url}");

        var received = collector.Received("/opentelemetry.proto.collector.metrics.v1.MetricsService/Export");
        Assert.Matches("(?s)service.name.{4}indexportal", received);
    }

    [Fact]
    public async Task Exports_that_fail_are_logged_once_without_the_secret_in_the_address()
    {
        await using var collector = await MockCollector.StartAsync();
        collector.Answer = HttpStatusCode.Unauthorized;

        var warning = Assert.Single(ExportMetrics($"METRICS_ENDPOINT={collector.Url}/secret"));

        var destination = $"could not be sent to {new Uri(collector.Url).Authority} by http/protobuf";
        Assert.Contains(destination, warning, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", warning, StringComparison.Ordinal);
    }

    private static IConfiguration Read(string settings)
    {
        var pairs = settings.Split(' ').Select(setting => setting.Split('='));
        var values = pairs.ToDictionary(pair => "OTEL_EXPORTER_OTLP_" + pair[0], pair => pair[1]);
        return new ConfigurationBuilder().AddInMemoryCollection(values).Build();
    }

    /// <summary>Exports the metrics twice, and gives the warnings that were logged.</summary>
    private static List<string> ExportMetrics(string settings)
    {
        var configuration = Read(settings);
        var log = new Recorder();
        using var services = new ServiceCollection()
            .AddSingleton(configuration)
            .AddSingleton<ILogger<ExportWatch>>(log)
            .AddTelemetry(configuration)
            .BuildServiceProvider();
        services.GetRequiredService<ExportWatch>();
        services.GetRequiredService<MeterProvider>().ForceFlush();
        services.GetRequiredService<MeterProvider>().ForceFlush();
        return [.. log.Lines];
    }

    private sealed class Recorder : ILogger<ExportWatch>
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public IDisposable BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Lines.Enqueue(formatter(state, exception));
    }
}
