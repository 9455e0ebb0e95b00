using System.Runtime.CompilerServices;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Market.Tables;

/// <summary>
/// The closes that one file gives under one identifier, in the file's order. Getting fresh memory is the dearest part
/// of reading them. So line numbers take none while they rise in equal steps, and dates take none while they are those
/// of another column, called the leader.
/// </summary>
/// <param name="currency">The currency of the closes, or null if the file does not say.</param>
public sealed class PriceColumn(string id, string? currency, string file, int capacity = 4)
{
    private const int LeastRowsToPin = 2000;

    /// <summary>A full column grows by half, and by this many rows more.</summary>
    private const int ExtraRows = 4;

    private double[] closes = Allocate<double>(capacity);
    private double[]? volumes;

    /// <summary>The column's own dates. They are unused while there is a <see cref="leader"/>.</summary>
    private DateOnly[] dates = [];

    /// <summary>A column that has its own dates, and whose first ones are all of this one's.</summary>
    private PriceColumn? leader;

    /// <summary>
    /// The line number of each row. It is null while they all follow from the first line and the step.
    /// </summary>
    private int[]? lines;

    private int firstLine;
    private int lineStep;
    private DateOnly lastDate;

    /// <summary>
    /// True once a range has been added. A leader is looked for only at the first range, and only among columns that
    /// have had theirs. So no leader ever gives up its dates.
    /// </summary>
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
            closes = Resized(closes, value);
            volumes = volumes is null ? null : Resized(volumes, value);
            lines = lines is null ? null : Resized(lines, value);
            dates = dates.Length == 0 ? dates : Resized(dates, value);
        }
    }

    internal bool HasVolumes => volumes is not null;

    /// <summary>
    /// True if the dates rise and every close is above zero, so that the rows can be used as they stand.
    /// </summary>
    internal bool IsTidy { get; private set; } = true;

    private DateOnly[] Dates => (leader ?? this).dates;

    public PriceRow this[int row] => new(Dates[row], closes[row], Volume(row), Line(row));

    public void Add(PriceRow row)
    {
        MakeRoom(rows: 1, withVolumes: row.Volume is not null);
        IsTidy &= row.Close > 0 && (Count == 0 || row.Date > lastDate);
        OwnDates()[Count] = row.Date;
        lastDate = row.Date;
        closes[Count] = row.Close;
        volumes?[Count] = row.Volume ?? double.NaN;
        SetLine(Count, row.Line);
        Count++;
    }

    /// <summary>Appends many rows at once.</summary>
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
        var withVolumes = HasAnyNumber(newVolumes);
        MakeRoom(newDates.Length, withVolumes);
        AppendDates(newDates, neighbour);
        newCloses.CopyTo(closes.AsSpan(Count));
        if (withVolumes)
        {
            newVolumes.CopyTo(volumes.AsSpan(Count));
        }
        else
        {
            volumes?.AsSpan(Count, newDates.Length).Fill(double.NaN);
        }

        // The loop runs for every close of a file, so it works on locals and not on fields.
        var isTidy = IsTidy;
        var firstRow = Count;
        var lastDay = Count == 0 ? -1 : lastDate.DayNumber;
        for (var row = 0; row < newDates.Length; row++)
        {
            isTidy &= newCloses[row] > 0 && newDates[row].DayNumber > lastDay;
            lastDay = newDates[row].DayNumber;
            SetLine(firstRow + row, newLines[row] + linesBefore);
        }

        IsTidy = isTidy;
        lastDate = newDates.IsEmpty ? lastDate : newDates[^1];
        Count += newDates.Length;
    }

    /// <summary>
    /// The rows as a history that shares this column's memory. Rows are only ever appended, so the history stays as it
    /// is.
    /// </summary>
    internal PriceHistory AsHistory() => new(Dates, closes, volumes, Count);

    internal Origin OriginOf(PriceRow row) => new(File, row.Line);

    /// <summary>
    /// Makes an array, pinned if it is long. Long columns are most of a market's memory and live as long as it does.
    /// Pinning spares the garbage collector copying each from generation to generation.
    /// </summary>
    private static T[] Allocate<T>(int size)
        where T : unmanaged => GC.AllocateUninitializedArray<T>(size, pinned: size >= LeastRowsToPin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasAnyNumber(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Stores the dates of a range, unless the leader goes on with the very same ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendDates(ReadOnlySpan<DateOnly> newDates, PriceColumn? neighbour)
    {
        var candidate = neighbour?.leader ?? neighbour;
        if (!hasRanges && candidate is not null && CanFollow(candidate))
        {
            leader = candidate;
            dates = [];
        }

        hasRanges = true;
        var leaderHasThem =
            leader is not null
            && leader.dates.AsSpan(Count, leader.Count - Count).DayNumbers().StartsWith(newDates.DayNumbers());
        if (!leaderHasThem)
        {
            newDates.CopyTo(OwnDates().AsSpan(Count));
        }
    }

    private bool CanFollow(PriceColumn other) =>
        other.hasRanges
        && other.Count > Count
        && other.dates.DayNumbers().StartsWith(dates.AsSpan(0, Count).DayNumbers());

    private double? Volume(int row) => volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row];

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

    /// <summary>
    /// Takes a line number that the step does not give. The first two rows set the step. After them, every row has to
    /// store its own number.
    /// </summary>
    private void BreakStep(int row, int line)
    {
        if (row == 0)
        {
            firstLine = line;
            lineStep = 0;
            return;
        }

        if (row == 1)
        {
            lineStep = line - firstLine;
            return;
        }

        var ownLines = Allocate<int>(Capacity);
        for (var earlier = 0; earlier < row; earlier++)
        {
            ownLines[earlier] = Line(earlier);
        }

        ownLines[row] = line;
        lines = ownLines;
    }

    /// <summary>
    /// The dates, ready to be written to. A column that had a leader takes a copy, and stops following it.
    /// </summary>
    private DateOnly[] OwnDates()
    {
        if (leader is not null || dates.Length == 0)
        {
            dates = Resized(Dates, Capacity);
            leader = null;
        }

        return dates;
    }

    private void MakeRoom(int rows, bool withVolumes)
    {
        if (Count + rows > Capacity)
        {
            Capacity = Math.Max(Count + rows, Count + (Count / 2) + ExtraRows);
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
