using System.Runtime.CompilerServices;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Market.Tables;

/// <summary>
/// The closes that one file gives under one identifier, in the file's order. Getting fresh memory is the dearest part of reading them,
/// so line numbers take none while they rise in equal steps, and dates none while they are those of another column.
/// </summary>
/// <param name="currency">Only if the file says which.</param>
public sealed class PriceColumn(string id, string? currency, string file, int capacity = 4)
{
    private const int LeastRowsToPin = 2000;

    private double[] closes = Allocate<double>(capacity);
    private double[]? volumes;

    /// <summary>Unused while there is a <see cref="leader"/>.</summary>
    private DateOnly[] dates = [];

    /// <summary>A column that has its own dates, and whose first ones are all of this one's.</summary>
    private PriceColumn? leader;

    /// <summary>Null while they go by <see cref="lineStep"/>.</summary>
    private int[]? lines;
    private int firstLine;
    private int lineStep;
    private DateOnly lastDate;

    /// <summary>A leader is looked for once, at the first range. No column follows one that has had none, so no leader ever gives up its dates.</summary>
    private bool hasRanges;

    public string Id { get; } = id;

    public string? Currency { get; } = currency;

    public string File { get; } = file;

    public int Count { get; private set; }

    /// <summary>The rows that it has room for.</summary>
    public int Capacity
    {
        get => closes.Length;
        set
        {
            (closes, volumes, lines) = (
                Resized(closes, value),
                volumes is null ? null : Resized(volumes, value),
                lines is null ? null : Resized(lines, value)
            );
            dates = dates.Length == 0 ? dates : Resized(dates, value);
        }
    }

    internal bool HasVolumes => volumes is not null;

    /// <summary>Dates rise and every close is above zero, so the rows can be used as they stand.</summary>
    internal bool IsTidy { get; private set; } = true;

    private DateOnly[] Dates => (leader ?? this).dates;

    public PriceRow this[int row] =>
        new(Dates[row], closes[row], volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row], Line(row));

    public void Add(PriceRow row)
    {
        MakeRoom(1, row.Volume is not null);
        IsTidy &= row.Close > 0 && (Count == 0 || row.Date > lastDate);
        OwnDates()[Count] = lastDate = row.Date;
        closes[Count] = row.Close;
        volumes?[Count] = row.Volume ?? double.NaN;
        SetLine(Count, row.Line);
        Count++;
    }

    /// <param name="newVolumes">NaN for a row without one; empty if no row has one.</param>
    /// <param name="linesBefore">Added to each line number.</param>
    /// <param name="neighbour">A column that may well have the same dates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRange(
        ReadOnlySpan<DateOnly> newDates,
        ReadOnlySpan<double> newCloses,
        ReadOnlySpan<double> newVolumes,
        ReadOnlySpan<int> newLines,
        int linesBefore,
        PriceColumn? neighbour
    )
    {
        var withVolumes = false;
        for (var row = 0; row < newVolumes.Length && !withVolumes; row++)
        {
            withVolumes = !double.IsNaN(newVolumes[row]);
        }

        MakeRoom(newDates.Length, withVolumes);
        if (
            !hasRanges
            && (neighbour?.leader ?? neighbour) is { hasRanges: true } other
            && other.Count > Count
            && other.dates.DayNumbers().StartsWith(dates.AsSpan(0, Count).DayNumbers())
        )
        {
            (leader, dates) = (other, []);
        }

        hasRanges = true;
        if (
            leader is null
            || !leader.dates.AsSpan(Count, leader.Count - Count).DayNumbers().StartsWith(newDates.DayNumbers())
        )
        {
            newDates.CopyTo(OwnDates().AsSpan(Count));
        }

        newCloses.CopyTo(closes.AsSpan(Count));
        if (withVolumes)
        {
            newVolumes.CopyTo(volumes.AsSpan(Count));
        }
        else
        {
            volumes?.AsSpan(Count, newDates.Length).Fill(double.NaN);
        }

        var (tidy, last, count) = (IsTidy, Count == 0 ? -1 : lastDate.DayNumber, Count);
        for (var row = 0; row < newDates.Length; row++)
        {
            tidy &= newCloses[row] > 0 && newDates[row].DayNumber > last;
            last = newDates[row].DayNumber;
            SetLine(count++, newLines[row] + linesBefore);
        }

        (IsTidy, lastDate, Count) = (tidy, newDates.IsEmpty ? lastDate : newDates[^1], count);
    }

    /// <summary>Shares this column's memory. Rows are only ever appended, so the history stays as it is.</summary>
    internal PriceHistory AsHistory() => new(Dates, closes, volumes, Count);

    /// <summary>Long columns are most of a market's memory and live as long as it does. Pinned, they spare the collector copying each from generation to generation.</summary>
    private static T[] Allocate<T>(int size)
        where T : unmanaged => GC.AllocateUninitializedArray<T>(size, pinned: size >= LeastRowsToPin);

    private int Line(int row) => lines?[row] ?? firstLine + (row * lineStep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLine(int row, int line)
    {
        if (lines is not null)
        {
            lines[row] = line;
        }
        else if (line != firstLine + (row * lineStep))
        {
            BreakStep(row, line);
        }
    }

    private void BreakStep(int row, int line)
    {
        if (row < 2)
        {
            (firstLine, lineStep) = row == 0 ? (line, 0) : (firstLine, line - firstLine);
            return;
        }

        var own = Allocate<int>(Capacity);
        for (var earlier = 0; earlier < row; earlier++)
        {
            own[earlier] = Line(earlier);
        }

        (own[row], lines) = (line, own);
    }

    private DateOnly[] OwnDates()
    {
        if (leader is not null || dates.Length == 0)
        {
            (dates, leader) = (Resized(Dates, Capacity), null);
        }

        return dates;
    }

    private void MakeRoom(int rows, bool withVolumes)
    {
        if (Count + rows > Capacity)
        {
            Capacity = Math.Max(Count + rows, Count + (Count / 2) + 4);
        }

        if (withVolumes && volumes is null)
        {
            volumes = Allocate<double>(Capacity);
            volumes.AsSpan(0, Count).Fill(double.NaN);
        }
    }

    private T[] Resized<T>(T[] values, int size)
        where T : unmanaged
    {
        var resized = Allocate<T>(size);
        values.AsSpan(0, Count).CopyTo(resized);
        return resized;
    }
}

public readonly record struct PriceRow(DateOnly Date, double Close, double? Volume, int Line);
