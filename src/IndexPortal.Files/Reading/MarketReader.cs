using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>The one reader of market files, for the command line, feeds and uploads alike.</summary>
/// <param name="mappings">
/// A file is read once for each mapping that applies to it. If several would read the same rows as the same thing,
/// only the first is used: see <see cref="MappingChoice"/>.
/// </param>
/// <param name="defaults">The date order, decimal mark and encoding for files whose mapping gives none.</param>
public sealed class MarketReader(IReadOnlyList<Mapping> mappings, Mapping? defaults = null)
{
    /// <summary>The name of the file in which a data folder keeps its own mappings.</summary>
    public const string MappingsFile = "mappings.yaml";

    /// <summary>The format in the report on a checksum file that came without any table.</summary>
    internal const string ChecksumFormat = "checksum";

    /// <summary>The extensions of the files that are taken for a table by their name alone.</summary>
    private static readonly string[] TableExtensions =
    [
        ".csv",
        ".tsv",
        ".txt",
        ".gz",
        ".xlsx",
        ".xlsm",
        ".xls",
        ".parquet",
        ".xml",
    ];

    private static readonly string[] TemporaryExtensions = [".TMP", ".PART", ".FILEPART", ".PARTIAL", ".CRDOWNLOAD"];

    /// <summary>The tables without which there is no market.</summary>
    internal static readonly TableKind[] EssentialTables = [TableKind.Securities, TableKind.Prices];

    /// <summary>
    /// Says by its name whether a file in an archive must be read. Passing over one that may be a table is then a
    /// problem, and not only a notice. It is for deliveries that nobody looks at before they are used.
    /// </summary>
    public Predicate<string>? MustBeRead { get; init; }

    /// <summary>Says by its name whether a file in an archive is to be passed over, with a notice.</summary>
    public Predicate<string>? IsIgnored { get; init; }

    /// <summary>How long price files are read in blocks, or null to read every file row by row.</summary>
    internal BlockPlan? Plan { get; init; } = BlockPlan.Default;

    /// <summary>Whether a file is hidden, only marks a finished export, or is still being written.</summary>
    public static bool IsTemporary(string name)
    {
        var parts = name.Split('/');
        var isHidden = parts.Any(part => part.StartsWith('.') || part.StartsWith("~$", StringComparison.Ordinal));
        var isSparksMarker = parts[^1] == "_SUCCESS";
        var isUncommitted = parts.Contains("_temporary");
        return isHidden || isSparksMarker || isUncommitted || HasTemporaryExtension(name);
    }

    /// <summary>
    /// The name that an unfinished transfer will have, such as prices.csv for prices.csv.part; null for other files.
    /// </summary>
    public static string? FinishedName(string name)
    {
        var finished = Path.ChangeExtension(name, extension: null);
        return HasTemporaryExtension(name) && !IsTemporary(finished) ? finished : null;
    }

    /// <summary>The files that a checksum file is about, by their paths beside it, each with its checksum.</summary>
    public static IReadOnlyList<(string Name, string Hash)> ListedIn(SourceFile checksumFile) =>
        Checksums.ListedIn(checksumFile);

    /// <summary>Whether a file holds checksums of other files, as prices.csv.md5 does.</summary>
    public static bool IsChecksum(string name) => Checksums.IsChecksum(name);

    /// <summary>A folder's files, or a single file with the checksum files that are named after it.</summary>
    public static IReadOnlyList<SourceFile> FilesAt(string path)
    {
        if (!File.Exists(path))
        {
            return FilesIn(path);
        }

        var file = new FileInfo(path);
        var beside = file.Directory?.EnumerateFiles($"{file.Name}.*") ?? [];
        var checksums = beside
            .Where(other => IsChecksum(other.Name) && Path.GetFileNameWithoutExtension(other.Name) == file.Name)
            .Select(other => new SourceFile(other.Name, other.FullName));
        return [new SourceFile(file.Name, path), .. checksums];
    }

    /// <summary>A folder's files and those of its subfolders, in order of name.</summary>
    public static IReadOnlyList<SourceFile> FilesIn(string folder) => FilesIn(folder, withUnfinished: false);

    /// <summary>A folder's files and those of its subfolders, with or without the unfinished transfers.</summary>
    public static IReadOnlyList<SourceFile> FilesIn(string folder, bool withUnfinished)
    {
        if (!Directory.Exists(folder))
        {
            throw new RefusalException($"There is no data folder {folder}. Check the path.");
        }

        var files = new List<SourceFile>();
        foreach (var entry in EntriesIn(folder).Where(IsListed))
        {
            if (entry.Name.AsSpan().Count('/') > Limits.FolderDepth)
            {
                throw new RefusalException(
                    $"{entry.Name}: it lies deeper than the limit of {Limits.FolderDepth} folders. Move it up."
                );
            }

            if (!Directory.Exists(entry.Path))
            {
                files.Add(entry);
            }
        }

        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];

        bool IsListed(SourceFile entry) =>
            !IsTemporary(entry.Name) || (withUnfinished && FinishedName(entry.Name) is not null);
    }

    /// <summary>
    /// Reads files into tables. A file that is no table is passed over with a notice, since a folder often holds other
    /// things too.
    /// </summary>
    /// <param name="starting">Is told of each file before it is read.</param>
    public MarketReading Read(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting = null)
    {
        var reading = new DeliveryReading(mappings, [.. MappingsAmong(files)], ReadFile)
        {
            MustBeRead = MustBeRead,
            IsIgnored = IsIgnored,
            PassedOver = MustBeRead is null ? BystandersAmong(files) : new Dictionary<string, string>(),
        };
        return reading.Read(files, starting);
    }

    /// <summary>Reads files that must be a whole market by themselves, as <see cref="Read"/> does.</summary>
    /// <exception cref="RefusalException">If they have no securities or no prices.</exception>
    public MarketReading ReadWhole(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting = null)
    {
        var reading = Read(files, starting);
        var tableFiles = reading.Files.Where(file => file.Format != ChecksumFormat).ToList();
        var missing = EssentialTables.Where(table => tableFiles.TrueForAll(file => file.Table != table)).ToList();

        // An archive that could not be opened may well have the tables.
        var hasUnopenedFile = reading.Files.Any(file => file.Table is null && file.Problems.Count > 0);
        if (missing.Count > 0 && !hasUnopenedFile)
        {
            throw new RefusalException([
                .. missing.Select(NoSuchTable),
                .. reading.Problems,
                .. reading.IdleMappings,
                .. reading.Notices,
            ]);
        }

        return reading;
    }

    /// <summary>
    /// The archives and vendors' exports that are not read because the other files are a whole market without them.
    /// </summary>
    /// <returns>The notice for each, by the file's name.</returns>
    public IReadOnlyDictionary<string, string> BystandersAmong(IReadOnlyList<SourceFile> files)
    {
        var bystanders = new Bystanders(files, [.. mappings, .. MappingsAmong(files)]);
        var notices = new Dictionary<string, string>();
        foreach (var file in files)
        {
            if (bystanders.Notice(file) is { } notice)
            {
                notices[file.Name] = notice;
            }
        }

        return notices;
    }

    /// <summary>Reads the positions of an index that is taken over.</summary>
    /// <exception cref="RefusalException">If the file has a problem, or no rows.</exception>
    public IReadOnlyList<GivenPosition> ReadComposition(string path)
    {
        var given = mappings.FirstOrDefault(mapping =>
            mapping.Table == TableKind.Composition && mapping.AppliesTo(path)
        );
        var file = new SourceFile(Path.GetFileName(path), path);
        var reader = new FileReader(file, TableKind.Composition, WithDefaults(given ?? new Mapping()));
        var (positions, reports) = reader.Read<List<GivenPosition>>(
            (sheet, layout, into) => sheet.Read(RowReaders.Composition(layout, into))
        );
        List<string> problems = [.. reports.SelectMany(report => report.Problems)];
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }

        if (positions.Count == 0)
        {
            throw new RefusalException($"{path}: the composition has no rows. Add one for each constituent.");
        }

        return positions;
    }

    /// <summary>Whether a file's name ends as a table's does.</summary>
    internal static bool MayBeTable(string name) =>
        TableExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private static bool HasTemporaryExtension(string name) =>
        TemporaryExtensions.Contains(Path.GetExtension(name).ToUpperInvariant());

    /// <summary>The files and folders in a folder, to one level past the limit so that those can be refused.</summary>
    private static IEnumerable<SourceFile> EntriesIn(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = Limits.FolderDepth + 1,
            IgnoreInaccessible = false,
            AttributesToSkip = FileAttributes.None,
        };
        return Directory
            .EnumerateFileSystemEntries(folder, "*", options)
            .Select(path => new SourceFile(Path.GetRelativePath(folder, path).Replace('\\', '/'), path));
    }

    private static IEnumerable<Mapping> MappingsAmong(IReadOnlyList<SourceFile> files) =>
        files
            .Where(file => file.Name == MappingsFile)
            .SelectMany(file => Mapping.Parse(YamlSettings.ReadFile(file.Path), file.Name));

    /// <summary>Withholding rates that are all below 1 were surely meant as fractions, so they are a problem.</summary>
    private static void CheckTaxIsInPercent(MarketTables read, Mapping mapping, SourceFile file, FileReport report)
    {
        var rows = read.Withholding;
        var lookLikeFractions = rows.Exists(row => row.Rate > 0) && rows.TrueForAll(row => row.Rate < 1);
        if (lookLikeFractions && !mapping.Scale.ContainsKey("rate"))
        {
            report.Problems.Add(
                $"{file.Name}: every rate is below 1, and rates are in percent. "
                    + "Write 25 or 25% for a quarter, or give 'scale' for the rate in a mapping."
            );
        }
    }

    private static string NoSuchTable(TableKind table)
    {
        var columns = string.Join(", ", TableSchema.Of(table).RequiredNames);
        return $"The data has no {table.Name()} table. Add {table.Name()}.csv with the columns {columns}.";
    }

    /// <summary>Reads a file under each mapping that applies to it.</summary>
    private List<FileReport> ReadFile(SourceFile file, MappingChoice choice, MarketTables into)
    {
        var reports = new List<FileReport>();
        var chosen = choice.For(file, MayBeTable(file.Name)).ConvertAll(WithDefaults);
        foreach (var mapping in chosen)
        {
            var reader = new FileReader(file, mapping.Table.GetValueOrDefault(), mapping);
            var (read, sheetReports) = reader.ReadTables(Plan);
            CheckTaxIsInPercent(read, mapping, file, sheetReports[0]);
            into.Add(read);
            sheetReports.ForEach(report => report.MappingName = mapping.Source?.Text);
            reports.AddRange(sheetReports);
        }

        if (reports.Count > 0)
        {
            var notices = Grids.Notices(file.Path, chosen[0].FindTimeZone(), reports);
            reports[0].Notices.AddRange(notices.Select(notice => $"{file.Name}: {notice}"));
        }

        return reports;
    }

    private Mapping WithDefaults(Mapping mapping) =>
        mapping with
        {
            DateOrder = mapping.DateOrder ?? defaults?.DateOrder,
            DecimalMark = mapping.DecimalMark ?? defaults?.DecimalMark,
            Encoding = mapping.Encoding ?? defaults?.Encoding,
        };
}
