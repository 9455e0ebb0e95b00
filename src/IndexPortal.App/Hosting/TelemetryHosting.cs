using IndexPortal.Operations.Nodes;
using IndexPortal.Web;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace IndexPortal.App.Hosting;

/// <summary>
/// Sets up OpenTelemetry. Prometheus can always fetch the metrics. If the standard settings name a collector, metrics,
/// traces and logs are sent there too.
/// </summary>
internal static class TelemetryHosting
{
    public static IServiceCollection AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        // The later of two names counts, so OTEL_SERVICE_NAME is read after ours.
        var telemetry = services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("indexportal").AddEnvironmentVariableDetector())
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Telemetry.Name, "Microsoft.AspNetCore.Server.Kestrel", "System.Runtime")
                    .AddPrometheusExporter()
            );
        var collectors = Collector.ReadAll(configuration);
        if (collectors.Count > 0)
        {
            AddExporters(telemetry, collectors);
            var destinations = string.Join(" or ", collectors.Values.Select(each => each.Description).Distinct());
            services.AddSingleton(provider => ActivatorUtilities.CreateInstance<ExportWatch>(provider, destinations));
        }

        return services;
    }

    public static void MapMetrics(this WebApplication app)
    {
        // The gauges and the watch on exports work only once their services have been made.
        app.Services.GetRequiredService<Telemetry>();
        app.Services.GetService<ExportWatch>();
        app.MapPrometheusScrapingEndpoint("/api/v1/ops/metrics").ForStaffKeys();
    }

    private static void AddExporters(OpenTelemetryBuilder telemetry, Dictionary<string, Collector> collectors)
    {
        if (collectors.TryGetValue(Collector.Metrics, out var forMetrics))
        {
            telemetry.WithMetrics(metrics =>
                metrics
                    .AddMeter("Microsoft.AspNetCore.Hosting")
                    .AddOtlpExporter(Collector.Metrics, forMetrics.Configure)
            );
        }

        if (collectors.TryGetValue(Collector.Traces, out var forTraces))
        {
            telemetry.WithTracing(traces =>
                traces
                    .AddSource(Telemetry.Name, "Microsoft.AspNetCore")
                    .AddOtlpExporter(Collector.Traces, forTraces.Configure)
            );
        }

        if (collectors.TryGetValue(Collector.Logs, out var forLogs))
        {
            telemetry.WithLogging(logs => logs.AddOtlpExporter(Collector.Logs, forLogs.Configure));
        }
    }
}
