using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>The rows of some files, with a report on each. The rows may be used only if there are no problems.</summary>
public sealed record MarketReading(MarketTables Tables, IReadOnlyList<FileReport> Files)
{
    public IReadOnlyList<string> Problems => [.. Files.SelectMany(file => file.Problems)];

    public IReadOnlyList<string> Notices => [.. Files.SelectMany(file => file.Notices)];

    /// <exception cref="RefusalException">With every problem in every file.</exception>
    public MarketTables Accept() => Problems.Count == 0 ? Tables : throw new RefusalException(Problems);
}

/// <summary>The one reader of market files, for the command line, feeds and uploads alike.</summary>
/// <param name="mappings">A file is read once for each mapping that matches it. Of those that would read the same rows as the same thing, the first counts.</param>
/// <param name="defaults">The date order, decimal mark and encoding for files whose mapping gives none.</param>
public sealed class MarketReader(IReadOnlyList<Mapping> mappings, Mapping? defaults = null)
{
    /// <summary>A data folder's own mappings.</summary>
    public const string MappingsFile = "mappings.yaml";

    private static readonly string[] Extensions =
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

    /// <summary>Null to read every file row by row.</summary>
    internal BlockPlan? Plan { get; init; } = BlockPlan.Default;

    /// <summary>Hidden files, and those that an editor or a transfer is still working on.</summary>
    public static bool IsTemporary(string name) =>
        name.Split('/').Any(part => part.StartsWith('.') || part.StartsWith("~$", StringComparison.Ordinal))
        || Path.GetExtension(name).ToUpperInvariant()
            is ".TMP"
                or ".PART"
                or ".FILEPART"
                or ".PARTIAL"
                or ".CRDOWNLOAD";

    /// <summary>A folder's files and those of its subfolders, in order of name.</summary>
    public static IReadOnlyList<SourceFile> FilesIn(string folder) =>
        Directory.Exists(folder)
            ?
            [
                .. Directory
                    .EnumerateFileSystemEntries(
                        folder,
                        "*",
                        new EnumerationOptions
                        {
                            RecurseSubdirectories = true,
                            MaxRecursionDepth = Limits.FolderDepth + 1,
                            IgnoreInaccessible = false,
                            AttributesToSkip = 0,
                        }
                    )
                    .Select(path => new SourceFile(Path.GetRelativePath(folder, path).Replace('\\', '/'), path))
                    .Where(file => !IsTemporary(file.Name))
                    .Select(file =>
                        file.Name.AsSpan().Count('/') <= Limits.FolderDepth
                            ? file
                            : throw new RefusalException(
                                $"{file.Name}: it lies deeper than the limit of {Limits.FolderDepth} folders. Move it up."
                            )
                    )
                    .Where(file => !Directory.Exists(file.Path))
                    .OrderBy(file => file.Name, StringComparer.Ordinal),
            ]
            : throw new RefusalException($"There is no data folder {folder}. Check the path.");

    /// <summary>Files that are no table are passed over with a notice: a folder often holds other things too.</summary>
    public MarketReading Read(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting = null)
    {
        var all = mappings
            .Concat(
                files
                    .Where(file => file.Name == MappingsFile)
                    .SelectMany(file => Mapping.Parse(YamlSettings.ReadFile(file.Path), file.Name))
            )
            .ToList();
        var (tables, reports) = (new MarketTables(), new List<FileReport>());
        foreach (var file in files.Where(file => file.Name != MappingsFile))
        {
            starting?.Invoke(file);
            var byName = Extensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase)
                ? TableSchema.ForFile(file.Name)
                : null;
            var readings = all.Where(mapping => mapping.AppliesTo(file.Name))
                .DefaultIfEmpty(new Mapping())
                .Select(mapping => WithDefaults(mapping) with { Table = mapping.Table ?? byName })
                .Where(mapping => mapping.Table is not null)
                .DistinctBy(mapping =>
                    (
                        mapping.Table,
                        mapping.Sheet,
                        mapping.Wide,
                        mapping.Values.GetValueOrDefault("type"),
                        Describe(mapping.Only),
                        Describe(mapping.Except)
                    )
                )
                .ToList();
            if (readings.Count == 0)
            {
                reports.Add(
                    new FileReport(file.Name, null)
                    {
                        Notices =
                        {
                            $"{file.Name}: not read. Name it after its table (such as prices-2024.csv), or give its table in a mapping.",
                        },
                    }
                );
            }

            foreach (var mapping in readings)
            {
                var table = mapping.Table.GetValueOrDefault();
                var (read, fileReports) = new FileReader(file, table, mapping).ReadTables(Plan);
                if (
                    read.Withholding.Exists(row => row.Rate > 0)
                    && read.Withholding.TrueForAll(row => row.Rate < 1)
                    && !mapping.Scale.ContainsKey("rate")
                )
                {
                    fileReports[0]
                        .Problems.Add(
                            $"{file.Name}: every rate is below 1, and rates are in percent. Write 25 or 25% for a quarter, or give 'scale' for the rate in a mapping."
                        );
                }

                tables.Add(read);
                reports.AddRange(fileReports);
            }
        }

        return new MarketReading(tables, reports);
    }

    /// <summary>Like <see cref="Read"/>, for files that must be a whole market by themselves.</summary>
    public MarketReading ReadWhole(IReadOnlyList<SourceFile> files, Action<SourceFile>? starting = null)
    {
        var reading = Read(files, starting);
        var missing = new[] { TableKind.Securities, TableKind.Prices }
            .Where(table => reading.Files.All(file => file.Table != table))
            .Select(table =>
                $"The data has no {table.Name()} table. Add {table.Name()}.csv with the columns {string.Join(", ", TableSchema.Of(table).Columns.Where(column => column.Required).Select(column => column.Name))}."
            )
            .ToList();
        return missing.Count == 0
            ? reading
            : throw new RefusalException([.. missing, .. reading.Problems, .. reading.Notices]);
    }

    public IReadOnlyList<GivenPosition> ReadComposition(string path)
    {
        var mapping = WithDefaults(
            mappings.FirstOrDefault(candidate => candidate.Table == TableKind.Composition && candidate.AppliesTo(path))
                ?? new Mapping()
        );
        var (positions, reports) = new FileReader(
            new SourceFile(Path.GetFileName(path), path),
            TableKind.Composition,
            mapping
        ).Read(
            () => new List<GivenPosition>(),
            (sheet, layout, into) => sheet.Read(RowReaders.Composition(layout, into))
        );
        List<string> problems = [.. reports.SelectMany(report => report.Problems)];
        return problems.Count > 0 ? throw new RefusalException(problems)
            : positions.Count > 0 ? positions
            : throw new RefusalException($"{path}: the composition has no rows. Add one for each constituent.");
    }

    private static string Describe(IReadOnlyDictionary<string, string[]> filters) =>
        string.Join('\n', filters.Select(filter => string.Join('\t', filter.Value.Prepend(filter.Key))));

    private Mapping WithDefaults(Mapping mapping) =>
        mapping with
        {
            DateOrder = mapping.DateOrder ?? defaults?.DateOrder,
            DecimalMark = mapping.DecimalMark ?? defaults?.DecimalMark,
            Encoding = mapping.Encoding ?? defaults?.Encoding,
        };
}
