using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Reads a block of prices straight from its bytes, provided that every row is plain. It shares nothing, so several can work at once.</summary>
internal sealed class PriceScanner
{
    private readonly CellTable dateCells = new();
    private readonly CellTable currencyCells = new();
    private readonly CellTable idCells = new();
    private readonly List<string?> ids = [];
    private readonly List<(bool IsPlain, string? Code)> currencies = [];

    /// <summary>By the number of the cell; the default for one that has not been read as a date.</summary>
    private DateOnly[] dates = [];

    public Block Block { get; } = new();

    public ScannedPrices Prices { get; } = new();

    /// <summary>False if any row needs a closer look. The block must have been surveyed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Scan(PriceShape shape)
    {
        if (Block.EndsMidLine || shape.Width > Limits.CellCharacters)
        {
            return false;
        }

        Prices.Clear(Block.LineBreaks, shape.Volume >= 0);
        var (bytes, length, width) = (Block.Bytes, Block.Length, shape.Width);
        var (delimiters, lineBreaks) = (Vector256.Create((byte)shape.Delimiter), Vector256.Create((byte)'\n'));

        // Cell n lies between edges n and n + 1.
        var edges = new int[width + 1];
        var (cells, line) = (0, 0);
        edges[0] = -1;
        for (var start = 0; start < length; start += Vector256<byte>.Count)
        {
            var window = Vector256.Create<byte>(bytes.AsSpan(start, Vector256<byte>.Count));
            for (
                var found = (
                    Vector256.Equals(window, delimiters) | Vector256.Equals(window, lineBreaks)
                ).ExtractMostSignificantBits();
                found != 0;
                found &= found - 1
            )
            {
                var at = start + BitOperations.TrailingZeroCount(found);
                if (at >= length)
                {
                    break;
                }

                var endsLine = bytes[at] == '\n';
                var end = endsLine && at > 0 && bytes[at - 1] == '\r' ? at - 1 : at;
                if (cells < width)
                {
                    edges[cells + 1] = end;
                }
                else if (end != edges[width] + 1 + cells - width)
                {
                    // Only empty cells may follow the header's last.
                    return false;
                }

                cells++;
                if (endsLine)
                {
                    if (cells < width || at - edges[0] > Limits.CellCharacters || !TryRow(bytes, edges, shape, ++line))
                    {
                        return false;
                    }

                    (edges[0], cells) = (at, 0);
                }
            }
        }

        return Prices.Group(idCells.Count, Name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Cell(byte[] bytes, int[] edges, int column) =>
        new(bytes, edges[column] + 1, edges[column + 1] - edges[column] - 1);

    private static bool AreWhole(byte[] bytes, int[] edges)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRow(byte[] bytes, int[] edges, PriceShape shape, int line)
    {
        if (Block.HasQuotes && !AreWhole(bytes, edges))
        {
            return false;
        }

        var date = dateCells.NumberOf(Cell(bytes, edges, shape.Date));
        var currency = shape.Currency < 0 ? 0 : currencyCells.NumberOf(Cell(bytes, edges, shape.Currency));
        if (
            ((date >= dates.Length || dates[date] == default) && !TryLearnDate(date, shape.Order))
            || (shape.Currency >= 0 && !Currency(currency).IsPlain)
            || !PlainCells.TryNumber(Cell(bytes, edges, shape.Close), shape.CloseMark, NumberRange.Any, out var close)
        )
        {
            return false;
        }

        if (double.IsNaN(close))
        {
            return true;
        }

        var volume = double.NaN;
        if (
            shape.Volume >= 0
            && !PlainCells.TryNumber(
                Cell(bytes, edges, shape.Volume),
                shape.VolumeMark,
                NumberRange.NotNegative,
                out volume
            )
        )
        {
            return false;
        }

        Prices.Add(idCells.NumberOf(Cell(bytes, edges, shape.Id)), currency, dates[date], close, volume, line);
        return true;
    }

    private bool TryLearnDate(int number, DateOrder? order)
    {
        if (number >= dates.Length)
        {
            Array.Resize(ref dates, 2 * number + 64);
        }

        dates[number] = PlainCells.Date(dateCells.Text(number), order).GetValueOrDefault();
        return dates[number] != default;
    }

    private (bool IsPlain, string? Code) Currency(int number)
    {
        while (currencies.Count <= number)
        {
            currencies.Add((PlainCells.TryCurrency(currencyCells.Text(currencies.Count), out var code), code));
        }

        return currencies[number];
    }

    /// <summary>Null for a spreadsheet's error in place of the id.</summary>
    private (string Id, string? Currency)? Name(int id, int currency)
    {
        while (ids.Count <= id)
        {
            ids.Add(idCells.Text(ids.Count) is var text && Marks.IsError(text) ? null : text.ToString());
        }

        return ids[id] is { } known ? (known, Currency(currency).Code) : null;
    }
}
