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

    internal bool HasVolumes => volumes is not null;

    /// <summary>Dates rise and every close is above zero, so the rows can be used as they stand.</summary>
    internal bool IsTidy { get; private set; } = true;

    public PriceRow this[int row] => new(dates[row], closes[row], volumes is null || double.IsNaN(volumes[row]) ? null : volumes[row], lines[row]);

    public void Add(PriceRow row)
    {
        if (Count == dates.Length)
        {
            Grow();
        }

        if (row.Volume is not null && volumes is null)
        {
            volumes = new double[dates.Length];
            volumes.AsSpan(0, Count).Fill(double.NaN);
        }

        IsTidy &= row.Close > 0 && (Count == 0 || row.Date > dates[Count - 1]);
        (dates[Count], closes[Count], lines[Count]) = (row.Date, row.Close, row.Line);
        volumes?[Count] = row.Volume ?? double.NaN;
        Count++;
    }

    /// <summary>Shares this column's memory. Rows are only ever appended, so the history stays as it is.</summary>
    internal PriceHistory AsHistory() => new(dates, closes, volumes, Count);

    private void Grow()
    {
        var size = Count + (Count / 2) + 4;
        Array.Resize(ref dates, size);
        Array.Resize(ref closes, size);
        Array.Resize(ref lines, size);
        if (volumes is not null)
        {
            Array.Resize(ref volumes, size);
        }
    }
}

public readonly record struct PriceRow(DateOnly Date, double Close, double? Volume, int Line);
