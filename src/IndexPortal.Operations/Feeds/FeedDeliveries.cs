using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>Hands a feed's files to the intake under the feed's mappings, and says what it makes of each.</summary>
internal sealed class FeedDeliveries
{
    private readonly Store store;
    private readonly Intake intake;
    private readonly FeedSettings feed;

    /// <summary>An arrival with the mappings, and no data yet.</summary>
    private readonly Arrival blank;

    /// <summary>The files that are taken again, each with the delivery that had other content under its name.</summary>
    private Dictionary<DeliveredFile, int> returning = [];

    /// <param name="mappingsFile">The source's own file of mappings, if it has one.</param>
    public FeedDeliveries(
        Store store,
        Intake intake,
        Markets markets,
        string name,
        FeedSettings feed,
        DeliveredFile? mappingsFile
    )
    {
        this.store = store;
        this.intake = intake;
        this.feed = feed;
        OldFiles = new OldFiles(markets, LatestVersion, Suppose);
        var saved = store.Read(db => DeliveryDesk.Saved(db, feed.Mappings));
        List<DeliveredFile> files = mappingsFile is null ? [] : [mappingsFile];
        blank = new Arrival($"feed {name}", Actors.System, Note: "", files, [.. feed.OwnMappings(), .. saved])
        {
            IsForRealData = true,
            IsFromFeed = true,
            MustBeRead = entry => !Belonging.IsDocumentName(entry),
            IsIgnored = feed.Ignores,
        };
    }

    /// <summary>Finds the files that must not be delivered because they are old.</summary>
    public OldFiles OldFiles { get; }

    /// <summary>A hash of all that says how the feed's files are read.</summary>
    public string MappingsHash() =>
        Packed.Hash(blank.Mappings.Select(mapping => mapping.ToYaml()), blank.Files, feed.Ignore);

    public int LatestVersion() => store.Read(Markets.LatestVersion);

    /// <summary>The files that were taken before, other than the <see cref="ReturningFiles"/>.</summary>
    public List<FeedFile> NotToTakeAgain(List<FeedFile> files)
    {
        var taken = files.FindAll(WasTaken);
        if (taken.Count > 0)
        {
            returning = store.Read(db => new ReturningFiles(db, blank).Among(taken.SelectMany(file => file.Data)));
        }

        return taken.FindAll(file => !file.Data.Any(returning.ContainsKey));
    }

    /// <summary>What its checksum files have against a file; null if nothing.</summary>
    public string? ChecksumProblem(FeedFile file)
    {
        var problems = file.Checksums.Count == 0 ? [] : intake.Preview(ArrivalOf([file])).Problems;
        if (problems.Count == 0)
        {
            return null;
        }

        var without = intake.Preview(ArrivalOf([file with { Checksums = [] }])).Problems;
        return problems.Except(without).FirstOrDefault();
    }

    /// <summary>The files, each with the tables that it is read as.</summary>
    public List<FeedFile> WithTables(List<FeedFile> files)
    {
        var reports = intake.Preview(ArrivalOf(files)).Files.ToLookup(report => PartNamedBy(report.File, files));
        return files.ConvertAll(file => file with { Tables = TablesOf(file.Name, reports[file.Name]) });
    }

    /// <summary>The file with what it is about, if that can be told and closes would otherwise all wait.</summary>
    public FeedFile WithConcerns(FeedFile file, FileVault vault)
    {
        if (file.Data.Count == 0 || !Belonging.IsMissedByGate(file))
        {
            return file;
        }

        var arrival = ArrivalOf([file]);
        try
        {
            return file with { Concerns = Concern.In(arrival.Reader().Read([.. arrival.Files.Select(vault.Open)])) };
        }
        catch (RefusalException)
        {
            return file with { Concerns = null };
        }
    }

    /// <summary>Applies the files as one delivery, or none of them.</summary>
    /// <param name="passedOver">The files that came with them and were taken before.</param>
    /// <returns>The files for which it was refused; empty if it was applied.</returns>
    public List<FeedFile> Deliver(List<FeedFile> files, List<FeedFile> passedOver)
    {
        var taken = passedOver.SelectMany(file => file.Data);
        var notices = store.Read(db => new WithdrawnData(db).FilesPassedOver(taken).ToList());
        var paged = files.Where(file => file.Data.Count > 1);
        notices.AddRange(paged.Select(file => $"{file.Name} came in {file.Data.Count} pages, each listed as a file."));
        notices.AddRange(files.SelectMany(file => file.Data).Where(returning.ContainsKey).Select(TakenAgain));

        // Of two copies of a file, one with a checksum is used, so that it is verified.
        var distinct = files.OrderByDescending(file => file.Checksums.Count).DistinctBy(Identity).ToList();
        var delivery = intake.Take(
            ArrivalOf(distinct) with
            {
                Notices = notices,
                Objections = outcome =>
                    [.. UndoneEvents.In(outcome, distinct), .. new UndoneRows(outcome, distinct).Problems()],
            }
        );
        return delivery.Version is null ? Blame(distinct, delivery) : [];
    }

    /// <summary>The files that a refused delivery's problems name or, if they name none, all of its files.</summary>
    private static List<FeedFile> Blame(List<FeedFile> files, Delivery delivery)
    {
        var problems = delivery.Contents.Problems;
        var byPart = problems.ToLookup(problem => PartNamedBy(problem, files));
        var named = new List<FeedFile>();
        foreach (var file in files)
        {
            if (file.Parts().SelectMany(part => byPart[part.Name]).FirstOrDefault() is { } problem)
            {
                named.Add(file.Refuse(problem, delivery.Id));
            }
        }

        return named.Count > 0 ? named : files.ConvertAll(file => file.Refuse(problems[0], delivery.Id));
    }

    /// <summary>The name of the data or checksum file that a problem or a report starts with; null if none.</summary>
    private static string? PartNamedBy(string text, List<FeedFile> files) =>
        files
            .SelectMany(file => file.Parts())
            .Select(part => part.Name)
            .Where(name => text.StartsWith(name, StringComparison.Ordinal))
            .MaxBy(name => name.Length);

    /// <summary>
    /// The tables that a file has by the reports on it; empty if any part of it is of an unknown table.
    /// </summary>
    private static List<TableKind> TablesOf(string name, IEnumerable<FileReport> reports)
    {
        var tables = reports.Select(report => report.Table).Distinct().ToList();
        var known = tables.OfType<TableKind>().ToList();
        if (known.Count == 0)
        {
            return Belonging.TablesByName(name);
        }

        return known.Count == tables.Count ? known : [];
    }

    /// <summary>What applying the files would do; null if they would be refused.</summary>
    private DeliveryOutcome? Suppose(List<FeedFile> files)
    {
        try
        {
            return intake.OutcomeOf(ArrivalOf(files));
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>What a file's data is known by. Two files with the same are the same under other names.</summary>
    private string Identity(FeedFile file) => string.Join(' ', file.Data.Select(blank.Identity));

    /// <summary>
    /// The notice on a returning file. It also keeps the delivery from counting as a mere repeat, which would leave no
    /// record that the file has returned.
    /// </summary>
    private string TakenAgain(DeliveredFile file) =>
        $"{file.Name} was taken before, and is taken again: delivery {returning[file]} had other content in it.";

    /// <summary>
    /// Whether an applied delivery has had the file. A file that was taken at the top and is then moved to a subfolder,
    /// such as an archive, counts as taken.
    /// </summary>
    private bool WasTaken(FeedFile file) =>
        file.Data.All(part => WasTaken(part) || WasTaken(part with { Name = Path.GetFileName(part.Name) }));

    private bool WasTaken(DeliveredFile file)
    {
        var identity = blank.Identity(file);
        return store.Read(db => db.TakenFiles.Any(taken => taken.Identity == identity));
    }

    private Arrival ArrivalOf(List<FeedFile> files)
    {
        var data = files.SelectMany(file => file.Data);
        var checksums = files.SelectMany(file => file.Checksums).Distinct();
        return blank with { Files = [.. data, .. checksums, .. blank.Files] };
    }
}
