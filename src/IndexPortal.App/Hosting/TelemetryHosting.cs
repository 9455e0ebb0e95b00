using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Nodes;
using IndexPortal.Web;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace IndexPortal.App.Hosting;

/// <summary>
/// Sets up OpenTelemetry. Prometheus can always fetch the metrics. If the standard setting names a collector, metrics,
/// traces and logs are sent there too.
/// </summary>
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
            if (!SettingsSection.IsHttpUrl(address))
            {
                throw new RefusalException($"{Collector} must start with https:// or http://.");
            }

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
        // The gauges exist only once this service has been made.
        app.Services.GetRequiredService<Telemetry>();
        app.MapPrometheusScrapingEndpoint("/api/v1/ops/metrics").ForStaffKeys();
    }
}
