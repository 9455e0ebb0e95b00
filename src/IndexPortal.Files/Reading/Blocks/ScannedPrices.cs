using System.Runtime.CompilerServices;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Where one security's rows lie in the <see cref="ScannedPrices"/> of a block.</summary>
internal readonly record struct PriceRun(string Id, string? Currency, int Start, int Count);

/// <summary>Gives the id and currency in two numbered cells, or null if the id cannot be used.</summary>
internal delegate (string Id, string? Currency)? NameSecurity(int idCell, int currencyCell);

/// <summary>
/// The closes of one block. They are added in the file's order and then grouped by security, so that each security's
/// column can take its share in one copy. Ids and currencies are held as their numbers in a <see cref="CellTable"/>.
/// </summary>
internal sealed class ScannedPrices
{
    /// <summary>New arrays are an eighth too large, so that they still fit a block with a few more rows.</summary>
    private const int HeadroomDivisor = 8;

    private readonly HashSet<string> idsWithRun = [];

    /// <summary>The rows in the file's order.</summary>
    private Row[] rows = [];

    // The same rows, grouped by security.
    private DateOnly[] dates = [];
    private double[] closes = [];
    private double[] volumes = [];
    private int[] lines = [];

    private bool hasVolumes;

    public int Count { get; private set; }

    /// <summary>A run for each security, in the order in which the block first names them.</summary>
    public List<PriceRun> Runs { get; } = [];

    /// <summary>Forgets the last block's rows, and makes room for the next one's.</summary>
    public void Clear(int mostRows, bool withVolumes)
    {
        if (rows.Length < mostRows)
        {
            var size = mostRows + (mostRows / HeadroomDivisor);
            rows = new Row[size];
            dates = new DateOnly[size];
            closes = new double[size];
            volumes = new double[withVolumes ? size : 0];
            lines = new int[size];
        }

        Count = 0;
        hasVolumes = withVolumes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int id, int currency, DateOnly date, double close, double volume, int line)
    {
        rows[Count] = new Row(id, currency, date, line, close, volume);
        Count++;
    }

    /// <summary>
    /// Groups the rows by security with a counting sort, which keeps each security's rows in the file's order. Returns
    /// false if an id cannot be used. It also returns false if a security comes in two currencies or two spellings
    /// (with and without quotes, say), since its rows would then end up out of order.
    /// </summary>
    /// <param name="idCells">The number of different cells in the id column.</param>
    public bool Group(int idCells, NameSecurity name)
    {
        var tallies = new Tally[idCells];
        var idsInOrder = new List<int>();
        if (!TryCountRows(tallies, idsInOrder) || !TryLayOutRuns(tallies, idsInOrder, name))
        {
            return false;
        }

        MoveRowsToRuns(tallies);
        return true;
    }

    /// <summary>Appends a run to its security's column.</summary>
    /// <param name="linesBefore">The number of the file's lines before this block.</param>
    /// <param name="neighbour">The column that was filled just before, which often has the same dates.</param>
    public void CopyTo(PriceColumn column, PriceRun run, int linesBefore, PriceColumn? neighbour) =>
        column.AddRange(
            dates.AsSpan(run.Start, run.Count),
            closes.AsSpan(run.Start, run.Count),
            hasVolumes ? volumes.AsSpan(run.Start, run.Count) : [],
            lines.AsSpan(run.Start, run.Count),
            linesBefore,
            neighbour
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCountRows(Tally[] tallies, List<int> idsInOrder)
    {
        foreach (ref readonly var row in rows.AsSpan(0, Count))
        {
            ref var tally = ref tallies[row.Id];
            if (tally.RowCount == 0)
            {
                tally.Currency = row.Currency;
                idsInOrder.Add(row.Id);
            }
            else if (tally.Currency != row.Currency)
            {
                return false;
            }

            tally.RowCount++;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLayOutRuns(Tally[] tallies, List<int> idsInOrder, NameSecurity name)
    {
        Runs.Clear();
        idsWithRun.Clear();
        var start = 0;
        foreach (var id in idsInOrder)
        {
            ref var tally = ref tallies[id];
            if (name(id, tally.Currency) is not { } security || !idsWithRun.Add(security.Id))
            {
                return false;
            }

            Runs.Add(new PriceRun(security.Id, security.Currency, start, tally.RowCount));
            tally.NextPlace = start;
            start += tally.RowCount;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveRowsToRuns(Tally[] tallies)
    {
        foreach (ref readonly var row in rows.AsSpan(0, Count))
        {
            ref var tally = ref tallies[row.Id];
            var place = tally.NextPlace;
            tally.NextPlace++;
            dates[place] = row.Date;
            closes[place] = row.Close;
            lines[place] = row.Line;
            if (hasVolumes)
            {
                volumes[place] = row.Volume;
            }
        }
    }

    /// <summary>One scanned row.</summary>
    /// <param name="Line">The line within the block, counted from 1.</param>
    /// <param name="Volume">NaN if the row has none.</param>
    private readonly record struct Row(int Id, int Currency, DateOnly Date, int Line, double Close, double Volume);

    /// <summary>What the counting sort keeps for one security.</summary>
    private struct Tally
    {
        public int RowCount;
        public int Currency;

        /// <summary>Where its next row goes in the grouped arrays.</summary>
        public int NextPlace;
    }
}
