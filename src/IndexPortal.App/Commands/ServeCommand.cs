using System.CommandLine;
using IndexPortal.App.Hosting;
using IndexPortal.Engine;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal serve</c>: serves the site, runs the jobs, or does both.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private readonly Option<string> urls = Options.Parsed(
        "--urls",
        "URL",
        "Where to listen. Default: http://127.0.0.1:5080.",
        expected: "a URL such as http://127.0.0.1:5080",
        parse: text => text.Split(';').All(IsUrl) ? text : null
    );
    private readonly Option<Home> home = Options.Home();
    private readonly Option<string> data = new("--data")
    {
        Description = "A market data folder to load. Without one, an empty home gets the simulated demo.",
        HelpName = "DIR",
    };
    private readonly Option<string[]> ruleBooks = new("--rulebook")
    {
        Description = "A rule book to launch. Can be repeated.",
        HelpName = "ID|FILE",
    };
    private readonly Option<DateOnly?> from = Options.Date(
        "--from",
        "The day to launch them on. Default: each one's base date."
    );
    private readonly Option<NodeRole?> role = Options.Choice<NodeRole>(
        "--role",
        "With a database server: whether this process serves the site, runs the jobs, or both. Default: both."
    );
    private readonly ReaderOptions readerOptions = new();

    public static Command Create(Terminal terminal) => new ServeCommand(terminal).Define();

    private static bool IsUrl(string text)
    {
        // The server takes * and + for "any host", but Uri does not.
        var withHost = text.Replace("://*", "://any", StringComparison.Ordinal)
            .Replace("://+", "://any", StringComparison.Ordinal);
        return Uri.TryCreate(withHost, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", AbsolutePath: "/" };
    }

    private static void Check(StartRequest request, Node node)
    {
        var books = request.RuleBooks.Select(file => file.Read()).ToList();
        if (request.DataFolder is not null && request.From is null)
        {
            books.ForEach(Options.RequireOwnStartDate);
        }

        var loadsOrLaunches = request.DataFolder is not null || books.Count > 0 || request.From is not null;
        if (loadsOrLaunches && !node.Works)
        {
            throw new WrongCallException(
                "A web node loads and launches nothing. Give --data, --rulebook and --from to a worker."
            );
        }
    }

    /// <summary>
    /// Keeps any other portal out of the home by holding a file in it open. The lock goes with the process, however
    /// that ends.
    /// </summary>
    private static FileStream Claim(Home home)
    {
        var path = Path.Combine(home.Folder, "lock");
        try
        {
            Home.CreatePrivate(home.Folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new RefusalException(
                $"Another IndexPortal is already serving {home.Folder}. Stop it, or give another --home."
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"{home.Folder} cannot be used as the home: {error.Message}");
        }
    }

    private Command Define()
    {
        var command = new Command("serve", "Serves the portal.") { urls, home, data, ruleBooks, from, role };
        readerOptions.AddTo(command);
        command.SetAction(ServeAsync);
        return command;
    }

    private async Task ServeAsync(ParseResult call, CancellationToken cancellation)
    {
        var request = ReadRequest(call);
        var node = new Node(call.GetValue(role) ?? NodeRole.Both);
        Check(request, node);

        var servedHome = call.GetRequiredValue(home);
        await using var claim = Claim(servedHome);
        await using var app = PortalHost.Build(servedHome, call.GetValue(urls), node);
        await new RunningPortal(app, servedHome, node, terminal).RunAsync(request, cancellation);
    }

    private StartRequest ReadRequest(ParseResult call)
    {
        var books = Array.ConvertAll(call.GetValue(ruleBooks) ?? [], Options.LoadRuleBook);
        return new StartRequest(call.GetValue(data), books, call.GetValue(from))
        {
            Mappings = readerOptions.Mappings(call),
            Defaults = readerOptions.GivenDefaults(call),
        };
    }
}
