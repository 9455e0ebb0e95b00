using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using IndexPortal.Tests;
using Npgsql;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>A test that starts a <see cref="PgBouncer"/> in front of PostgreSQL.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PgBouncerFactAttribute : FactAttribute
{
    public PgBouncerFactAttribute() =>
        Skip =
            PostgreSqlServer.Programs is null || PgBouncer.Program is null
                ? "PostgreSQL or PgBouncer was not found. Install them (Debian: postgresql and pgbouncer)."
                : null;
}

/// <summary>PgBouncer on a loopback port, pooling by transaction. It ends with this process at the latest.</summary>
internal sealed class PgBouncer : IDisposable
{
    /// <summary>Runs the program until the script's input closes, as it does when this process ends.</summary>
    private const string Keeper = "\"$@\" & read line; kill $!; wait";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Process keeper;

    /// <param name="server">The connection string of the database behind it.</param>
    /// <param name="poolSize">The most connections that it makes to the server.</param>
    public PgBouncer(string folder, string server, int poolSize)
    {
        var port = FreePort();
        var connection = new NpgsqlConnectionStringBuilder(server);
        var settings = Path.Combine(folder, "pgbouncer.ini");
        File.WriteAllText(settings, Settings(connection, port, poolSize));

        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "nobody"] : [];
        string[] arguments = ["-c", Keeper, "keeper", Program, "--quiet", .. user, settings];
        keeper = Process.Start(new ProcessStartInfo("/bin/sh", arguments) { RedirectStandardInput = true });
        Assert.True(SpinWait.SpinUntil(() => IsListening(port), Patience), "PgBouncer did not start.");
        ConnectionString = $"Host=127.0.0.1;Port={port};Username={connection.Username};Database={connection.Database}";
    }

    public static string Program { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, "pgbouncer"))
            .FirstOrDefault(File.Exists);

    public string ConnectionString { get; }

    public void Dispose()
    {
        keeper.StandardInput.Close();
        keeper.WaitForExit();
        keeper.Dispose();
    }

    private static string Settings(NpgsqlConnectionStringBuilder server, int port, int poolSize)
    {
        var password = server.Password is null ? "" : $"password='{server.Password}'";
        return $"""
            [databases]
            {server.Database} = host={server.Host} port={server.Port} user={server.Username} {password}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = {poolSize}

            """;
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static bool IsListening(int port)
    {
        using var client = new TcpClient();
        return Record.Exception(() => client.Connect(IPAddress.Loopback, port)) is null;
    }
}
