using System.CommandLine;
using IndexPortal.App.Hosting;
using IndexPortal.Engine;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal serve</c>: the site, the jobs, or both.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var urls = Options.Parsed(
            "--urls",
            "URL",
            "Where to listen. Default: http://127.0.0.1:5080.",
            "a URL such as http://127.0.0.1:5080",
            text => text.Split(';').All(IsUrl) ? text : null
        );
        var home = Options.Home();
        var data = new Option<string>("--data")
        {
            Description = "A market data folder to load. Without one, an empty home gets the simulated demo.",
            HelpName = "DIR",
        };
        var ruleBooks = new Option<string[]>("--rulebook")
        {
            Description = "A rule book to launch. Can be repeated.",
            HelpName = "ID|FILE",
        };
        var from = Options.Date("--from", "The day to launch them on. Default: each one's base date.");
        var role = Options.Choice<NodeRole>(
            "--role",
            "With a database server: whether this process serves the site, runs the jobs, or both. Default: both."
        );
        var command = new Command("serve", "Serves the portal.") { urls, home, data, ruleBooks, from, role };
        var readerOptions = new ReaderOptions(command);
        command.SetAction(
            (call, cancellation) =>
            {
                var request = new StartRequest(
                    call.GetValue(data),
                    [.. (call.GetValue(ruleBooks) ?? []).Select(Options.LoadRuleBook)],
                    call.GetValue(from)
                )
                {
                    Mappings = readerOptions.Mappings(call),
                    Defaults = readerOptions.Defaults(call) is { DateOrder: null, DecimalMark: null, Encoding: null }
                        ? null
                        : readerOptions.Defaults(call),
                };
                if (
                    request
                        .RuleBooks.Select(file => file.Read())
                        .ToList()
                        .Find(rules => rules is { BaseDate: null, StartsAtFirstPrice: false })
                        is { } undated
                    && request is { DataFolder: not null, From: null }
                )
                {
                    throw new WrongCallException(
                        $"{undated.Id} has no base date, so it needs a start date: give --from."
                    );
                }

                var node = new Node(call.GetValue(role) ?? NodeRole.Both);
                if (!node.Works && request is not { DataFolder: null, RuleBooks: [], From: null })
                {
                    throw new WrongCallException(
                        "A web node loads and launches nothing. Give --data, --rulebook and --from to a worker."
                    );
                }

                return ServeAsync(
                    call.GetRequiredValue(home),
                    call.GetValue(urls),
                    node,
                    request,
                    terminal,
                    cancellation
                );
            }
        );
        return command;
    }

    private static bool IsUrl(string text) =>
        Uri.TryCreate(
            text.Replace("://*", "://any", StringComparison.Ordinal)
                .Replace("://+", "://any", StringComparison.Ordinal),
            UriKind.Absolute,
            out var url
        ) && url is { Scheme: "http" or "https", AbsolutePath: "/" };

    private static async Task ServeAsync(
        Home home,
        string? urls,
        Node node,
        StartRequest request,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        await using var claim = Claim(home);
        await using var app = PortalHost.Build(home, urls, node);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error)
            when (error is IOException or System.Net.Sockets.SocketException or InvalidOperationException)
        {
            throw new RefusalException(
                $"The portal cannot listen there: {error.Message} Give another address with --urls."
            );
        }

        terminal.Line($"IndexPortal is at {string.Join(" and ", app.Urls)}");
        terminal.Line($"Its home is {home.Folder}");
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            cancellation,
            app.Lifetime.ApplicationStopping
        );
        var loops = new List<Task>();
        try
        {
            // If the follower gives up, the start is not waited for.
            loops.Add(
                Task.Run(() => app.Services.GetRequiredService<Follower>().KeepUpAsync(stopping.Token), stopping.Token)
            );
            await await Task.WhenAny(
                loops[0],
                WorkAsync(
                    app.Services,
                    node,
                    request,
                    terminal,
                    loop => loops.Add(Task.Run(() => loop(stopping.Token), stopping.Token)),
                    stopping.Token
                )
            );
            await await Task.WhenAny(loops);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            terminal.Line("Stopping");
        }
        finally
        {
            await stopping.CancelAsync();
            await Task.WhenAll([.. loops]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                await app.StopAsync(CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                terminal.Warnings([
                    "Some work did not end in time. Jobs that were cut off are done again after the next start.",
                ]);
            }
        }
    }

    /// <summary>Until it is ready.</summary>
    /// <param name="keep">Runs a loop until the portal stops.</param>
    private static async Task WorkAsync(
        IServiceProvider services,
        Node node,
        StartRequest request,
        Terminal terminal,
        Action<Func<CancellationToken, Task>> keep,
        CancellationToken stopping
    )
    {
        if (node.Works)
        {
            var report = await Task.Run(
                () => services.GetRequiredService<Starter>().LoadAsync(request, stopping),
                stopping
            );
            terminal.Warnings(report.Notices);
            if (report.Passwords.Count > 0)
            {
                terminal.Line("Staff sign in at /ops. These passwords are shown only now:");
                report.Passwords.ToList().ForEach(made => terminal.Line($"  {made.User, -14} {made.Password}"));
            }

            keep(services.GetRequiredService<Reconciler>().KeepUpAsync);
            keep(services.GetRequiredService<LiveLoop>().RunAsync);
        }

        var (readiness, obstacles) = (services.GetRequiredService<Readiness>(), new HashSet<string>());
        await terminal.WithProgressAsync(progress =>
            readiness.WaitAsync(
                () =>
                {
                    progress("Calculating the history", readiness.Progress);
                    terminal.Errors(
                        readiness.Obstacle is { } obstacle && obstacles.Add(obstacle)
                            ? [$"{obstacle} Resolve it under /ops."]
                            : []
                    );
                },
                stopping
            )
        );
        terminal.Line("Ready");
    }

    /// <summary>The lock goes with the process, however that ends.</summary>
    private static FileStream Claim(Home home)
    {
        var path = Path.Combine(home.Folder, "lock");
        try
        {
            Home.CreatePrivate(home.Folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(
                error is IOException && File.Exists(path)
                    ? $"Another IndexPortal is already serving {home.Folder}. Stop it, or give another --home."
                    : $"{home.Folder} cannot be used as the home: {error.Message}"
            );
        }
    }
}
