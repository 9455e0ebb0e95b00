using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// A grid's rows in memory, from which each of its blocks is read as a grid of its own. Going through the file again
/// for each of hundreds of blocks would take too long.
/// </summary>
/// <param name="width">The number of cells in the header.</param>
internal sealed class HeldGrid(Grid grid, int width)
{
    private const int MostMillionCells = 10;
    private const long MostCells = MostMillionCells * 1_000_000L;
    private const long MostCharacters = 20 * MostCells;

    private List<Row>? held;
    private bool endsMidLine;
    private int dayNumberOffset;

    /// <summary>
    /// The grid of one block. It has no encoding, since its rows cannot be scanned from the file's bytes.
    /// </summary>
    public Grid Of(BlockColumns block) => grid with { Open = () => Open(block), Encoding = null };

    private BlockView Open(BlockColumns block)
    {
        held ??= ReadAll();
        return new BlockView(held, block, endsMidLine) { DayNumberOffset = dayNumberOffset };
    }

    private List<Row> ReadAll()
    {
        var all = new List<Row>();
        var cellCount = 0L;
        var characters = 0L;
        using var rows = grid.Open();
        while (rows.Next())
        {
            var cells = Enumerable.Range(0, rows.Count).Select(column => rows[column].ToString()).ToArray();
            cellCount += Math.Max(width, cells.Length);
            characters += cells.Sum(cell => (long)cell.Length);
            if (cellCount > MostCells || characters > MostCharacters)
            {
                throw new BadFileException(
                    $"its blocks side by side hold more than the limit of {MostMillionCells} million cells "
                        + "or 200 million characters. Split it into several files.",
                    rows.Line
                );
            }

            all.Add(Hold(rows, cells));
        }

        endsMidLine = rows.EndsMidLine;
        dayNumberOffset = rows.DayNumberOffset;
        return all;
    }

    private static Row Hold(Rows rows, string[] cells)
    {
        var columns = Enumerable.Range(0, cells.Length);
        var showsMoney = columns.Any(column => rows.ShownCurrency(column) is not null);
        string?[]? currencies = showsMoney ? [.. columns.Select(rows.ShownCurrency)] : null;
        return new Row(rows.Line, cells, [.. columns.Select(rows.IsNumber)], currencies);
    }

    /// <param name="Currencies">What each cell's format shows; null if none shows a currency.</param>
    private sealed record Row(int Line, string[] Cells, bool[] AreNumbers, string?[]? Currencies);

    private sealed class BlockView(List<Row> rows, BlockColumns block, bool endsMidLine) : Rows
    {
        private int next;
        private string[] cells = [];
        private bool[] areNumbers = [];
        private string?[] currencies = [];

        public override int Count => cells.Length;

        public override bool EndsMidLine => endsMidLine && block.IsLast;

        public override ReadOnlySpan<char> this[int column] => column < cells.Length ? cells[column] : "";

        public override bool IsNumber(int column) => column < areNumbers.Length && areNumbers[column];

        public override string? ShownCurrency(int column) => currencies.ElementAtOrDefault(column);

        public override bool Next()
        {
            if (next == rows.Count)
            {
                return false;
            }

            var row = rows[next];
            next++;
            Line = row.Line;
            cells = block.Cut(row.Cells);
            areNumbers = block.Cut(row.AreNumbers);
            currencies = row.Currencies is null ? [] : block.Cut(row.Currencies);
            return true;
        }

        public override void Dispose()
        {
            // The rows belong to the held grid.
        }
    }
}
