using System.Diagnostics.CodeAnalysis;

namespace IndexPortal.Engine.Market;

public readonly record struct Dated<T>(DateOnly Date, T Value);

/// <summary>Values in date order. The value "on" a day is the latest one dated on or before it.</summary>
public sealed class Timeline<T>
{
    private readonly Dated<T>[] entries;

    internal Timeline(IEnumerable<Dated<T>> entries)
    {
        this.entries = [.. entries];
        for (var index = 1; index < this.entries.Length; index++)
        {
            if (this.entries[index].Date < this.entries[index - 1].Date)
            {
                this.entries = [.. this.entries.OrderBy(entry => entry.Date)];
                break;
            }
        }
    }

    internal static Timeline<T> Empty { get; } = new([]);

    public IReadOnlyList<Dated<T>> Entries => entries;

    public bool TryOn(DateOnly date, [MaybeNullWhen(false)] out T value)
    {
        var index = IndexOn(date);
        value = index < 0 ? default : entries[index].Value;
        return index >= 0;
    }

    public Dated<T>? On(DateOnly date) => IndexOn(date) is var index and >= 0 ? entries[index] : null;

    /// <summary>The entries dated after the first day, through the second.</summary>
    internal ReadOnlySpan<Dated<T>> Between(DateOnly after, DateOnly through)
    {
        var first = IndexOn(after) + 1;
        return new(entries, first, Math.Max(0, IndexOn(through) + 1 - first));
    }

    internal ReadOnlySpan<Dated<T>> Through(DateOnly date) => new(entries, 0, IndexOn(date) + 1);

    private int IndexOn(DateOnly date)
    {
        var (low, high) = (0, entries.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = entries[middle].Date <= date ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }
}
