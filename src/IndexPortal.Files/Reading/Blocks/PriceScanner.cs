using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// Reads a block of prices straight from its bytes, provided that every row is plain. A scanner shares nothing with
/// others, so several can work at once. It remembers dates, ids and currencies from one block to the next.
/// </summary>
/// <remarks>
/// A row is described by its edges: the positions of the line break before it, and of the byte after each of its
/// cells. Cell n lies between edges n and n + 1.
/// </remarks>
internal sealed class PriceScanner
{
    /// <summary>The least room that is added when <see cref="dates"/> grows.</summary>
    private const int SpareDates = 64;

    /// <summary>The size of the shortest plain row: a day number, two delimiters and a line break.</summary>
    private const int LeastRowBytes = 8;

    private readonly CellTable dateCells = new();
    private readonly CellTable currencyCells = new();
    private readonly CellTable idCells = new();

    /// <summary>The id in each numbered cell; null for a spreadsheet's error.</summary>
    private readonly List<string?> ids = [];

    /// <summary>The currency in each numbered cell. The code is null for a cell without a value.</summary>
    private readonly List<(bool IsPlain, string? Code)> currencies = [];

    /// <summary>The date in each numbered cell; the default for a cell that has not been read as a date.</summary>
    private DateOnly[] dates = [];

    public Block Block { get; } = new();

    public ScannedPrices Prices { get; } = new();

    /// <summary>
    /// Reads <see cref="Block"/>, which must have been surveyed, into <see cref="Prices"/>. Returns false if any row
    /// needs a closer look.
    /// </summary>
    public bool Scan(PriceShape shape)
    {
        // Room is made for a row on each line, which would be wasted on a block of empty lines.
        var hasShortLines = Block.LineBreaks > Block.Length / LeastRowBytes;
        if (Block.EndsMidLine || hasShortLines || shape.Width > Limits.CellCharacters)
        {
            return false;
        }

        Prices.Clear(Block.LineBreaks, shape.HasVolume);
        return TryRows(Block.Bytes, Block.Length, shape) && Prices.Group(idCells.Count, Name);
    }

    /// <summary>A bit for each of the 32 bytes from the start, which is set if that byte ends a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FindCellEnds(byte[] bytes, int start, Vector256<byte> delimiters)
    {
        var window = Vector256.Create<byte>(bytes.AsSpan(start, Vector256<byte>.Count));
        var isDelimiter = Vector256.Equals(window, delimiters);
        var isLineBreak = Vector256.Equals(window, Vector256.Create((byte)'\n'));
        return (isDelimiter | isLineBreak).ExtractMostSignificantBits();
    }

    /// <summary>
    /// Notes where a cell ends. Returns false if it lies past the header's last cell and is not empty. If all such
    /// cells are empty, each ends one byte after the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEndCell(int[] edges, int width, int column, int end)
    {
        if (column < width)
        {
            edges[column + 1] = end;
            return true;
        }

        var spareCells = column - width + 1;
        return end == edges[width] + spareCells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Cell(byte[] bytes, int[] edges, int column) =>
        new(bytes, edges[column] + 1, edges[column + 1] - edges[column] - 1);

    private static bool AreCellsWhole(byte[] bytes, int[] edges)
    {
        for (var column = 0; column + 1 < edges.Length; column++)
        {
            if (!PlainCells.IsWhole(Cell(bytes, edges, column)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Cuts the text into cells and rows, and reads each row. This is the innermost loop of an import, so it stays
    /// one method, whose state fits in the processor's registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRows(byte[] bytes, int length, PriceShape shape)
    {
        var width = shape.Width;
        var delimiters = Vector256.Create((byte)shape.Delimiter);
        var cellsInRow = 0;
        var line = 0;

        // The first row starts as if a line break stood just before the text.
        var edges = new int[width + 1];
        edges[0] = -1;
        for (var start = 0; start < length; start += Vector256<byte>.Count)
        {
            // Each pass takes the lowest bit that is set. "ends &= ends - 1" then clears that bit.
            for (var ends = FindCellEnds(bytes, start, delimiters); ends != 0; ends &= ends - 1)
            {
                var at = start + BitOperations.TrailingZeroCount(ends);
                if (at >= length)
                {
                    // The last window reaches past the text, into bytes that are not this block's.
                    break;
                }

                var endsLine = bytes[at] == '\n';
                var cellEnd = endsLine && at > 0 && bytes[at - 1] == '\r' ? at - 1 : at;
                if (!TryEndCell(edges, width, cellsInRow, cellEnd))
                {
                    return false;
                }

                cellsInRow++;
                if (!endsLine)
                {
                    continue;
                }

                line++;
                var rowLength = at - edges[0];
                if (cellsInRow < width || rowLength > Limits.CellCharacters || !TryRow(bytes, edges, shape, line))
                {
                    return false;
                }

                edges[0] = at;
                cellsInRow = 0;
            }
        }

        return true;
    }

    /// <summary>Adds a row's close, if it has one. Returns false if the row is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRow(byte[] bytes, int[] edges, PriceShape shape, int line)
    {
        if (Block.HasQuotes && !AreCellsWhole(bytes, edges))
        {
            return false;
        }

        var date = dateCells.NumberOf(Cell(bytes, edges, shape.Date));
        var currency = shape.HasCurrency
            ? currencyCells.NumberOf(Cell(bytes, edges, shape.Currency))
            : CellTable.EmptyCell;
        if (!IsPlainDate(date, shape) || (shape.HasCurrency && !Currency(currency).IsPlain))
        {
            return false;
        }

        if (!PlainCells.TryNumber(Cell(bytes, edges, shape.Close), shape.CloseMark, NumberRange.Any, out var close))
        {
            return false;
        }

        // A row without a close is skipped, whatever its other cells hold.
        if (double.IsNaN(close))
        {
            return true;
        }

        var volume = double.NaN;
        if (shape.HasVolume)
        {
            var cell = Cell(bytes, edges, shape.Volume);
            if (!PlainCells.TryNumber(cell, shape.VolumeMark, NumberRange.NotNegative, out volume))
            {
                return false;
            }
        }

        var id = idCells.NumberOf(Cell(bytes, edges, shape.Id));
        Prices.Add(id, currency, dates[date], close, volume, line);
        return true;
    }

    /// <summary>Whether a numbered cell holds a plain date. If so, it is in <see cref="dates"/> afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainDate(int number, PriceShape shape)
    {
        var isKnown = number < dates.Length && dates[number] != default;
        return isKnown || TryLearnDate(number, shape);
    }

    private bool TryLearnDate(int number, PriceShape shape)
    {
        if (number >= dates.Length)
        {
            Array.Resize(ref dates, (2 * number) + SpareDates);
        }

        dates[number] = PlainCells.Date(dateCells.Text(number), shape.Order, shape.Days).GetValueOrDefault();
        return dates[number] != default;
    }

    private (bool IsPlain, string? Code) Currency(int number)
    {
        while (currencies.Count <= number)
        {
            var isPlain = PlainCells.TryCurrency(currencyCells.Text(currencies.Count), out var code);
            currencies.Add((isPlain, code));
        }

        return currencies[number];
    }

    /// <summary>The id and currency in two numbered cells, or null if the id is a spreadsheet's error.</summary>
    private (string Id, string? Currency)? Name(int idCell, int currencyCell)
    {
        while (ids.Count <= idCell)
        {
            var text = idCells.Text(ids.Count);
            ids.Add(Marks.IsError(text) ? null : text.ToString());
        }

        return ids[idCell] is { } id ? (id, Currency(currencyCell).Code) : null;
    }
}
