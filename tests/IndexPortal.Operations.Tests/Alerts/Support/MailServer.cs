using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace IndexPortal.Operations.Tests.Alerts.Support;

[AttributeUsage(AttributeTargets.Method)]
public sealed class MailServerFactAttribute : FactAttribute
{
    public MailServerFactAttribute() =>
        Skip = Directory.Exists(MailServer.Package) ? null : "aiosmtpd is not installed (Debian: python3-aiosmtpd).";
}

/// <summary>An aiosmtpd of the test's own on a free loopback port. It keeps mail, and relays none.</summary>
internal sealed class MailServer : IDisposable
{
    public const string Package = "/usr/lib/python3/dist-packages/aiosmtpd";

    /// <summary>The server reads its rules anew for each connection, and ends when its input is closed.</summary>
    private const string Script = """
        import asyncio, base64, json, ssl, sys
        from aiosmtpd.smtp import SMTP, AuthResult

        def note(name, entry):
            with open(name, "a") as file:
                print(json.dumps(entry), file=file)

        class Handler:
            def __init__(self, rules):
                self.rules = rules

            async def handle_RCPT(self, server, session, envelope, address, options):
                note("asked", address)
                if address in self.rules["RepliesToAddress"]:
                    return self.rules["RepliesToAddress"][address]
                envelope.rcpt_tos.append(address)
                return "250 OK"

            async def handle_DATA(self, server, session, envelope):
                text = envelope.content.decode()
                for word, reply in self.rules["RepliesToData"].items():
                    if word in envelope.rcpt_tos or "] " + word in text:
                        if reply == "hang up":
                            server.transport.abort()
                        return reply
                note("accepted", {"To": envelope.rcpt_tos, "Text": text})
                return "250 OK"

            async def handle_QUIT(self, server, session, envelope):
                server.transport.abort()
                return "221 Bye"

            async def auth_XOAUTH2(self, server, args):
                expected = "user=portal@example.org\1auth=Bearer %s\1\1" % self.rules["Token"]
                is_right = base64.b64decode(args[1]).decode() == expected
                return AuthResult(success=is_right, handled=False)

            def check_password(self, server, session, envelope, mechanism, given):
                note("sign-ins", mechanism)
                is_right = (given.login, given.password) == (b"portal", self.rules["Password"].encode())
                return AuthResult(success=is_right, handled=False)

        class Server(SMTP):
            line_length_limit = 12288

        def connection():
            with open("rules") as file:
                rules = json.load(file)
            tls = None
            if rules["CertificateFile"]:
                tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
                tls.load_cert_chain(rules["CertificateFile"])
            handler = Handler(rules)
            unused = ([] if rules["Token"] else ["XOAUTH2"]) + ([] if rules["Password"] else ["PLAIN", "LOGIN"])
            server = Server(
                handler, hostname="mail.test", tls_context=tls, require_starttls=True,
                auth_required=bool(rules["Token"] or rules["Password"]),
                authenticator=handler.check_password, auth_exclude_mechanism=unused)
            server.command_size_limits["AUTH"] = Server.line_length_limit
            return server

        async def main():
            loop = asyncio.get_running_loop()
            listener = await loop.create_server(connection, "127.0.0.1", 0)
            print(listener.sockets[0].getsockname()[1], flush=True)
            await loop.run_in_executor(None, sys.stdin.read)

        asyncio.run(main())
        """;

    private readonly string folder;
    private readonly Process process;

    public MailServer(string folder, MailRules rules)
    {
        this.folder = folder;
        Follow(rules);
        var start = new ProcessStartInfo("/usr/bin/python3", ["-c", Script])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        process = Process.Start(start);
        var port = process.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException($"aiosmtpd did not start: {process.StandardError.ReadToEnd()}");
        Port = int.Parse(port, CultureInfo.InvariantCulture);
        process.BeginErrorReadLine();
    }

    public int Port { get; }

    public List<AcceptedMail> Accepted => Notes<AcceptedMail>("accepted");

    /// <summary>Each address that a client has named, whether it was accepted or not.</summary>
    public List<string> Asked => Notes<string>("asked");

    /// <summary>The mechanism of each attempt to sign in with a password.</summary>
    public List<string> SignIns => Notes<string>("sign-ins");

    /// <summary>The titles of the alerts that an address has had, in order.</summary>
    public List<string> Inbox(string address) =>
        [.. Accepted.Where(mail => mail.To.Contains(address)).Select(mail => mail.Title)];

    public void Follow(MailRules rules) =>
        File.WriteAllText(Path.Combine(folder, "rules"), JsonSerializer.Serialize(rules));

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private List<T> Notes<T>(string name)
    {
        var path = Path.Combine(folder, name);
        return File.Exists(path) ? [.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<T>(line))] : [];
    }
}

/// <summary>How a <see cref="MailServer"/> behaves. By default it takes everything, without TLS.</summary>
internal sealed record MailRules
{
    /// <summary>With a certificate and its key, the server demands STARTTLS.</summary>
    public string CertificateFile { get; init; }

    /// <summary>With this, it demands a sign-in as "portal".</summary>
    public string Password { get; init; }

    /// <summary>With this, it demands XOAUTH2 as portal@example.org.</summary>
    public string Token { get; init; }

    public Dictionary<string, string> RepliesToAddress { get; } = [];

    /// <summary>Its reply, or "hang up", at the end of a message with that title or for that address.</summary>
    public Dictionary<string, string> RepliesToData { get; } = [];
}

/// <param name="To">The recipients on its envelope.</param>
internal sealed record AcceptedMail(List<string> To, string Text)
{
    public string Title => Text.Split("Subject: [IndexPortal] ")[1].Split("\r\n")[0];
}
