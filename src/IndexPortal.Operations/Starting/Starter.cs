using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Reading;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Starting;

/// <summary>What <c>serve</c> was asked to load and launch.</summary>
public sealed record StartRequest(string? DataFolder, IReadOnlyList<RuleBookFile> RuleBooks, DateOnly? From)
{
    public IReadOnlyList<Mapping> Mappings { get; init; } = [];

    public Mapping? Defaults { get; init; }
}

/// <summary>What a start has to tell whoever made it.</summary>
/// <param name="Passwords">The passwords of the users that this start created.</param>
public sealed record StartReport(IReadOnlyList<NewPassword> Passwords, IReadOnlyList<string> Notices);

/// <summary>
/// Loads a home's first data and registers its indices. Starting again with the same request changes nothing.
/// </summary>
public sealed class Starter(
    PortalSettings settings,
    Node node,
    Store store,
    Intake intake,
    FileVault vault,
    Markets markets,
    RuleBooks ruleBooks,
    DemoHome demo,
    Users users,
    Clock clock
)
{
    /// <summary>The day on which an index starts in the demo if its rule book has no base date.</summary>
    private static readonly DateOnly DemoStart = new(2008, 1, 2);

    private readonly FolderLoader loader = new(store, intake, vault);

    public async Task<StartReport> LoadAsync(StartRequest request, CancellationToken stopping)
    {
        var hasFeeds = settings.Feeds.Values.Any(feed => feed.Enabled);
        if (demo.IsDemo)
        {
            Demand.That(request.DataFolder is null, Arrival.NotInDemo);
            Demand.That(!hasFeeds, $"{Arrival.NotInDemo} To go on with the demo, switch the feeds off.");
        }

        store.Write(db => SecondPerson.Follow(db, clock, settings));

        // A portal with feeds, or one of several nodes, waits for real data and does not become a demo.
        var mayBecomeDemo = node.Role == NodeRole.Both && !hasFeeds;
        var notices = new List<string>();
        if (request.DataFolder is { } folder)
        {
            notices.AddRange(await loader.LoadAsync(folder, request, stopping));
        }
        else if (mayBecomeDemo && store.Read(Markets.LatestVersion) == 0)
        {
            BecomeDemo();
        }

        var books = RuleBooksToRun(request);
        if (books.Count > 0)
        {
            notices.AddRange(Register(books, request.From));
        }

        return new StartReport(users.CreateFirst(demo.IsDemo), notices);
    }

    /// <summary>Whether a running index has this rule book, or once had it, and started on the day asked for.</summary>
    private static bool IsAsAsked(PortalDb db, IndexRecord running, RuleBookFile file, DateOnly? from)
    {
        var hash = file.Hash();
        var isKnownBook = running.RuleBookHash == hash || db.EarlierRuleBooks.Any(earlier => earlier.Hash == hash);
        return isKnownBook && (from is null || from == running.StartDate);
    }

    private static void RequireOwnCodes(RuleBook rules, List<RuleBook> others)
    {
        if (NewIndices.FindClash(rules, others) is { } clash)
        {
            throw new RefusalException(
                $"{rules.Id} has a series {clash.Code}, and so has {clash.Owner.Id}. Give it codes of its own."
            );
        }
    }

    private void BecomeDemo()
    {
        try
        {
            demo.CatchUp();
        }
        catch (ConflictException)
        {
            // Another node was quicker.
        }
    }

    /// <summary>The rule books that were asked for or, in a new demo, those of the demo.</summary>
    private IReadOnlyList<RuleBookFile> RuleBooksToRun(StartRequest request)
    {
        var isNewDemo = demo.IsDemo && request.RuleBooks.Count == 0 && !store.Read(db => db.Indices.Any());
        return isNewDemo ? DemoIndices.Load() : request.RuleBooks;
    }

    /// <summary>Adds the indices that the portal does not have yet.</summary>
    /// <returns>A notice for each running index that differs from what was asked for.</returns>
    private List<string> Register(IReadOnlyList<RuleBookFile> books, DateOnly? from)
    {
        var market = markets.Latest();
        Demand.That(market.LastPriceDate is not null, "There are no prices to launch an index on. Give --data.");
        return store.Write(db =>
        {
            // An index that could never be launched gives way to what is asked for now.
            db.Indices.RemoveRange(db.Indices.Where(index => index.HeadRunId == null && !index.IsFromStudio));
            db.SaveChanges();
            var registered = db.Indices.AsEnumerable().Select(ruleBooks.Of).ToList();
            var notices = new List<string>();
            foreach (var file in books)
            {
                var rules = file.Read();
                var running = db.Indices.Find(rules.Id);
                if (running is null)
                {
                    RequireOwnCodes(rules, registered);
                    Add(db, file, rules, from, market);
                    registered.Add(rules);
                }
                else if (!IsAsAsked(db, running, file, from))
                {
                    notices.Add(
                        $"{rules.Id} goes on as it was launched, on {running.StartDate.Iso()} with the rule book "
                            + "stored then. To start it afresh, give another --home."
                    );
                }
            }

            return notices;
        });
    }

    private void Add(PortalDb db, RuleBookFile file, RuleBook rules, DateOnly? from, MarketData market)
    {
        var hasOwnStart = rules.BaseDate is not null || rules.StartsAtFirstPrice;
        if (from is null && demo.IsDemo && !hasOwnStart)
        {
            from = DemoStart;
        }

        var start = new Launch(from).StartDate(rules, market);
        var startIsGiven = from is not null || rules.StartsAtFirstPrice;
        var backFillThrough = market.LastPriceDate.GetValueOrDefault();
        NewIndices.Register(db, rules.Id, file, start, startIsGiven, backFillThrough, isFromStudio: false);
    }
}
