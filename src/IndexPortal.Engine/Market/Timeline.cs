using System.Diagnostics.CodeAnalysis;

namespace IndexPortal.Engine.Market;

/// <summary>Values in date order. The value "on" a day is the latest one dated on or before it.</summary>
public sealed class Timeline<T>
{
    private readonly Dated<T>[] entries;

    /// <summary>Takes entries in any order. Those of one date keep the order that they come in.</summary>
    internal Timeline(IEnumerable<Dated<T>> entries)
    {
        Dated<T>[] given = [.. entries];
        this.entries = IsInOrder(given) ? given : [.. given.OrderBy(entry => entry.Date)];
    }

    internal static Timeline<T> Empty { get; } = new([]);

    public IReadOnlyList<Dated<T>> Entries => entries;

    public bool TryOn(DateOnly date, [MaybeNullWhen(false)] out T value)
    {
        var index = IndexOn(date);
        value = index < 0 ? default : entries[index].Value;
        return index >= 0;
    }

    public Dated<T>? On(DateOnly date)
    {
        var index = IndexOn(date);
        return index >= 0 ? entries[index] : null;
    }

    /// <summary>The entries dated after the first day, through the second.</summary>
    internal ReadOnlySpan<Dated<T>> Between(DateOnly after, DateOnly through)
    {
        var first = IndexOn(after) + 1;
        var end = IndexOn(through) + 1;
        return new(entries, first, Math.Max(0, end - first));
    }

    /// <summary>The entries dated on or before the date.</summary>
    internal ReadOnlySpan<Dated<T>> Through(DateOnly date) => new(entries, 0, IndexOn(date) + 1);

    private static bool IsInOrder(Dated<T>[] entries)
    {
        for (var index = 1; index < entries.Length; index++)
        {
            if (entries[index].Date < entries[index - 1].Date)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Finds the last entry dated on or before the date by a binary search. It gives -1 if there is none.
    /// </summary>
    private int IndexOn(DateOnly date)
    {
        var low = 0;
        var high = entries.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (entries[middle].Date <= date)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low - 1;
    }
}
