using System.Globalization;
using System.Net.Http.Headers;
using IndexPortal.Engine;
using IndexPortal.Operations;
using OpenTelemetry.Exporter;

namespace IndexPortal.App.Hosting;

/// <summary>Where one of OpenTelemetry's signals is sent, and by which protocol.</summary>
/// <param name="Address">The whole address, with the signal's path if the protocol has one.</param>
/// <param name="Headers">The signal's own headers, if it has any. They replace those for all signals.</param>
/// <param name="TimeoutMilliseconds">Likewise the signal's own time limit.</param>
internal sealed record Collector(Uri Address, OtlpExportProtocol Protocol, string? Headers, int? TimeoutMilliseconds)
{
    public const string Traces = "traces";
    public const string Metrics = "metrics";
    public const string Logs = "logs";

    private const string Prefix = "OTEL_EXPORTER_OTLP_";
    private const int StandardGrpcPort = 4317;
    private const int StandardHttpPort = 4318;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>The collector and the protocol, for messages. It leaves out whatever may be a secret.</summary>
    public string Description =>
        $"{Address.Authority} by {(Protocol == OtlpExportProtocol.HttpProtobuf ? "http/protobuf" : "grpc")}";

    /// <summary>Reads the standard settings, and gives the collector of each signal that has one.</summary>
    public static Dictionary<string, Collector> ReadAll(IConfiguration configuration)
    {
        var collectors = new Dictionary<string, Collector>();
        var foundProtocols = new Dictionary<Uri, OtlpExportProtocol>();
        foreach (var signal in new[] { Traces, Metrics, Logs })
        {
            if (Read(configuration, signal, foundProtocols) is { } collector)
            {
                collectors[signal] = collector;
            }
        }

        return collectors;
    }

    public void Configure(OtlpExporterOptions options)
    {
        options.Protocol = Protocol;
        options.Endpoint = Address;
        options.Headers = Headers ?? options.Headers;
        options.TimeoutMilliseconds = TimeoutMilliseconds ?? options.TimeoutMilliseconds;
    }

    /// <param name="foundProtocols">What has been found out so far, so that no collector is asked twice.</param>
    private static Collector? Read(
        IConfiguration configuration,
        string signal,
        Dictionary<Uri, OtlpExportProtocol> foundProtocols
    )
    {
        var own = $"{Prefix}{signal.ToUpperInvariant()}_";
        var ownAddress = ReadAddress(configuration, own + "ENDPOINT");
        if ((ownAddress ?? ReadAddress(configuration, Prefix + "ENDPOINT")) is not { } address)
        {
            return null;
        }

        var given = ReadProtocol(configuration, own + "PROTOCOL") ?? ReadProtocol(configuration, Prefix + "PROTOCOL");
        if (given is null && !foundProtocols.ContainsKey(address))
        {
            foundProtocols[address] = FindProtocol(address);
        }

        // By the standard, a signal's own address is used as it is.
        var protocol = given ?? foundProtocols[address];
        var needsPath = protocol == OtlpExportProtocol.HttpProtobuf && ownAddress is null;
        var hasTimeout = int.TryParse(configuration[own + "TIMEOUT"], CultureInfo.InvariantCulture, out var timeout);
        return new Collector(
            needsPath ? WithPathOf(signal, address) : address,
            protocol,
            configuration[own + "HEADERS"],
            hasTimeout ? timeout : null
        );
    }

    private static Uri? ReadAddress(IConfiguration configuration, string key)
    {
        if (configuration[key] is not { Length: > 0 } address)
        {
            return null;
        }

        if (!SettingsSection.IsHttpUrl(address))
        {
            throw new RefusalException($"{key} must start with https:// or http://.");
        }

        return new Uri(address);
    }

    private static OtlpExportProtocol? ReadProtocol(IConfiguration configuration, string key) =>
        configuration[key]?.Trim().ToLowerInvariant() switch
        {
            null or "" => null,
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => throw new RefusalException($"{key} must be grpc or http/protobuf."),
        };

    /// <summary>
    /// The protocol for an address whose settings name none. The library would take gRPC for all, although most other
    /// programs take HTTP. An address for gRPC has no path.
    /// </summary>
    private static OtlpExportProtocol FindProtocol(Uri address)
    {
        var isHttp = address switch
        {
            { Port: StandardGrpcPort } => false,
            { Port: StandardHttpPort } or { AbsolutePath: not "/" } => true,
            _ => AcceptsHttp(address),
        };
        return isHttp ? OtlpExportProtocol.HttpProtobuf : OtlpExportProtocol.Grpc;
    }

    /// <summary>Whether the collector accepts an export of no traces over HTTP.</summary>
    private static bool AcceptsHttp(Uri address)
    {
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = Patience };
        using var request = new HttpRequestMessage(HttpMethod.Post, WithPathOf(Traces, address));
        request.Content = new ByteArrayContent([]);
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/x-protobuf");
        try
        {
            using var answer = client.Send(request, HttpCompletionOption.ResponseHeadersRead);
            return answer.IsSuccessStatusCode;
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return false;
        }
    }

    private static Uri WithPathOf(string signal, Uri address) =>
        new UriBuilder(address) { Path = $"{address.AbsolutePath.TrimEnd('/')}/v1/{signal}" }.Uri;
}
