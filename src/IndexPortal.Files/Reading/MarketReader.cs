using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>The one reader of market files, for the command line, feeds and uploads alike.</summary>
/// <param name="mappings">
/// A file is read once for each mapping that applies to it. If several would read the same rows as the same thing,
/// only the first is used.
/// </param>
/// <param name="defaults">The date order, decimal mark and encoding for files whose mapping gives none.</param>
public sealed class MarketReader(IReadOnlyList<Mapping> mappings, Mapping? defaults = null)
{
    /// <summary>The name of the file in which a data folder keeps its own mappings.</summary>
    public const string MappingsFile = "mappings.yaml";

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
    private static readonly TableKind[] EssentialTables = [TableKind.Securities, TableKind.Prices];

    /// <summary>How long price files are read in blocks, or null to read every file row by row.</summary>
    internal BlockPlan? Plan { get; init; } = BlockPlan.Default;

    /// <summary>Whether a file is hidden, or is one that an editor or a transfer is still working on.</summary>
    public static bool IsTemporary(string name)
    {
        var parts = name.Split('/');
        var isHidden = parts.Any(part => part.StartsWith('.') || part.StartsWith("~$", StringComparison.Ordinal));
        return isHidden || TemporaryExtensions.Contains(Path.GetExtension(name).ToUpperInvariant());
    }

    /// <summary>A folder's files and those of its subfolders, in order of name.</summary>
    public static IReadOnlyList<SourceFile> FilesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new RefusalException($"There is no data folder {folder}. Check the path.");
        }

        var files = new List<SourceFile>();
        foreach (var entry in EntriesIn(folder).Where(entry => !IsTemporary(entry.Name)))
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
    }

    /// <summary>
    /// Reads files into tables. A file that is no table is passed over with a notice, since a folder often holds other
    /// things too.
    /// </summary>
    /// <param name="starting">Is told of each file before it is read.</param>
    public MarketReading Read(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting = null)
    {
        List<Mapping> allMappings = [.. mappings, .. MappingsAmong(files)];
        var tables = new MarketTables();
        var reports = new List<FileReport>();
        foreach (var file in files.Where(file => file.Name != MappingsFile))
        {
            starting?.Invoke(file);
            var readings = MappingsFor(file, allMappings);
            if (readings.Count == 0)
            {
                reports.Add(NotRead(file));
            }

            foreach (var mapping in readings)
            {
                var reader = new FileReader(file, mapping.Table.GetValueOrDefault(), mapping);
                var (read, sheetReports) = reader.ReadTables(Plan);
                CheckTaxIsInPercent(read, mapping, file, sheetReports[0]);
                tables.Add(read);
                reports.AddRange(sheetReports);
            }
        }

        return new MarketReading(tables, reports);
    }

    /// <summary>Reads files that must be a whole market by themselves, as <see cref="Read"/> does.</summary>
    /// <exception cref="RefusalException">If they have no securities or no prices.</exception>
    public MarketReading ReadWhole(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting = null)
    {
        var reading = Read(files, starting);
        var missing = EssentialTables.Where(table => reading.Files.All(file => file.Table != table)).ToList();
        if (missing.Count > 0)
        {
            throw new RefusalException([.. missing.Select(NoSuchTable), .. reading.Problems, .. reading.Notices]);
        }

        return reading;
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

    private static FileReport NotRead(SourceFile file)
    {
        var report = new FileReport(file.Name, table: null);
        report.Notices.Add(
            $"{file.Name}: not read. "
                + "Name it after its table (such as prices-2024.csv), or give its table in a mapping."
        );
        return report;
    }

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

    /// <summary>The mappings under which a file is to be read, each with its table and the defaults.</summary>
    private List<Mapping> MappingsFor(SourceFile file, List<Mapping> allMappings)
    {
        var mayBeTable = TableExtensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase);
        var tableByName = mayBeTable ? TableSchema.ForFile(file.Name) : null;
        return allMappings
            .Where(mapping => mapping.AppliesTo(file.Name))
            .DefaultIfEmpty(new Mapping())
            .Select(mapping => WithDefaults(mapping) with { Table = mapping.Table ?? tableByName })
            .Where(mapping => mapping.Table is not null)
            .DistinctBy(Scope.Of)
            .ToList();
    }

    private Mapping WithDefaults(Mapping mapping) =>
        mapping with
        {
            DateOrder = mapping.DateOrder ?? defaults?.DateOrder,
            DecimalMark = mapping.DecimalMark ?? defaults?.DecimalMark,
            Encoding = mapping.Encoding ?? defaults?.Encoding,
        };

    /// <summary>Which rows a mapping reads, and as what. Two with the same scope would read the rows twice.</summary>
    private sealed record Scope(TableKind? Table, string? Sheet, string? Wide, string? Type, string Only, string Except)
    {
        public static Scope Of(Mapping mapping) =>
            new(
                mapping.Table,
                mapping.Sheet,
                mapping.Wide,
                mapping.Values.GetValueOrDefault("type"),
                AsText(mapping.Only),
                AsText(mapping.Except)
            );

        /// <summary>Filters as one text, so that they compare by their content.</summary>
        private static string AsText(IReadOnlyDictionary<string, string[]> filters) =>
            string.Join('\n', filters.Select(filter => string.Join('\t', filter.Value.Prepend(filter.Key))));
    }
}
