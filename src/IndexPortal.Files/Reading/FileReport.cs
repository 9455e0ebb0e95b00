namespace IndexPortal.Files.Reading;

public enum Grade
{
    Read,

    /// <summary>A title, a footer, a row without a value, or one that the mapping filters out.</summary>
    Skipped,

    Refused,
}

public sealed record GradedRow(int Line, Grade Grade, IReadOnlyList<string> Cells, string Remark);

/// <param name="Source">The file's header for it, or the fixed value.</param>
/// <param name="Format">How its numbers or dates were read, where there was a choice.</param>
public sealed record ColumnUse(string Name, string Source, string? Format);

/// <summary>What was understood of one file, or one sheet, read as one table.</summary>
public sealed class FileReport(string file, TableKind? table)
{
    public string File => file;

    /// <summary>Null if neither its name nor a mapping says which.</summary>
    public TableKind? Table => table;

    /// <summary>Such as "text, UTF-8, separated by semicolons".</summary>
    public string Format { get; internal set; } = "";

    public IReadOnlyList<string> Headers { get; internal set; } = [];

    public IReadOnlyList<ColumnUse> Columns { get; internal set; } = [];

    public int RowsRead { get; internal set; }

    public int RowsSkipped { get; internal set; }

    /// <summary>The first rows, and every refused one.</summary>
    public List<GradedRow> Rows { get; } = [];

    /// <summary>Each names the file, line, cause and remedy. With any, the file must not be used.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>What was passed over or assumed.</summary>
    public List<string> Notices { get; } = [];
}
