using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>A server on a free loopback port that talks to one client at a time, line by line.</summary>
internal sealed class Loopback : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    private Loopback(Action<Loopback, StreamReader, StreamWriter> talk)
    {
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        new Thread(() => Serve(talk)) { IsBackground = true }.Start();
    }

    public int Port { get; }

    public string Url => $"http://127.0.0.1:{Port}";

    /// <summary>Each request or message, whole.</summary>
    public ConcurrentQueue<string> Received { get; } = new();

    /// <summary>For HTTP, the whole response; null for none until the client gives up.</summary>
    public string Answer { get; set; }

    /// <summary>For HTTP, responses that are each given once, ahead of <see cref="Answer"/>.</summary>
    public ConcurrentQueue<string> First { get; } = new();

    public static string Response(string body, string status = "200 OK", int? length = null, string header = "") =>
        $"HTTP/1.1 {status}\r\nConnection: close\r\n{header}Content-Length: {length ?? body.Length}\r\n\r\n{body}";

    public static Loopback Http(string answer) => new(TalkHttp) { Answer = answer };

    public static Loopback Smtp() => new(TalkSmtp);

    public void Dispose() => listener.Dispose();

    private static void TalkHttp(Loopback server, StreamReader reader, StreamWriter writer)
    {
        var head = LinesUntil(reader, "");
        const string LengthHeader = "Content-Length:";
        var lengthLine = head.Find(line => line.StartsWith(LengthHeader, StringComparison.Ordinal));
        var length = lengthLine is null ? 0 : int.Parse(lengthLine[LengthHeader.Length..], provider: null);
        var body = new char[length];
        if (body.Length > 0)
        {
            reader.ReadBlock(body);
        }

        server.Received.Enqueue($"{string.Join('\n', head)}\n\n{new string(body)}");
        writer.Write(server.First.TryDequeue(out var first) ? first : server.Answer ?? reader.ReadToEnd());
    }

    private static void TalkSmtp(Loopback server, StreamReader reader, StreamWriter writer)
    {
        writer.WriteLine("220 ready");
        while (reader.ReadLine() is { } command)
        {
            if (command == "DATA")
            {
                writer.WriteLine("354 go on");
                server.Received.Enqueue(string.Join('\n', LinesUntil(reader, ".")));
            }

            writer.WriteLine(command == "QUIT" ? "221 bye" : "250 ok");
        }
    }

    private static List<string> LinesUntil(StreamReader reader, string end)
    {
        var lines = new List<string>();
        while (reader.ReadLine() is { } line && line != end)
        {
            lines.Add(line);
        }

        return lines;
    }

    private void Serve(Action<Loopback, StreamReader, StreamWriter> talk)
    {
        while (true)
        {
            try
            {
                using var client = listener.AcceptTcpClient();
                talk(
                    this,
                    new StreamReader(client.GetStream(), Encoding.Latin1),
                    new StreamWriter(client.GetStream(), Encoding.Latin1) { AutoFlush = true, NewLine = "\r\n" }
                );
            }
            catch (IOException)
            {
                // The client hung up.
            }
            catch (Exception error) when (error is SocketException or InvalidOperationException)
            {
                return;
            }
        }
    }
}
