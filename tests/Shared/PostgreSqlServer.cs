using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace IndexPortal.Tests;

/// <summary>A PostgreSQL server of one's own, in a temporary folder and on a free loopback port. It ends with this process at the latest.</summary>
public sealed class PostgreSqlServer : IDisposable
{
    public const string Missing =
        "PostgreSQL's server was not found. Install it (Debian: postgresql), or put initdb on the PATH.";

    private const string Debian = "/usr/lib/postgresql";

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"indexportal-{Guid.NewGuid():N}");
    private readonly Process keeper;
    private readonly int port;

    /// <param name="isDurable">Whether it waits for the disk, as a real one does. Without, it still survives its own crash.</param>
    public PostgreSqlServer(bool isDurable = false)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        Run(
            "initdb",
            "--pgdata",
            folder,
            "--username",
            "postgres",
            "--auth",
            "trust",
            "--encoding",
            "UTF8",
            "--locale",
            "C",
            "--no-sync"
        );
        File.AppendAllText(
            Path.Combine(folder, "postgresql.conf"),
            $"port = {port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nmax_connections = 300\nfsync = {(isDurable ? "on" : "off")}\n"
        );

        // Its input closes when this process ends, however that happens.
        keeper = Process.Start(
            Command(
                "/bin/sh",
                "-c",
                "read line; \"$0\" stop --pgdata \"$1\" --mode immediate; rm -rf \"$1\"",
                Path.Combine(Programs, "pg_ctl"),
                folder
            )
        );
        Start();
    }

    /// <summary>The folder of its programs; null if there is none.</summary>
    public static string Programs { get; } =
        OperatingSystem.IsWindows()
            ? null
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Concat(
                    Directory.Exists(Debian)
                        ? Directory
                            .GetDirectories(Debian)
                            .OrderDescending()
                            .Select(version => Path.Combine(version, "bin"))
                        : []
                )
                .FirstOrDefault(programs => File.Exists(Path.Combine(programs, "initdb")));

    public string ConnectionTo(string database) => $"Host=127.0.0.1;Port={port};Username=postgres;Database={database}";

    public void Start() => Run("pg_ctl", "start", "--wait", "--pgdata", folder, "--log", Path.Combine(folder, "log"));

    /// <summary>Without a checkpoint or a word to its clients.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--wait", "--pgdata", folder, "--mode", "immediate");

    public void Dispose()
    {
        keeper.StandardInput.Close();
        keeper.WaitForExit();
        keeper.Dispose();
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static ProcessStartInfo Command(string program, params string[] arguments)
    {
        var start = Environment.IsPrivilegedProcess
            ? new ProcessStartInfo(
                "setpriv",
                ["--reuid=nobody", "--regid=nogroup", "--clear-groups", program, .. arguments]
            )
            : new ProcessStartInfo(program, arguments);
        (
            start.RedirectStandardInput,
            start.RedirectStandardOutput,
            start.RedirectStandardError,
            start.WorkingDirectory
        ) = (true, true, true, Path.GetTempPath());
        return start;
    }

    private static void Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            Command(Path.Combine(Programs ?? throw new InvalidOperationException(Missing), program), arguments)
        );
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{program} failed: {process.StandardOutput.ReadToEnd()}{process.StandardError.ReadToEnd()}"
            );
        }
    }
}
