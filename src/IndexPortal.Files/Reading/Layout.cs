using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>Where a grid has its header, and which of its columns are which of ours.</summary>
/// <param name="HeaderLine">The header's line, or <see cref="NoHeader"/>.</param>
internal sealed record Layout(Grid Grid, int HeaderLine, string[] Headers)
{
    /// <summary>The header line of a file that has no header.</summary>
    public const int NoHeader = 0;

    /// <summary>The table's own columns, by our names.</summary>
    public Dictionary<string, Column> Columns { get; } = [];

    /// <summary>A table's open-ended fields or, in a wide file, its securities or currencies.</summary>
    public List<Column> Extras { get; } = [];

    /// <summary>
    /// What the cells hold, such as "close", in a wide file: one with a column for each security or currency. It is
    /// null for a long file, which has a row for each value.
    /// </summary>
    public string? Wide { get; set; }

    /// <summary>Why the grid cannot be read as the table; null if it can.</summary>
    public string? Fault { get; set; }

    /// <summary>Why its figures must not be read, although it has the table's header; null if they may.</summary>
    public string? Objection { get; set; }

    /// <summary>In a wide file that has volumes, their column for the index of each column of closes.</summary>
    public Dictionary<int, Column> Volumes { get; } = [];

    /// <summary>Headers that were not recognised, and may be meant for an optional column that is missing.</summary>
    public List<string> Unused { get; } = [];

    /// <summary>What was guessed or passed over in finding the layout. Each becomes a notice.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>
    /// The layouts of the blocks that stand side by side under the header. They are read in its place.
    /// </summary>
    public List<Layout> Blocks { get; } = [];

    /// <summary>What messages call it if it is such a block; otherwise null.</summary>
    public string? BlockName { get; init; }

    /// <summary>The table's first column and the one after its last, if another block stands beside it.</summary>
    public (int Start, int End)? OwnColumns { get; set; }

    /// <summary>The headers of that other block, for the notice.</summary>
    public string? UnreadBlock { get; set; }

    /// <summary>The number of cells that a row has after the header's last.</summary>
    public int ExtraCells { get; set; }

    public List<RowFilter> Filters { get; } = [];

    public IEnumerable<Column> AllColumns => Columns.Values.Concat(Extras).Concat(Volumes.Values);

    /// <summary>The number of cells in a row.</summary>
    public int Width
    {
        get
        {
            // A text's header may end in spare delimiters, which name no column.
            var isTextWithHeader = Grid.Delimiter is not null && HeaderLine != NoHeader;
            var inHeader = isTextWithHeader
                ? Array.FindLastIndex(Headers, header => header.Length > 0) + 1
                : Headers.Length;
            var inUse = AllColumns.Select(column => column.Index + 1).DefaultIfEmpty().Max();
            return Math.Max(inHeader + ExtraCells, inUse);
        }
    }

    /// <summary>One of the table's own columns, or null if the file lacks it.</summary>
    public Column? this[string name] => Columns.GetValueOrDefault(name);

    /// <summary>Opens the grid and moves to its header, so that the next row is the first after it.</summary>
    public Rows OpenAtHeader()
    {
        var rows = Grid.Open();
        while (rows.Line < HeaderLine && rows.Next())
        {
            // Titles and the header are passed over.
        }

        return rows;
    }
}

/// <summary>A mapping's 'only' or 'except' for one column.</summary>
/// <param name="Keeps">True to keep only the rows with one of the values, false to drop them.</param>
internal sealed record RowFilter(int Index, string[] Values, bool Keeps)
{
    public bool LeavesOut(Rows rows)
    {
        var isListed = Values.Contains(rows[Index].ToString(), StringComparer.OrdinalIgnoreCase);
        return Keeps ? !isListed : isListed;
    }
}
