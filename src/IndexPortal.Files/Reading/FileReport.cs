namespace IndexPortal.Files.Reading;

/// <summary>What became of a row.</summary>
public enum Grade
{
    Read,

    /// <summary>A title, a footer, a row without a value, or one that the mapping filters out.</summary>
    Skipped,

    Refused,
}

/// <summary>A row as a report shows it, with the reason if it was skipped or refused.</summary>
public sealed record GradedRow(int Line, Grade Grade, IReadOnlyList<string> Cells, string Remark)
{
    /// <summary>
    /// What its cells were read as, in the order of reading. Text that is taken as it stands may be left out, and a
    /// refused row has only those before its fault.
    /// </summary>
    public IReadOnlyList<CellValue> Values { get; init; } = [];
}

/// <summary>What one cell was read as, after the mapping's scale and translations.</summary>
/// <param name="Column">Our name for its column.</param>
/// <param name="Index">Its place in the row, counted from 0; negative for a value that the mapping gives.</param>
public sealed record CellValue(string Column, int Index, string Text)
{
    /// <summary>The value, if it is a date.</summary>
    public DateOnly? Date { get; init; }
}

/// <summary>Where one of our columns was taken from.</summary>
/// <param name="Source">The file's header for it, or the fixed value.</param>
/// <param name="Format">How its numbers or dates were read, where there was a choice.</param>
public sealed record ColumnUse(string Name, string Source, string? Format);

/// <summary>What was understood of one file, or one sheet, read as one table.</summary>
public sealed class FileReport(string file, TableKind? table)
{
    public string File => file;

    /// <summary>The table that it was read as; null if neither its name nor a mapping says which.</summary>
    public TableKind? Table => table;

    /// <summary>The file's format in words, such as "text, UTF-8, separated by semicolons".</summary>
    public string Format { get; internal set; } = "";

    /// <summary>The name of the saved mapping or file of mappings that it was read with; null if none.</summary>
    public string? MappingName { get; internal set; }

    public IReadOnlyList<string> Headers { get; internal set; } = [];

    public IReadOnlyList<ColumnUse> Columns { get; internal set; } = [];

    public int RowsRead { get; internal set; }

    public int RowsSkipped { get; internal set; }

    /// <summary>The first rows, and every refused one.</summary>
    public List<GradedRow> Rows { get; } = [];

    /// <summary>What is wrong, each with file, line, cause and remedy. A file with any must not be used.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>What was passed over or assumed.</summary>
    public List<string> Notices { get; } = [];
}
