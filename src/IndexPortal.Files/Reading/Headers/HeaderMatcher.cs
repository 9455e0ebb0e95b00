using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>Finds a table's header among a grid's first rows, by trying to match each row's columns.</summary>
internal sealed class HeaderMatcher(TableSchema schema, Mapping mapping, string file)
{
    private const int CountryCodeLetters = 2;

    /// <summary>
    /// The layout under the first row that will do as the header. If none will, it is the layout that comes nearest,
    /// with its <see cref="Layout.Fault"/>. It is null for an empty grid.
    /// </summary>
    public Layout? Find(Grid grid)
    {
        var top = TopRows(grid);
        if (mapping.HeaderLine == Layout.NoHeader)
        {
            return top.Count == 0 ? null : MatchWithoutHeader(grid, top[0].Cells);
        }

        var mayBeStacked = schema.Kind == TableKind.Prices && StackedHeader.IsLeftOpenBy(mapping);
        return mayBeStacked && StackedHeader.In(top) is { } stacked
            ? stacked.LayoutOf(grid, mapping, file)
            : FindInOneRow(grid, top);
    }

    private Layout? FindInOneRow(Grid grid, List<TopRow> top)
    {
        var candidates = Candidates(grid, top);
        var found = candidates.Find(IsLongHeader) ?? candidates.Find(layout => layout.Fault is null);
        if (found is not null && mapping.HeaderLine is null)
        {
            CheckNoDataAbove(found, top);
            if (found.Fault is not null)
            {
                return found;
            }
        }

        found ??= candidates.MaxBy(HeaderMerit.Of);
        if (found is not null)
        {
            TestAgainstData(found, top);
        }

        return found;
    }

    /// <summary>
    /// Whether a layout is sound and has a row for each value. A title such as "Date, Monday" would pass for a wide
    /// header, so a long one is preferred even if it is further down.
    /// </summary>
    private static bool IsLongHeader(Layout layout) => layout.Fault is null && layout.Wide is null;

    /// <summary>The rows in which the header may be, without the empty ones.</summary>
    public static List<TopRow> TopRows(Grid grid)
    {
        var top = new List<TopRow>();
        using var rows = grid.Open();
        try
        {
            while (rows.Line <= Limits.TitleRows && rows.Next())
            {
                top.Add(new TopRow(rows.Line, rows.Cells()));
            }
        }
        catch (BadFileException)
            when (top.Count > 1 && grid.Delimiter is not null && top.Exists(row => row.Cells.Length > 1))
        {
            // The delimiter may be right and a later row wrong. Reading the rows meets the fault again.
        }

        return top.FindAll(row => row.Cells.Any(cell => cell.Length > 0));
    }

    private static bool HasValueIn(Column column, Layout layout, string[] cells)
    {
        var cell = cells.ElementAtOrDefault(column.Index);
        if (string.IsNullOrEmpty(cell) || cell.EndsWith(':'))
        {
            return false;
        }

        if (column.IsDate)
        {
            return DateText.Parse(cell) is not null;
        }

        if (column.IsNumeric)
        {
            return NumberText.IsNumberOrPercentage(cell);
        }

        if (column.Name == "currency")
        {
            // A title can name a currency too, as in "Currency, EUR".
            var isTitle = cells.Length < layout.Headers.Length || TableSchema.Key(cells[0]) == "CURRENCY";
            return Currencies.Parse(cell) is not null && !isTitle;
        }

        return column.Name != "country" || cell.Length == CountryCodeLetters;
    }

    private Layout MatchWithoutHeader(Grid grid, string[] firstRow)
    {
        var layout = new Layout(grid, Layout.NoHeader, Array.ConvertAll(firstRow, _ => ""));
        return Match(layout, titles: [], below: [firstRow]);
    }

    /// <summary>The layout under each row that may be the header, as far as the first long one.</summary>
    private List<Layout> Candidates(Grid grid, List<TopRow> top)
    {
        var candidates = new List<Layout>();
        foreach (var (index, row) in top.Index())
        {
            if (mapping.HeaderLine is not null && mapping.HeaderLine != row.Line)
            {
                continue;
            }

            var titles = top.Take(index).SelectMany(above => above.Cells).ToArray();
            var below = top.Skip(index + 1).Select(under => under.Cells).ToList();
            var layout = Match(new Layout(grid, row.Line, HeadersOf(row.Cells, below)), titles, below);
            candidates.Add(layout);
            if (IsLongHeader(layout))
            {
                break;
            }
        }

        return candidates;
    }

    /// <summary>
    /// A row's cells as headers. R numbers the rows in a first column without leaving a place for it in the header, so
    /// one is made. A mapping that counts columns has already allowed for that.
    /// </summary>
    private string[] HeadersOf(string[] cells, List<string[]> below)
    {
        var areAllLonger = below.TrueForAll(row => row.Length == cells.Length + 1 && row[^1].Length > 0);
        var areNumbered = areAllLonger && FrameIndex.AreRowNumbers(below.ConvertAll(row => row[0]));
        return areNumbered && !mapping.Positions.Any() && mapping.ExtraCells is null ? ["", .. cells] : cells;
    }

    /// <summary>Tests what the header alone suggests against the rows under it, and notes what is assumed.</summary>
    private void TestAgainstData(Layout layout, List<TopRow> top)
    {
        var asides = new Asides(layout, schema);
        var below = top.Where(row => row.Line > layout.HeaderLine).Select(row => row.Cells);
        var data = layout.Fault is null ? below.Where(cells => asides.KindOf(cells) == RowKind.Data).ToList() : [];
        if (layout.Fault is null)
        {
            var unheaded = new UnheadedCells(layout, data);
            if (mapping.ExtraCells is null)
            {
                unheaded.AllowLastCell();
            }

            unheaded.NameUnreadColumns();
            unheaded.SetOtherBlocksApart();
        }

        new SideBySide(layout, top, schema, mapping, file).Split();
        new Captions(layout, schema, mapping, file).Note(top);
        var isGuessedWide = layout.Wide is not null && mapping.Wide is null && schema.Kind == TableKind.Prices;
        if (isGuessedWide && layout.Fault is null && layout.Blocks.Count == 0)
        {
            new WideGuess(layout, data, file).Test();
        }
    }

    private Layout Match(Layout layout, string[] titles, List<string[]> below)
    {
        var header = new HeaderRow(layout, schema, mapping, below);
        new ColumnMatcher(header, schema, mapping, file).Match(titles);
        return layout;
    }

    /// <summary>Rows above the header are not read, so a layout is faulty if one of them looks like data.</summary>
    private void CheckNoDataAbove(Layout layout, List<TopRow> top)
    {
        if (top.Find(row => row.Line < layout.HeaderLine && IsData(layout, row.Cells)) is { } above)
        {
            layout.Fault =
                $"the header is here, and line {above.Line} above it looks like data. Move the header to the top, "
                + "or give 'header_line' in a mapping to pass over the lines before it.";
        }
    }

    /// <summary>Whether a row has every column that the table needs, each with the right kind of value.</summary>
    private bool IsData(Layout layout, string[] cells)
    {
        var needed = schema
            .RequiredNames.Select(name => layout[name])
            .OfType<Column>()
            .Where(column => column.IsInFile)
            .ToList();
        var canBeToldFromText = needed.Exists(column => column.IsDate || column.IsNumeric || column.Name == "currency");
        if (!canBeToldFromText)
        {
            return false;
        }

        if (layout.Wide is not null && !layout.Extras.Exists(HasNumber))
        {
            return false;
        }

        return needed.TrueForAll(column => HasValueIn(column, layout, cells));

        bool HasNumber(Column column) => NumberText.Parse(cells.ElementAtOrDefault(column.Index)) is not null;
    }
}
