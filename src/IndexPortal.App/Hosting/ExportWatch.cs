using System.Diagnostics;
using System.Diagnostics.Tracing;

namespace IndexPortal.App.Hosting;

/// <summary>
/// Logs a warning when telemetry does not reach its collector. OpenTelemetry itself reports that only as an event,
/// which nobody sees. The event's text is not passed on, because it has the whole address, which may hold a secret.
/// </summary>
/// <param name="destinations">The collectors and their protocols, in words.</param>
internal sealed partial class ExportWatch(string destinations, ILogger<ExportWatch> log) : EventListener
{
    private const string Exporter = "OpenTelemetry-Exporter-OpenTelemetryProtocol";

    /// <summary>The events that mean a failed export although they are only warnings.</summary>
    private static readonly string[] MildFailures = ["TransientHttpError", "RequestTimedOut"];

    /// <summary>The least time between two warnings. Each is itself exported, and fails in turn.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromHours(1);

    private readonly Lock warning = new();
    private long? lastWarned;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == Exporter)
        {
            EnableEvents(eventSource, EventLevel.Warning);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        var isFailure = eventData.Level == EventLevel.Error || MildFailures.Contains(eventData.EventName);
        lock (warning)
        {
            var hasJustWarned = lastWarned is { } then && Stopwatch.GetElapsedTime(then) < Quiet;
            if (isFailure && !hasJustWarned)
            {
                lastWarned = Stopwatch.GetTimestamp();
                LogFailure(log, destinations, eventData.EventName);
            }
        }
    }

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "Telemetry could not be sent to {Destinations} ({Failure}). Check that the collector runs, and "
            + "OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_EXPORTER_OTLP_PROTOCOL and OTEL_EXPORTER_OTLP_HEADERS."
    )]
    private static partial void LogFailure(ILogger log, string destinations, string? failure);
}
