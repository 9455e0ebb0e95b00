using System.Text;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A forward reader of a grid of cells, whatever the file's format.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>Counted from 1, as an editor or a spreadsheet shows it.</summary>
    public int Line { get; protected set; }

    /// <summary>Once every row is read: the last has no line break, as when a transfer was cut short.</summary>
    public virtual bool EndsMidLine => false;

    public abstract int Count { get; }

    /// <summary>Trimmed and without its quotes; empty past the row's end. Good until the next row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    /// <summary>The file stores this cell as a number, so its text has a decimal point and no separators.</summary>
    public virtual bool IsNumber(int column) => false;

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
                $"a cell is longer than the limit of {Limits.CellCharacters} characters. Look for a quote that is not closed.",
                Line
            );
        }
    }
}

/// <summary>One way to read a file as a grid: a sheet of a workbook, or a text under one delimiter.</summary>
/// <param name="Open">Starts again from the top each time.</param>
internal sealed record Grid(
    string Format,
    Func<Rows> Open,
    string? Sheet = null,
    Delimiter? Delimiter = null,
    bool IsHidden = false,
    Encoding? Encoding = null
);
