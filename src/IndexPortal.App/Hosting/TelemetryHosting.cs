using IndexPortal.Operations;
using IndexPortal.Operations.Nodes;
using IndexPortal.Web;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace IndexPortal.App.Hosting;

/// <summary>OpenTelemetry: metrics for Prometheus to fetch, and all three signals to a collector if the standard setting names one.</summary>
internal static class TelemetryHosting
{
    private const string Collector = "OTEL_EXPORTER_OTLP_ENDPOINT";

    public static IServiceCollection AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        var telemetry = services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("indexportal"))
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Telemetry.Name, "Microsoft.AspNetCore.Server.Kestrel", "System.Runtime")
                    .AddPrometheusExporter()
            );
        if (configuration[Collector] is { Length: > 0 } address)
        {
            _ = SettingsSection.IsHttpUrl(address)
                ? 0
                : throw new Engine.RefusalException($"{Collector} must start with https:// or http://.");
            telemetry
                .WithMetrics(metrics => metrics.AddMeter("Microsoft.AspNetCore.Hosting"))
                .WithTracing(traces => traces.AddSource(Telemetry.Name, "Microsoft.AspNetCore"))
                .WithLogging()
                .UseOtlpExporter();
        }

        return services;
    }

    public static void MapMetrics(this WebApplication app)
    {
        // Its gauges exist from when it is first made.
        app.Services.GetRequiredService<Telemetry>();
        app.MapPrometheusScrapingEndpoint("/api/v1/ops/metrics").ForStaffKeys();
    }
}
