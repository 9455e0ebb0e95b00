using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

internal enum RowKind
{
    Data,

    /// <summary>An empty row, a ruled line or a repeat of the header.</summary>
    Blank,
    Comment,

    /// <summary>A subtitle, a total or a footer.</summary>
    Prose,
}

/// <summary>Tells data from what stands around it. In doubt a row is data, so that it is read or refused and never lost.</summary>
internal sealed partial class Asides(Layout layout, TableSchema schema)
{
    private readonly int[] required =
    [
        .. schema
            .Columns.Where(column => column.Required)
            .Select(column => layout[column.Name]?.Index ?? -1)
            .Where(index => index >= 0),
    ];

    /// <summary>The column of the date that every row needs; -1 if there is none.</summary>
    private readonly int date = schema
        .Columns.Where(column => column is { Required: true, Kind: CellKind.Date })
        .Select(column => layout[column.Name]?.Index ?? -1)
        .FirstOrDefault(-1);

    public RowKind KindOf(Rows rows)
    {
        if (
            date >= 0
            && (
                rows[date] is [>= '0' and <= '9', _, _, _, '-', _, _, '-', _, _]
                || DateText.Parse(rows[date]) is not null
            )
        )
        {
            return RowKind.Data;
        }

        var cells = rows.Cells();
        var filled = Array.FindAll(cells, cell => cell is not ("" or "\u001A"));
        if (filled.All(cell => Rule().IsMatch(cell)) || cells.SequenceEqual(layout.Headers))
        {
            return RowKind.Blank;
        }

        if (
            cells[0] is ['#', ..] first
            && !Marks.IsNoValue(first)
            && !Marks.IsError(first)
            && (filled.Length == 1 || first is [_, ' ', ..])
        )
        {
            return RowKind.Comment;
        }

        var complete = Array.TrueForAll(required, index => index < cells.Length && cells[index].Length > 0);
        return IsProse(filled, Array.IndexOf(cells, filled[0]), complete) ? RowKind.Prose : RowKind.Data;
    }

    /// <summary>A row of the table that has another delimiter than the rest.</summary>
    public static bool IsBrokenRow(string text) =>
        JoinedCells().IsMatch(text) && (!Sentence().IsMatch(text) || JoinedCells().Count(text) > 1);

    private bool IsProse(string[] filled, int column, bool complete)
    {
        var label = filled[0];
        if (FooterWord().IsMatch(label))
        {
            // TOTAL, PAGE and SUM are also tickers, so the word alone does not make a footer where an id could stand.
            var isCaption = label is ['©', ..] or [.., ':'] || label.Contains(": ", StringComparison.Ordinal);
            var isTotal =
                TotalWord().IsMatch(label)
                && filled.Skip(1).All(cell => NumberText.Parse(cell.TrimEnd('%')) is not null);
            if (column == date || isCaption || (!complete && (isTotal || filled.Length == 1) && !IsBrokenRow(label)))
            {
                return true;
            }
        }

        if (filled.Length > 1 || Marks.IsError(label) || IsBrokenRow(label))
        {
            return false;
        }

        // A cell by itself: prose unless it could be the start of a row.
        var isValue = NumberText.Parse(label) is not null && layout.AllColumns.Any(used => used.Index == column);
        return Sentence().IsMatch(label)
            || (column == date ? !char.IsAsciiDigit(label[0]) : !required.Contains(column) && !isValue);
    }

    [GeneratedRegex("^([-=_*`~+]{3,}|```[a-z]+)$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"\s\p{Ll}{2,}\b|:\s")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"[;|\t]|,(?![\s]|[0-9]{3}\b)")]
    private static partial Regex JoinedCells();

    [GeneratedRegex(
        "^((grand |sub)?totals?|sum|summe|count|rows|records)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex(
        @"^(©|\(c\)|\*|(sources?|quelle|notes?|(grand |sub)?totals?|sum|summe|count|disclaimer|copyright|generated|exported|downloaded|printed|created|end|eof|page|rows?|records?|data (as|provided)|[0-9]+ (rows|records))\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FooterWord();
}
