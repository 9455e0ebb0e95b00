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

/// <summary>A test that signs in with a password, which PAM's test wrapper checks without any real account's.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class OpenSshPasswordFactAttribute : FactAttribute
{
    public OpenSshPasswordFactAttribute() =>
        Skip =
            File.Exists(OpenSsh.Daemon) && OpenSsh.PamWrapper is not null
                ? null
                : "It needs sshd and pam_wrapper (Debian: openssh-server and libpam-wrapper).";
}

/// <summary>
/// An sshd of the test's own on a free loopback port, with new keys, that serves only SFTP to the current user.
/// </summary>
internal sealed class OpenSsh : IDisposable
{
    public const string Daemon = "/usr/sbin/sshd";

    public const string Password = "open-sesame";

    private readonly Process process;

    /// <param name="methods">What a client must sign in with, as sshd's AuthenticationMethods.</param>
    /// <param name="passphrase">What the client's key is locked with.</param>
    public OpenSsh(string folder, string methods = "publickey", string passphrase = "")
    {
        ClientKeyFile = Path.Combine(folder, "client");
        HostKey = NewKey(Path.Combine(folder, "host"));
        RsaHostKey = NewKey(Path.Combine(folder, "rsa"), type: "rsa");
        OtherKey = NewKey(ClientKeyFile, passphrase: passphrase);
        var usesPam = methods != "publickey";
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
            HostKey {folder}/rsa
            AuthorizedKeysFile {ClientKeyFile}.pub
            PidFile none
            StrictModes no
            PermitRootLogin yes
            UsePAM {(usesPam ? "yes" : "no")}
            AuthenticationMethods {methods}
            DisableForwarding yes
            Subsystem sftp internal-sftp
            ForceCommand internal-sftp -R
            """
        );
        var start = new ProcessStartInfo(Daemon, ["-D", "-e", "-f", Path.Combine(folder, "config")])
        {
            RedirectStandardError = true,
        };
        if (usesPam)
        {
            UseOwnPasswords(start, folder);
        }

        process = Process.Start(start);
        var said = "";
        while (!said.Contains("Server listening", StringComparison.Ordinal))
        {
            said += process.StandardError.ReadLine()
                ?? throw new InvalidOperationException($"sshd did not start: {said}");
        }
    }

    /// <summary>The library that has PAM read its set-up from a folder of ours; null if it is not installed.</summary>
    public static string PamWrapper { get; } =
        Directory.Exists("/usr/lib")
            ? Directory
                .GetDirectories("/usr/lib", "*-linux-*")
                .Select(libraries => Path.Combine(libraries, "libpam_wrapper.so"))
                .FirstOrDefault(File.Exists)
            : null;

    public int Port { get; }

    /// <summary>The fingerprint of the server's second key, which a client is shown only if it asks for RSA.</summary>
    public string RsaHostKey { get; }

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

    private static void UseOwnPasswords(ProcessStartInfo start, string folder)
    {
        var passwords = Path.Combine(folder, "passwords");
        File.WriteAllText(passwords, $"{Environment.UserName}:{Password}:sshd\n");
        var module = Path.Combine(Path.GetDirectoryName(PamWrapper), "pam_wrapper", "pam_matrix.so");
        var services = Directory.CreateDirectory(Path.Combine(folder, "pam")).FullName;
        File.WriteAllText(
            Path.Combine(services, "sshd"),
            $"""
            auth required {module} passdb={passwords}
            account required {module} passdb={passwords}
            session required {module} passdb={passwords}

            """
        );
        start.Environment["LD_PRELOAD"] = PamWrapper;
        start.Environment["PAM_WRAPPER"] = "1";
        start.Environment["PAM_WRAPPER_SERVICE_DIR"] = services;
    }

    private static string NewKey(string path, string type = "ed25519", string passphrase = "")
    {
        // The size counts only for RSA. A small one, and one round of locking, keep the tests quick.
        KeyGen("-q", "-t", type, "-b", "2048", "-a", "1", "-N", passphrase, "-f", path);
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
