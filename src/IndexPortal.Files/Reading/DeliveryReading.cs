using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>Reads a file under each mapping that applies to it. No report means that none does.</summary>
internal delegate List<FileReport> ReadFile(SourceFile file, MappingChoice choice, MarketTables into);

/// <summary>
/// Goes through the files of one delivery: verifies their checksums, opens archives and has each read.
/// </summary>
/// <param name="given">The mappings that the caller gave.</param>
/// <param name="own">The mappings that came with the files.</param>
internal sealed class DeliveryReading(IReadOnlyList<Mapping> given, List<Mapping> own, ReadFile read)
{
    private const string NamingRemedy =
        "Name it after its table (such as prices-2024.csv), or give its table in a mapping.";

    private readonly MarketTables tables = new();

    /// <summary>The names of the files outside archives. One that was unpacked already must not count twice.</summary>
    private readonly HashSet<string> looseNames = [];

    /// <summary>The names under which the files in archives are read.</summary>
    private readonly List<string> entryNames = [];

    private UnreadEntries unreadEntries = new([], mustBeRead: null);

    /// <inheritdoc cref="MarketReader.MustBeRead"/>
    public Predicate<string>? MustBeRead { get; init; }

    /// <inheritdoc cref="MarketReader.IsIgnored"/>
    public Predicate<string>? IsIgnored { get; init; }

    /// <summary>The notice for each file that is not to be read, by its name.</summary>
    public required IReadOnlyDictionary<string, string> PassedOver { get; init; }

    public MarketReading Read(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting)
    {
        unreadEntries = new UnreadEntries(files, MustBeRead);
        looseNames.UnionWith(files.Select(file => file.Name));
        var checksums = new Checksums(files);
        var choice = new MappingChoice(given, [.. own]);
        var reports = new List<FileReport>();
        foreach (var file in files.Where(file => !Checksums.IsChecksum(file.Name)))
        {
            reports.AddRange(Guarded(file.Name, () => ReadOne(file, choice, checksums, starting)));
        }

        reports.AddRange(checksums.Faults);
        if (checksums.Notices.Count > 0)
        {
            // A report without a table would count as a stray file, so the notices go with one that has a table.
            var first = files.First(file => Checksums.IsChecksum(file.Name)).Name;
            Carrier(reports, new FileReport(first, TableSchema.ForFile(first)) { Format = MarketReader.ChecksumFormat })
                .Notices.AddRange(checksums.Notices);
        }

        return new MarketReading(tables, reports) { IdleMappings = IdleMappings() };
    }

    /// <summary>A mapping for a composition is not idle, since that file comes by itself.</summary>
    private List<string> IdleMappings()
    {
        var names = looseNames.Concat(entryNames).ToList();
        var idle = given
            .Concat(own)
            .Where(mapping => mapping.Table != TableKind.Composition && !names.Exists(mapping.AppliesTo));
        var patterns = Words.Some(idle.Select(mapping => $"'{mapping.Files}'").Distinct());
        return patterns.Length > 0 ? [$"No file matches the mapping for {patterns}, so it was not used."] : [];
    }

    /// <summary>The first report on a table. If there is none, the spare one is added.</summary>
    private static FileReport Carrier(List<FileReport> reports, FileReport spare)
    {
        if (reports.Find(report => report.Table is not null) is { } found)
        {
            return found;
        }

        reports.Add(spare);
        return spare;
    }

    /// <summary>Turns a fault of a whole file into a report.</summary>
    private static List<FileReport> Guarded(string name, Func<List<FileReport>> readFile)
    {
        try
        {
            return readFile();
        }
        catch (Exception error) when (FileReader.IsFaultOfFile(error))
        {
            var report = new FileReport(name, TableSchema.ForFile(name));
            var cause = error is BadFileException ? error.Message : $"it cannot be read: {error.Message}";
            report.Problems.Add($"{name}: {cause}");
            return [report];
        }
    }

    /// <summary>A report on a file within an archive, under a name like "data.zip [prices.csv]".</summary>
    private static FileReport Within(FileReport report, string readAs, string shownAs)
    {
        var renamed = new FileReport(Rename(report.File), report.Table)
        {
            Format = report.Format,
            MappingName = report.MappingName,
            Headers = report.Headers,
            Columns = report.Columns,
            RowsRead = report.RowsRead,
            RowsSkipped = report.RowsSkipped,
        };
        renamed.Rows.AddRange(report.Rows);
        renamed.Problems.AddRange(report.Problems.Select(Rename));
        renamed.Notices.AddRange(report.Notices.Select(Rename));
        return renamed;

        string Rename(string text) =>
            text.StartsWith(readAs, StringComparison.Ordinal) ? shownAs + text[readAs.Length..] : text;
    }

    private string WhyNotRead(string name)
    {
        if (looseNames.Contains(name))
        {
            return $"The file {name} outside the archive is used in its place. To use this one, remove that.";
        }

        if (Archive.IsNamedSo(name))
        {
            return "An archive within an archive is not opened. Deliver it by itself.";
        }

        return Archive.IsPaper(name) || MarketReader.IsTemporary(name)
            ? "Its name shows that it is no table."
            : Namesakes.WhyNotRead(name) ?? NamingRemedy;
    }

    private List<FileReport> ReadOne(
        SourceFile file,
        MappingChoice choice,
        Checksums checksums,
        Action<SourceFile>? starting
    )
    {
        if (PassedOver.TryGetValue(file.Name, out var notice))
        {
            return [new FileReport(file.Name, table: null) { Notices = { notice } }];
        }

        checksums.Verify(file);
        if (file.Name == MarketReader.MappingsFile)
        {
            return [];
        }

        starting?.Invoke(file);
        var namesTable = TableSchema.ForFile(file.Name) is not null && MarketReader.MayBeTable(file.Name);
        var mayBeArchive =
            Archive.IsNamedSo(file.Name)
            || namesTable
            || given.Concat(own).Any(mapping => mapping.Table is not null && mapping.AppliesTo(file.Name));
        var reports = mayBeArchive && Archive.Is(file) ? ReadArchive(file) : read(file, choice, tables);
        if (reports.Count == 0)
        {
            var why = Namesakes.WhyNotRead(file.Name) ?? NamingRemedy;
            reports.Add(new FileReport(file.Name, table: null) { Notices = { $"{file.Name}: not read. {why}" } });
        }

        foreach (var report in checksums.Cover(file) ? reports : [])
        {
            report.Format += ", checksum verified";
        }

        return reports;
    }

    private List<FileReport> ReadArchive(SourceFile file)
    {
        using var archive = new Archive();
        archive.Unpack(file.Path);
        var checksums = new Checksums(archive.Files);
        var placeOf = archive.Places(file.Name);
        var mappingFiles = archive.Files.FindAll(entry => Path.GetFileName(entry.Name) == MarketReader.MappingsFile);
        mappingFiles.ForEach(checksums.Verify);
        List<Mapping> inner = [.. mappingFiles.SelectMany(entry => MappingsIn(entry, ShownAs(entry.Name)))];
        var reports = checksums.Faults.ConvertAll(fault => Within(fault, fault.File, ShownAs(fault.File)));
        var notices = checksums.Notices.ConvertAll(notice => $"{file.Name}: {notice}");
        foreach (var entry in archive.Files.Except(mappingFiles).Where(entry => !Checksums.IsChecksum(entry.Name)))
        {
            if (IsIgnored?.Invoke(entry.Name) == true)
            {
                notices.Add($"{ShownAs(entry.Name)}: not read, since the settings say to ignore it.");
                continue;
            }

            var placed = entry with { Name = placeOf(entry.Name) };
            var found = Guarded(placed.Name, () =>
            {
                checksums.Verify(entry);
                return ReadEntry(placed, file.Name, inner);
            });
            reports.AddRange(found.Select(report => Within(report, placed.Name, ShownAs(entry.Name))));
            if (found.Count > 0)
            {
                continue;
            }

            var why = WhyNotRead(placed.Name);
            if (unreadEntries.Refusal(placed, ShownAs(entry.Name), why) is { } refusal)
            {
                reports.Add(refusal);
            }
            else
            {
                notices.Add($"{ShownAs(entry.Name)}: not read. {why}");
            }
        }

        var unread = new FileReport(file.Name, table: null) { Notices = { $"{file.Name}: no table in it was read." } };
        Carrier(reports, unread).Notices.AddRange(notices);
        return reports;

        string ShownAs(string entry) => $"{file.Name} [{entry}]";
    }

    private static IReadOnlyList<Mapping> MappingsIn(SourceFile file, string name) =>
        Mapping.Parse(YamlSettings.ReadFile(file.Path), name);

    /// <summary>
    /// Reads a file of an archive. A mapping for the archive serves each table that has none of its own.
    /// </summary>
    private List<FileReport> ReadEntry(SourceFile entry, string archiveName, List<Mapping> inner)
    {
        entryNames.Add(entry.Name);
        var isNoTable =
            Archive.IsPaper(entry.Name) || Archive.IsNamedSo(entry.Name) || MarketReader.IsTemporary(entry.Name);
        var isUnpacked = entry.Name != archiveName && looseNames.Contains(entry.Name);
        if (isNoTable || isUnpacked)
        {
            return [];
        }

        var hasMapping = given.Concat(own).Concat(inner).Any(mapping => mapping.AppliesTo(entry.Name));
        var inherits = !hasMapping && MarketReader.MayBeTable(entry.Name);
        return read(entry, new MappingChoice([.. given.Select(Widened)], [.. own.Select(Widened), .. inner]), tables);

        Mapping Widened(Mapping mapping) =>
            inherits && mapping.AppliesTo(archiveName) ? mapping with { Files = "*" } : mapping;
    }
}
