using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;
using Parquet;
using Parquet.Meta;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>Reads the flat columns of a Parquet file. The column names count as line 1.</summary>
internal sealed class ParquetFile
{
    public const string Format = "Parquet";

    private readonly string path;
    private readonly TimeZoneInfo? givenZone;
    private readonly FileMetaData footer;
    private readonly List<ParquetColumn> columns;
    private readonly List<string> leftOut;

    /// <summary>The days of the timestamp columns. Each takes a pass through its column, so it is kept.</summary>
    private readonly Dictionary<ParquetColumn, InstantDays> days = [];

    private ParquetFile(string path, TimeZoneInfo? givenZone)
    {
        this.path = path;
        this.givenZone = givenZone;
        using var stream = File.OpenRead(path);

        // The library only reads asynchronously. On the thread pool, no caller's synchronisation context can block it.
        var reader = Task.Run(() => ParquetReader.CreateAsync(stream)).GetAwaiter().GetResult();
        footer = reader.Metadata ?? throw new InvalidDataException("it has no footer");
        (columns, leftOut) = ParquetColumn.In(footer.Schema);
        CheckSize(stream.Length);
    }

    /// <param name="zone">The time zone that a mapping gives, if any.</param>
    public static Grid Grid(string path, TimeZoneInfo? zone)
    {
        var file = Open(path, zone);
        return new Grid(Format, () => new ValueRows(file.Rows(), Format));
    }

    /// <summary>What was left out of a file, and what was assumed about the columns that gave dates.</summary>
    /// <param name="usedHeaders">The names of the file's columns that were read.</param>
    public static List<string> Notices(string path, TimeZoneInfo? zone, IReadOnlyCollection<string> usedHeaders)
    {
        var file = Open(path, zone);
        return ValueRows.Guard(Format, () => file.Notices(usedHeaders).ToList());
    }

    private static ParquetFile Open(string path, TimeZoneInfo? zone) =>
        ValueRows.Guard(Format, () => new ParquetFile(path, zone));

    /// <summary>The day of a timestamp as a cell's value, or a stand-in if it is in doubt.</summary>
    private static object DayOf(DateTime instant, InstantDays days) =>
        days.DayOf(instant) is { } day
            ? day
            : new UnusableValue(InstantDays.Shown(instant), InstantDays.Doubt(instant));

    /// <summary>The next value of a column, or a stand-in if the column is stored in a way that we lack.</summary>
    private static object? NextValue(IEnumerator<object?> values, object? last)
    {
        try
        {
            // A column has a value for each row, so it ends early only after it has failed in this way.
            return values.MoveNext() ? values.Current : last;
        }
        catch (NotSupportedException lacking)
        {
            return new UnusableValue(
                "(not readable)",
                $"the column is stored with {lacking.Message}, which cannot be read. "
                    + "Write the file with the usual settings, such as Snappy and no encryption."
            );
        }
    }

    private IEnumerable<string> Notices(IReadOnlyCollection<string> usedHeaders)
    {
        if (leftOut.Count > 0)
        {
            var names = Words.Some(leftOut.Select(name => $"'{name}'"));
            yield return $"not read: {names}. Only a column of single texts, numbers, dates or yes/no can be read.";
        }

        foreach (var column in columns.Where(column => column.HoldsInstants && usedHeaders.Contains(column.Name)))
        {
            if (DaysOf(column).Assumption is { } assumption)
            {
                yield return $"the column '{column.Name}' {assumption}";
            }
        }
    }

    /// <summary>Refuses a file by the sizes that it states. Its pages are counted again as they are read.</summary>
    private void CheckSize(long fileBytes)
    {
        var bytes = 0L;
        var cells = 0L;
        foreach (var group in footer.RowGroups)
        {
            Limits.CheckUnpacked(group.TotalByteSize, fileBytes, Limits.InMemoryBytes);
            if (group.NumRows < 0 || group.NumRows > Limits.Cells / Math.Max(1, columns.Count))
            {
                throw new BadFileException(
                    $"a row group has more than the limit of {Limits.Cells / Limits.Million} million cells. "
                        + "Write it with smaller row groups."
                );
            }

            bytes += group.TotalByteSize;
            cells += group.NumRows * Math.Max(1, columns.Count);
        }

        // A few bytes can stand for a billion equal cells, so each cell counts as at least a byte.
        Limits.CheckUnpacked(Math.Max(bytes, cells), fileBytes, Limits.UnpackedBytes);
    }

    private IEnumerable<object?[]> Rows()
    {
        yield return [.. columns.Select(column => column.Name)];
        using var stream = File.OpenRead(path);
        var reader = new ColumnReader(stream);
        foreach (var group in footer.RowGroups)
        {
            var values = columns.ConvertAll(column => Values(reader, column, group).GetEnumerator());
            var last = new object?[columns.Count];
            for (var row = 0L; row < group.NumRows; row++)
            {
                var cells = new object?[columns.Count];
                for (var column = 0; column < cells.Length; column++)
                {
                    cells[column] = NextValue(values[column], last[column]);
                }

                last = cells;
                yield return cells;
            }
        }
    }

    private IEnumerable<object?> Values(ColumnReader reader, ParquetColumn column, RowGroup group)
    {
        var values = reader.Values(column, group);
        return column.HoldsInstants
            ? values.Select(value => value is DateTime instant ? DayOf(instant, DaysOf(column)) : value)
            : values;
    }

    private InstantDays DaysOf(ParquetColumn column)
    {
        if (!days.TryGetValue(column, out var found))
        {
            using var stream = File.OpenRead(path);
            var reader = new ColumnReader(stream);
            var instants = footer.RowGroups.SelectMany(group => reader.Values(column, group)).OfType<DateTime>();
            var zone = givenZone ?? ArrowZones.Of(footer, column.Name);
            found = new InstantDays(instants, zone, isGiven: givenZone is not null);
            days[column] = found;
        }

        return found;
    }
}
