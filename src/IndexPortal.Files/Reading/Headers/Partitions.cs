using System.Globalization;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// The values in the names of a file's folders, as in prices/id=A/data_0.parquet. Spark, DuckDB and pandas move a
/// column there when they partition a table by it.
/// </summary>
internal sealed class Partitions
{
    /// <summary>What these programs write for a row that has no value in the column.</summary>
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>The values by the keys of their names: see <see cref="TableSchema.Key"/>.</summary>
    private readonly Dictionary<string, string> values = [];

    public Partitions(string file)
    {
        foreach (var folder in file.Split('/').SkipLast(1))
        {
            if (folder.Split('=', count: 2) is [var name, var value])
            {
                var key = TableSchema.Key(Uri.UnescapeDataString(name));
                values[key] = value == NoValue ? "" : Uri.UnescapeDataString(value).Trim();
            }
        }

        JoinDate();
    }

    public bool Exist => values.Count > 0;

    /// <summary>The value of the folder with this name, or null if there is none.</summary>
    public string? Find(string name) => values.GetValueOrDefault(TableSchema.Key(name));

    /// <summary>The value of the folder that has one of a column's usual names, or null if there is none.</summary>
    public string? Find(ColumnSchema column) =>
        Exist ? column.Headers.Prepend(column.Name).Select(Find).FirstOrDefault(value => value is not null) : null;

    /// <summary>Makes a date of year=2024/month=3/day=14, and of Hive's customary dt=2024-03-14.</summary>
    private void JoinDate()
    {
        if (Whole("year") is { } year && Whole("month") is { } month && Whole("day") is { } day)
        {
            values.TryAdd("DATE", string.Create(CultureInfo.InvariantCulture, $"{year:D4}-{month:D2}-{day:D2}"));
        }
        else if (Find("dt") is { } date)
        {
            values.TryAdd("DATE", date);
        }
    }

    private int? Whole(string name) =>
        int.TryParse(Find(name), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
