using System.Text;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A forward reader of a grid of cells, whatever the file's format.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The empty rows that each other row may bring along, as in a text with doubled line breaks.</summary>
    private const int EmptyRowsPerRow = 2;

    private long emptyRows;
    private long emptyCharacters;

    /// <summary>The current row's line, counted from 1 as an editor or a spreadsheet shows it.</summary>
    public int Line { get; protected set; }

    /// <summary>
    /// Whether the last row has no line break, as when a transfer was cut short. Ask only once every row is read.
    /// </summary>
    public virtual bool EndsMidLine => false;

    /// <summary>
    /// The days to add to a date that is given as a day number, since some workbooks count from 1904.
    /// </summary>
    public int DayNumberOffset { get; init; }

    /// <summary>The number of cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>
    /// A cell of the current row, trimmed and without its quotes. It is empty past the row's end, and valid only until
    /// the next row is read.
    /// </summary>
    /// <exception cref="BadFileException">For an <see cref="UnusableValue"/>.</exception>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Moves to the next row. Returns false if there is none.</summary>
    public abstract bool Next();

    /// <summary>Whether the file stores a cell as a number. Its text then has a point and no separators.</summary>
    public virtual bool IsNumber(int column) => false;

    /// <summary>The currency that a cell's number format shows, or null. The cell's text does not have it.</summary>
    public virtual string? ShownCurrency(int column) => null;

    /// <summary>Copies of the current row's cells, which stay valid.</summary>
    public virtual string[] Cells(int most = int.MaxValue) =>
        [.. Enumerable.Range(0, Math.Min(Count, most)).Select(column => this[column].ToString())];

    public abstract void Dispose();

    /// <summary>Counts the current row, which has no value, and refuses a file that is little else.</summary>
    protected void CountEmptyRow(int characters)
    {
        emptyRows++;
        emptyCharacters += characters;
        var allowed = Limits.EmptyRows + (EmptyRowsPerRow * (Line - emptyRows));
        if (emptyRows > allowed || emptyCharacters > Limits.EmptyCharacters)
        {
            throw new BadFileException(
                $"by here it has more than the limit of {Limits.EmptyRows} empty rows, "
                    + $"or of {Limits.EmptyCharacters / Sizes.Megabyte} MB in them. Remove the empty rows.",
                Line
            );
        }
    }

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
