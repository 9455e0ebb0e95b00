using System.Runtime.CompilerServices;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>A block's rows for one security: where they lie in its <see cref="ScannedPrices"/>.</summary>
internal readonly record struct PriceRun(string Id, string? Currency, int Start, int Count);

/// <summary>The closes of one block, put together by security so that each column takes its share in one copy.</summary>
internal sealed class ScannedPrices
{
    private readonly HashSet<string> seen = [];
    private Row[] rows = [];
    private DateOnly[] dates = [];
    private double[] closes = [];
    private double[] volumes = [];
    private int[] lines = [];
    private bool hasVolumes;

    public int Count { get; private set; }

    /// <summary>In order of their first rows.</summary>
    public List<PriceRun> Runs { get; } = [];

    public void Clear(int mostRows, bool withVolumes)
    {
        if (rows.Length < mostRows)
        {
            var size = mostRows + (mostRows / 8);
            (rows, dates, closes, volumes, lines) = (
                new Row[size],
                new DateOnly[size],
                new double[size],
                new double[withVolumes ? size : 0],
                new int[size]
            );
        }

        (Count, hasVolumes) = (0, withVolumes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int id, int currency, DateOnly date, double close, double volume, int line) =>
        rows[Count++] = new Row(id, currency, date, line, close, volume);

    /// <summary>False if a security has no name, or comes in two currencies or spellings, whose rows would then be out of order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Group(int ids, Func<int, int, (string Id, string? Currency)?> name)
    {
        var (places, currencies, order) = (new int[ids], new int[ids], new List<int>());
        foreach (ref readonly var row in rows.AsSpan(0, Count))
        {
            if (places[row.Id]++ == 0)
            {
                currencies[row.Id] = row.Currency;
                order.Add(row.Id);
            }
            else if (currencies[row.Id] != row.Currency)
            {
                return false;
            }
        }

        Runs.Clear();
        seen.Clear();
        var start = 0;
        foreach (var id in order)
        {
            if (name(id, currencies[id]) is not { } named || !seen.Add(named.Id))
            {
                return false;
            }

            Runs.Add(new PriceRun(named.Id, named.Currency, start, places[id]));
            (places[id], start) = (start, start + places[id]);
        }

        foreach (ref readonly var row in rows.AsSpan(0, Count))
        {
            var place = places[row.Id]++;
            (dates[place], closes[place], lines[place]) = (row.Date, row.Close, row.Line);
            if (hasVolumes)
            {
                volumes[place] = row.Volume;
            }
        }

        return true;
    }

    public void CopyTo(PriceColumn column, PriceRun run, int linesBefore, PriceColumn? neighbour) =>
        column.AddRange(
            dates.AsSpan(run.Start, run.Count),
            closes.AsSpan(run.Start, run.Count),
            hasVolumes ? volumes.AsSpan(run.Start, run.Count) : [],
            lines.AsSpan(run.Start, run.Count),
            linesBefore,
            neighbour
        );

    /// <param name="Line">Within the block, from 1.</param>
    private readonly record struct Row(int Id, int Currency, DateOnly Date, int Line, double Close, double Volume);
}
