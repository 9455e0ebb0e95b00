using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Files.Reading;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Starting;

/// <summary>What <c>serve</c> was asked to load and launch.</summary>
public sealed record StartRequest(string? DataFolder, IReadOnlyList<RuleBookFile> RuleBooks, DateOnly? From)
{
    public IReadOnlyList<Mapping> Mappings { get; init; } = [];

    public Mapping? Defaults { get; init; }
}

/// <param name="Passwords">Of the users that this start created.</param>
public sealed record StartReport(IReadOnlyList<NewPassword> Passwords, IReadOnlyList<string> Notices);

/// <summary>Loads a home's first data and registers its indices. Starting again with the same request changes nothing.</summary>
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
    /// <summary>For a rule book without a base date.</summary>
    private static readonly DateOnly DemoStart = new(2008, 1, 2);

    public async Task<StartReport> LoadAsync(StartRequest request, CancellationToken stopping)
    {
        var (notices, hasFeeds) = (new List<string>(), settings.Feeds.Values.Any(feed => feed.Enabled));
        Demand.That(!(demo.IsDemo && request.DataFolder is not null), Arrival.NotInDemo);
        Demand.That(!(demo.IsDemo && hasFeeds), $"{Arrival.NotInDemo} To go on with the demo, switch the feeds off.");
        store.Write(db => SecondPerson.Follow(db, clock, settings));
        if (request.DataFolder is { } folder)
        {
            notices.AddRange(await DeliverAsync(folder, request, stopping));
        }
        else if (node.Role == NodeRole.Both && !hasFeeds && store.Read(Markets.LatestVersion) == 0)
        {
            // A portal with feeds, or one of several nodes, is waiting for real data.
            try
            {
                demo.CatchUp();
            }
            catch (ConflictException)
            {
                // Another node was quicker.
            }
        }

        var isNewDemo = demo.IsDemo && request.RuleBooks.Count == 0 && !store.Read(db => db.Indices.Any());
        var books = isNewDemo
            ? [.. RuleBookFile.ShippedIds.Select(RuleBookFile.Load).Where(file => file.Read().Owner is not null)]
            : request.RuleBooks;
        notices.AddRange(books.Count > 0 ? Register(books, request.From) : []);
        return new StartReport(users.CreateFirst(demo.IsDemo), notices);
    }

    /// <summary>Only the files that are new or have changed since an earlier start.</summary>
    private async Task<IReadOnlyList<string>> DeliverAsync(
        string folder,
        StartRequest request,
        CancellationToken stopping
    )
    {
        var received = new List<DeliveredFile>();
        foreach (
            var file in MarketReader
                .FilesIn(folder)
                .Where(file =>
                    !Path.GetFullPath(file.Path)
                        .StartsWith(
                            Path.GetFullPath(store.Home.Folder) + Path.DirectorySeparatorChar,
                            StringComparison.Ordinal
                        )
                )
        )
        {
            await using var content =
                new FileInfo(file.Path).Length > Limits.FileBytes
                    ? throw FileVault.TooLarge(file.Name)
                    : File.OpenRead(file.Path);
            received.Add(await vault.ReceiveAsync(file.Name, content, stopping));
        }

        var arrival = new Arrival("command line", Actors.Console, "", received, request.Mappings)
        {
            Defaults = request.Defaults,
            IsHistory = true,
            IsForRealData = true,
        };
        var (fresh, isFirst) = store.Read(db =>
            (
                received.FindAll(file => !db.TakenFiles.Any(taken => taken.Identity == arrival.Identity(file))),
                Markets.LatestVersion(db) == 0
            )
        );
        var delivery =
            fresh.Count == 0 && !isFirst
                ? null
                : intake.Take(
                    arrival with
                    {
                        Files = [.. fresh.Union(received.Where(file => file.Name == MarketReader.MappingsFile))],
                    }
                );
        received.ForEach(vault.Discard);
        if (delivery is { Version: null })
        {
            throw new RefusalException(delivery.Contents.Problems);
        }

        // History that grew is still history, for an index that has had no live close.
        var last = store.Read(db =>
            db.Deliveries.Where(applied => applied.Source == arrival.Source).Max(applied => applied.LastPriceDate)
        );
        store.Write(db =>
            db.Indices.Where(index =>
                    !(index.ClosedThrough > index.BackFillThrough)
                    && index.CeasedOn == null
                    && index.BackFillThrough < last
                )
                .ToList()
                .ForEach(index => index.BackFillThrough = last.GetValueOrDefault())
        );
        return delivery?.Contents.Notices ?? [];
    }

    private List<string> Register(IReadOnlyList<RuleBookFile> books, DateOnly? from)
    {
        var market = markets.Latest();
        Demand.That(market.LastPriceDate is not null, "There are no prices to launch an index on. Give --data.");
        return store.Write(db =>
        {
            var notices = new List<string>();

            // One that could never be launched gives way to what is asked for now.
            db.Indices.RemoveRange(db.Indices.Where(index => index.HeadRunId == null && !index.IsFromStudio));
            db.SaveChanges();
            var owners = db
                .Indices.AsEnumerable()
                .SelectMany(index => ruleBooks.Of(index).Series, (index, series) => (series.Code, index.Id))
                .ToDictionary();
            foreach (var file in books)
            {
                var rules = file.Read();
                if (db.Indices.Find(rules.Id) is { } running)
                {
                    var hash = file.Hash();
                    notices.AddRange(
                        (running.RuleBookHash == hash || db.EarlierRuleBooks.Any(earlier => earlier.Hash == hash))
                        && running.StartDate == (from ?? running.StartDate)
                            ? []
                            :
                            [
                                $"{rules.Id} goes on as it was launched, on {running.StartDate.Iso()} with the rule book stored then. To start it afresh, give another --home.",
                            ]
                    );
                    continue;
                }

                var clash = rules
                    .Series.Select(series => series.Code)
                    .FirstOrDefault(code => !owners.TryAdd(code, rules.Id));
                Demand.That(
                    clash is null,
                    $"{rules.Id} has a series {clash}, and so has {owners.GetValueOrDefault(clash ?? "")}. Give it codes of its own."
                );
                var start = from
                    ?? (demo.IsDemo && rules is { BaseDate: null, StartsAtFirstPrice: false } ? DemoStart : null);
                db.Indices.Add(
                    new IndexRecord
                    {
                        Id = rules.Id,
                        RuleBook = file,
                        RuleBookHash = file.Hash(),
                        StartDate = new Launch(start).StartDate(rules, market),
                        StartIsGiven = start is not null || rules.StartsAtFirstPrice,
                        BackFillThrough = market.LastPriceDate.GetValueOrDefault(),
                    }
                );
            }

            return notices;
        });
    }
}
