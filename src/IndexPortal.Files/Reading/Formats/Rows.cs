using System.Text;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A forward reader of a grid of cells, whatever the file's format.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The current row's line, counted from 1 as an editor or a spreadsheet shows it.</summary>
    public int Line { get; protected set; }

    /// <summary>
    /// Whether the last row has no line break, as when a transfer was cut short. Ask only once every row is read.
    /// </summary>
    public virtual bool EndsMidLine => false;

    /// <summary>The number of cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>
    /// A cell of the current row, trimmed and without its quotes. It is empty past the row's end, and valid only until
    /// the next row is read.
    /// </summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Moves to the next row. Returns false if there is none.</summary>
    public abstract bool Next();

    /// <summary>Whether the file stores a cell as a number. Its text then has a point and no separators.</summary>
    public virtual bool IsNumber(int column) => false;

    /// <summary>Copies of the current row's cells, which stay valid.</summary>
    public string[] Cells(int most = int.MaxValue) =>
        [.. Enumerable.Range(0, Math.Min(Count, most)).Select(column => this[column].ToString())];

    public abstract void Dispose();

    protected void CheckLimits(int columns, int longestCell)
    {
        if (columns > Limits.Columns)
        {
            throw new BadFileException(
                $"it has more than the limit of {Limits.Columns} columns. Split it into several files.",
                Line
            );
        }

        if (longestCell > Limits.CellCharacters)
        {
            throw new BadFileException(
                $"a cell is longer than the limit of {Limits.CellCharacters} characters. "
                    + "Look for a quote that is not closed.",
                Line
            );
        }
    }
}

/// <summary>One way to read a file as a grid: a sheet of a workbook, or a text under one delimiter.</summary>
/// <param name="Format">The format in words, for the report.</param>
/// <param name="Open">Makes a new reader, which starts from the top.</param>
internal sealed record Grid(
    string Format,
    Func<Rows> Open,
    string? Sheet = null,
    Delimiter? Delimiter = null,
    bool IsHidden = false,
    Encoding? Encoding = null
);
