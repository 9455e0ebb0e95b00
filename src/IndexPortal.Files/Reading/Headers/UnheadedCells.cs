using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Deals with the cells that have no header: a last one that every row has, a column with an empty header, and the
/// empty column that sets another block apart.
/// </summary>
/// <param name="rows">The first rows of data.</param>
internal sealed partial class UnheadedCells(Layout layout, List<string[]> rows)
{
    /// <summary>Fewer columns than this beyond an empty one are a remark, not a block.</summary>
    private const int LeastBlockColumns = 2;

    /// <summary>
    /// Allows a cell more than the header if every row has it, and if it is not half of a cell that an unquoted
    /// delimiter cut in two. In a wide file it may be a security without a name, so there it is never allowed.
    /// </summary>
    public void AllowLastCell()
    {
        var width = layout.Width;
        if (layout.Wide is not null || rows.Count == 0 || rows.Exists(row => row.Length != rows[0].Length))
        {
            return;
        }

        var longer = rows.FindAll(row => Array.FindLastIndex(row, cell => cell.Length > 0) == width);
        var areMost = longer.Count * 2 > rows.Count;
        if (
            !areMost
            || !longer.TrueForAll(row => RunningText.IsValue(row[width]) || RunningText.IsValue(row[width - 1]))
        )
        {
            return;
        }

        if (layout.Grid.Delimiter == Delimiter.Comma && longer.TrueForAll(MayHaveCutNumber))
        {
            return;
        }

        if (longer.TrueForAll(HasCloseOutOfRange))
        {
            return;
        }

        layout.ExtraCells = 1;
        layout.Assumptions.Add(
            $"the rows have a cell more than the header. It was taken to be their last, such as '{longer[0][width]}', "
                + "and was not read."
        );
    }

    /// <summary>Names the columns that have values but no header. A first one is only a data frame's index.</summary>
    public void NameUnreadColumns()
    {
        var used = layout.AllColumns.Select(column => column.Index).ToHashSet();
        var unread = Enumerable
            .Range(0, Math.Min(layout.Width, layout.Headers.Length))
            .Where(index => index > 0 && !used.Contains(index) && IsUnnamed(index) && HasValues(index))
            .Select(index => $"#{index + 1}")
            .ToList();
        if (unread.Count > 0 && layout.ExtraCells == 0)
        {
            layout.Assumptions.Add($"not read, for lack of a header: the cells of column {Words.Some(unread)}.");
        }
    }

    /// <summary>Confines a table to its own side of an empty column, and names the block on the other side.</summary>
    public void SetOtherBlocksApart()
    {
        var gaps = Enumerable.Range(0, layout.Headers.Length).Where(IsGap).ToList();
        var used = layout.AllColumns.Where(column => column.IsInFile).Select(column => column.Index).ToList();
        if (gaps.Count == 0 || used.Count == 0 || layout.Wide is not null)
        {
            return;
        }

        var firstUsed = used.Min();
        var lastUsed = used.Max();
        var start = gaps.LastOrDefault(gap => gap < firstUsed, defaultValue: -1) + 1;
        var end = gaps.FirstOrDefault(gap => gap > lastUsed, layout.Headers.Length);
        var outside = layout
            .Headers.Where((text, index) => text.Length > 0 && (index < start || index >= end))
            .ToList();
        if (outside.Count >= LeastBlockColumns)
        {
            layout.OwnColumns = (start, end);
            layout.Unused.RemoveAll(outside.ToHashSet().Contains);
            layout.UnreadBlock = Words.Some(outside.Select(text => $"'{text}'"));
        }

        if (gaps.Find(gap => gap > firstUsed && gap < lastUsed) is > 0 and var within)
        {
            layout.Assumptions.Add(
                $"the columns on both sides of the empty column #{within + 1} were taken for one table. "
                    + "If they are two, deliver them apart."
            );
        }
    }

    private bool IsUnnamed(int index) =>
        layout.Headers[index].Length == 0 || FrameIndex.IsMadeUp(layout.Headers[index]);

    private bool IsGap(int index) => layout.Headers[index].Length == 0 && rows.Count > 0 && !HasValues(index);

    private bool HasValues(int index) => rows.Exists(row => !Marks.IsNoValue(row.ElementAtOrDefault(index)));

    /// <summary>Whether a close is outside the day's range, as when the header lacks an earlier cell.</summary>
    private bool HasCloseOutOfRange(string[] row)
    {
        var keys = Array.ConvertAll(layout.Headers, TableSchema.Key);
        var close = NumberAt(layout["close"]?.Index ?? Column.NotInFile);
        return close > NumberAt(Array.IndexOf(keys, "HIGH")) || close < NumberAt(Array.IndexOf(keys, "LOW"));

        double? NumberAt(int index) => NumberText.Parse(row.ElementAtOrDefault(index))?.Value;
    }

    /// <summary>Whether two neighbouring cells may be one number, with a comma for decimals or for thousands.</summary>
    private bool MayHaveCutNumber(string[] row)
    {
        var hasDecimalPoint = Array.Exists(row, cell => PointNumber().IsMatch(cell));
        var lastUsed = layout.AllColumns.Select(column => column.Index).DefaultIfEmpty().Max();
        return row.Zip(row.Skip(1), (left, right) => $"{left},{right}")
            .Take(lastUsed + 1)
            .Any(joined => Thousands().IsMatch(joined) || (!hasDecimalPoint && Decimals().IsMatch(joined)));
    }

    /// <summary>A number with a decimal point. With three digits after it, the point may group thousands.</summary>
    [GeneratedRegex(@"^[^0-9]*[0-9]+\.([0-9]{1,2}|[0-9]{4,})$")]
    private static partial Regex PointNumber();

    [GeneratedRegex(@"^[^0-9,]{0,4}[0-9]{1,3},[0-9]{3}(\.[0-9]+)?[^0-9]*$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[^0-9,]{0,4}[0-9][0-9.'\s]*,[0-9]+[^0-9]*$")]
    private static partial Regex Decimals();
}
