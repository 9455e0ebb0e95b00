using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace IndexPortal.Tests;

/// <summary>The real program, serving on a free loopback port.</summary>
public sealed partial class Portal : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();

    public Portal(string home, string[] arguments, Dictionary<string, string> environment = null, string program = null)
    {
        Home = home;
        var start = new ProcessStartInfo(
            "dotnet",
            [program ?? Metadata("Program"), "serve", "--urls", "http://127.0.0.1:0", "--home", home, .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Home { get; }

    public string Output => string.Join('\n', output);

    public long MemoryBytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64;
        }
    }

    public string Url => UrlLine().Match(Output).Groups[1].Value;

    /// <summary>Follows no redirect and keeps no cookie.</summary>
    public HttpClient Http =>
        field ??= new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false })
        {
            BaseAddress = new Uri(Url),
        };

    public static string Metadata(string key) =>
        Path.GetFullPath(
            typeof(Portal)
                .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                .Single(entry => entry.Key == key)
                .Value
        );

    /// <summary>As the first start printed it.</summary>
    public string PasswordOf(string user) =>
        Regex.Match(Output, $@"^  {user} +(\S+)$", RegexOptions.Multiline).Groups[1].Value;

    public Task ListeningAsync() => UntilAsync(() => Task.FromResult(Url.Length > 0), "its address");

    public async Task<Portal> ReadyAsync()
    {
        await ListeningAsync();
        await UntilAsync(IsReadyAsync, "readiness");
        return this;
    }

    public Task<JsonElement> GetJsonAsync(string path) => Http.GetFromJsonAsync<JsonElement>(path);

    /// <summary>The limit only keeps a broken test from hanging.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(100))
        {
            if (process.HasExited || clock.Elapsed > TimeSpan.FromMinutes(5))
            {
                throw new TimeoutException($"Gave up waiting for {what}. The portal said:\n{Output}");
            }
        }
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        return process.ExitCode;
    }

    /// <summary>Asks it to stop, as a service manager would.</summary>
    public async Task<int> StopAsync()
    {
        using var kill = Process.Start("/bin/sh", ["-c", "kill -TERM $0", $"{process.Id}"]);
        return await ExitAsync();
    }

    /// <summary>Kills it without warning, as a power cut would.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    /// <summary>A portal that has ended refuses the connection. The wait then fails with what it printed.</summary>
    private async Task<bool> IsReadyAsync()
    {
        try
        {
            using var answer = await Http.GetAsync("/health/ready");
            return answer.StatusCode == HttpStatusCode.OK;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"IndexPortal is at (\S+)")]
    private static partial Regex UrlLine();
}
