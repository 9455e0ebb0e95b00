using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>Where a grid has its header, and which of its columns are which of ours.</summary>
/// <param name="HeaderLine">0 if it has none.</param>
internal sealed record Layout(Grid Grid, int HeaderLine, string[] Headers)
{
    public Dictionary<string, Column> Columns { get; } = [];

    /// <summary>A table's open-ended fields or, in a wide file, its securities or currencies.</summary>
    public List<Column> Extras { get; } = [];

    /// <summary>What the cells of a wide file hold.</summary>
    public string? Wide { get; set; }

    /// <summary>Why it cannot be read as the table; null if it can.</summary>
    public string? Fault { get; set; }

    /// <summary>Headers that were not recognised while the table still lacks an optional column: one may be meant for it.</summary>
    public List<string> Unused { get; } = [];

    public List<RowFilter> Filters { get; } = [];

    public IEnumerable<Column> AllColumns => Columns.Values.Concat(Extras);

    /// <summary>The cells in a row. A text's header may end in spare delimiters, which name no column.</summary>
    public int Width =>
        Math.Max(
            Grid.Delimiter is null || HeaderLine == 0
                ? Headers.Length
                : Array.FindLastIndex(Headers, header => header.Length > 0) + 1,
            AllColumns.Select(column => column.Index + 1).DefaultIfEmpty().Max()
        );

    public Column? this[string name] => Columns.GetValueOrDefault(name);

    /// <summary>The next row is the first after the header.</summary>
    public Rows OpenAtHeader()
    {
        var rows = Grid.Open();
        while (rows.Line < HeaderLine && rows.Next()) { }

        return rows;
    }
}

/// <param name="Keeps">True to keep only the rows with one of the values, false to drop them.</param>
internal sealed record RowFilter(int Index, string[] Values, bool Keeps);
