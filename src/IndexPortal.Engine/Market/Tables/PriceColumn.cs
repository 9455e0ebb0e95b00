using System.Runtime.CompilerServices;

namespace IndexPortal.Engine.Market.Tables;

/// <summary>The closes that one file gives under one identifier, in the file's order.</summary>
/// <param name="currency">Only if the file says which.</param>
public sealed class PriceColumn(string id, string? currency, string file, int capacity = 4)
{
    private DateOnly[] dates = new DateOnly[capacity];
    private double[] closes = new double[capacity];
    private int[] lines = new int[capacity];
    private double[]? volumes;

    public string Id { get; } = id;

    public string? Currency { get; } = currency;

    public string File { get; } = file;

    public int Count { get; private set; }

    /// <summary>The rows that it has room for.</summary>
    public int Capacity
    {
        get => dates.Length;
        set => (dates, closes, lines, volumes) = (Resized(dates, value), Resized(closes, value), Resized(lines, value), volumes is null ? null : Resized(volumes, value));
    }

    internal bool HasVolumes => volumes is not null;

    /// <summary>Dates rise and every close is above zero, so the rows can be used as they stand.</summary>
    internal bool IsTidy { get; private set; } = true;

    public PriceRow this[int row] => new(dates[row], closes[row], volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row], lines[row]);

    public void Add(PriceRow row)
    {
        MakeRoom(1, row.Volume is not null);
        IsTidy &= row.Close > 0 && (Count == 0 || row.Date > dates[Count - 1]);
        (dates[Count], closes[Count], lines[Count]) = (row.Date, row.Close, row.Line);
        volumes?[Count] = row.Volume ?? double.NaN;
        Count++;
    }

    /// <param name="newVolumes">NaN for a row without one; empty if no row has one.</param>
    /// <param name="linesBefore">Added to each line number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRange(ReadOnlySpan<DateOnly> newDates, ReadOnlySpan<double> newCloses, ReadOnlySpan<double> newVolumes, ReadOnlySpan<int> newLines, int linesBefore)
    {
        var withVolumes = false;
        for (var row = 0; row < newVolumes.Length && !withVolumes; row++)
        {
            withVolumes = !double.IsNaN(newVolumes[row]);
        }

        MakeRoom(newDates.Length, withVolumes);
        var (tidy, last, at) = (IsTidy, Count == 0 ? -1 : dates[Count - 1].DayNumber, Count);
        for (var row = 0; row < newDates.Length; row++, at++)
        {
            tidy &= newCloses[row] > 0 && newDates[row].DayNumber > last;
            (dates[at], closes[at], lines[at], last) = (newDates[row], newCloses[row], newLines[row] + linesBefore, newDates[row].DayNumber);
            volumes?[at] = withVolumes ? newVolumes[row] : double.NaN;
        }

        (IsTidy, Count) = (tidy, at);
    }

    /// <summary>Shares this column's memory. Rows are only ever appended, so the history stays as it is.</summary>
    internal PriceHistory AsHistory() => new(dates, closes, volumes, Count);

    private void MakeRoom(int rows, bool withVolumes)
    {
        if (Count + rows > dates.Length)
        {
            Capacity = Math.Max(Count + rows, Count + (Count / 2) + 4);
        }

        if (withVolumes && volumes is null)
        {
            volumes = new double[dates.Length];
            volumes.AsSpan(0, Count).Fill(double.NaN);
        }
    }

    private T[] Resized<T>(T[] values, int size)
    {
        var resized = new T[size];
        values.AsSpan(0, Count).CopyTo(resized);
        return resized;
    }
}

public readonly record struct PriceRow(DateOnly Date, double Close, double? Volume, int Line);
