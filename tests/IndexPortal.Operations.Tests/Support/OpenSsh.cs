using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace IndexPortal.Operations.Tests.Support;

[AttributeUsage(AttributeTargets.Method)]
public sealed class OpenSshFactAttribute : FactAttribute
{
    public OpenSshFactAttribute() =>
        Skip = File.Exists(OpenSsh.Daemon) ? null : $"{OpenSsh.Daemon} is not installed (Debian: openssh-server).";
}

/// <summary>
/// An sshd of the test's own on a free loopback port, with new keys, that serves only SFTP to the current user.
/// </summary>
internal sealed class OpenSsh : IDisposable
{
    public const string Daemon = "/usr/sbin/sshd";

    private readonly Process process;

    public OpenSsh(string folder)
    {
        ClientKeyFile = Path.Combine(folder, "client");
        HostKey = NewKey(Path.Combine(folder, "host"));
        OtherKey = NewKey(ClientKeyFile);
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        // As root, sshd needs the empty folder that its service would make.
        if (Environment.IsPrivilegedProcess)
        {
            Directory.CreateDirectory("/run/sshd");
        }

        File.WriteAllText(
            Path.Combine(folder, "config"),
            $"""
            ListenAddress 127.0.0.1:{Port}
            HostKey {folder}/host
            AuthorizedKeysFile {ClientKeyFile}.pub
            PidFile none
            StrictModes no
            PasswordAuthentication no
            KbdInteractiveAuthentication no
            DisableForwarding yes
            Subsystem sftp internal-sftp
            ForceCommand internal-sftp -R
            """
        );
        process = Process.Start(
            new ProcessStartInfo(Daemon, ["-D", "-e", "-f", Path.Combine(folder, "config")])
            {
                RedirectStandardError = true,
            }
        );
        var said = "";
        while (!said.Contains("Server listening", StringComparison.Ordinal))
        {
            said += process.StandardError.ReadLine()
                ?? throw new InvalidOperationException($"sshd did not start: {said}");
        }
    }

    public int Port { get; }

    public string HostKey { get; }

    /// <summary>A fingerprint that is not the server's.</summary>
    public string OtherKey { get; }

    public string ClientKeyFile { get; }

    /// <summary>Ends the server and gives its log.</summary>
    public string Stop()
    {
        process.Kill(entireProcessTree: true);
        return process.StandardError.ReadToEnd();
    }

    public void Dispose()
    {
        Stop();
        process.Dispose();
    }

    private static string NewKey(string path)
    {
        KeyGen("-q", "-t", "ed25519", "-N", "", "-f", path);
        return KeyGen("-l", "-f", path).Split(' ')[1];
    }

    private static string KeyGen(params string[] arguments)
    {
        using var keygen = Process.Start(
            new ProcessStartInfo("ssh-keygen", arguments) { RedirectStandardOutput = true }
        );
        var output = keygen.StandardOutput.ReadToEnd();
        keygen.WaitForExit();
        return output;
    }
}
