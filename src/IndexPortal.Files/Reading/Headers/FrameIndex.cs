using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Matches the columns in which pandas or R saved a data frame's index. Their headers say nothing, so their cells must
/// show whether they are dates, ids or only the rows' numbers.
/// </summary>
internal sealed partial class FrameIndex(HeaderRow header, TableSchema schema)
{
    /// <summary>One row does not show that a column counts the rows.</summary>
    private const int LeastRowsCounted = 2;

    private readonly Layout layout = header.Layout;

    /// <summary>Whether a header is one that pandas makes up for a column without a name.</summary>
    public static bool IsMadeUp(string text) => MadeUpHeader().IsMatch(text);

    /// <summary>Whether some cells are 0, 1, 2… or 1, 2, 3…</summary>
    public static bool AreRowNumbers(IReadOnlyList<string> cells)
    {
        var first = cells is ["0", ..] ? 0 : 1;
        var numbers = Enumerable.Range(first, cells.Count);
        return cells.Count >= LeastRowsCounted
            && cells.SequenceEqual(numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));
    }

    /// <summary>Whether a column is the frame's index, and so neither a security nor a field.</summary>
    public static bool Holds(HeaderRow header, int index)
    {
        var text = header.Layout.Headers[index];
        return IsMadeUp(text) || (text == "index" && AreRowNumbers(header.CellsUnder(index)));
    }

    /// <summary>Takes the date from an index that holds dates, if no other column gives it.</summary>
    public void MatchDate()
    {
        if (layout["date"] is not null || !schema.RequiredNames.Contains("date"))
        {
            return;
        }

        foreach (var index in FreeColumns())
        {
            var cell = header.NextRow.ElementAtOrDefault(index) ?? "";
            if (DateText.Parse(cell) is not null && !cell.All(char.IsAsciiDigit))
            {
                Use("date", index);
                return;
            }
        }
    }

    /// <summary>Takes the id from an index of names that tell the rows apart, if nothing else gives it.</summary>
    public void MatchId()
    {
        if (layout["id"] is not null || layout.Wide is not null || !schema.RequiredNames.Contains("id"))
        {
            return;
        }

        // A title that starts in the second column has an empty first cell too.
        var isHeader = layout.Columns.Values.Any(column => column.IsInFile);
        foreach (var index in FreeColumns().Where(index => isHeader || IsMadeUp(layout.Headers[index])))
        {
            if (HoldsIds(index))
            {
                Use("id", index);
                return;
            }
        }
    }

    private List<int> FreeColumns() =>
        [.. Enumerable.Range(0, layout.Headers.Length).Where(index => MayBeIndex(index) && !header.IsUsed(index))];

    private bool MayBeIndex(int index)
    {
        var text = layout.Headers[index];
        var isBlankAtStart = index == 0 && text.Length == 0 && layout.HeaderLine != Layout.NoHeader;
        return isBlankAtStart || text == "index" || IsMadeUp(text);
    }

    private bool HoldsIds(int index)
    {
        var cells = header.CellsUnder(index);
        var dates = header.CellsUnder(layout["date"]?.Index ?? Column.NotInFile);
        var areNames = cells.TrueForAll(cell => cell.Any(char.IsLetter) && DateText.Parse(cell) is null);
        return cells.Count > 0 && areNames && cells.Zip(dates).Distinct().Count() == cells.Count;
    }

    private void Use(string name, int index)
    {
        header.Use(name, index);
        layout.Assumptions.Add(
            $"the column '{layout.Columns[name].Source}' was taken for the {name}, going by its cells."
        );
    }

    [GeneratedRegex("^(__index_level_[0-9]+__|__null_dask_index__|Unnamed: [0-9]+|level_[0-9]+)$")]
    private static partial Regex MadeUpHeader();
}
