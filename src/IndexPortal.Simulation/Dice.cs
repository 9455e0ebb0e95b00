namespace IndexPortal.Simulation;

/// <summary>
/// A seeded source of random numbers, by the SplitMix64 algorithm. We have our own because a stored demo is continued
/// from its seed, and the framework's generator may change between versions. For the same reason, no draw may be
/// added, left out or moved: that would change every number after it.
/// </summary>
internal sealed class Dice(ulong seed)
{
    /// <summary>How many bits of a number a <c>double</c> holds.</summary>
    private const int DoubleBits = 53;

    private const int AllBits = 64;
    private const int QuarterBits = AllBits / 4;
    private const double RootOfThree = 1.7320508075688772;

    private ulong state = seed;

    /// <summary>Draws a number from 0 up to, but excluding, 1.</summary>
    public double Next() => (Bits() >> (AllBits - DoubleBits)) / (double)(1UL << DoubleBits);

    public double Between(double least, double most) => least + ((most - least) * Next());

    /// <summary>Draws a whole number from 0 up to, but excluding, the count.</summary>
    public int Below(int count) => (int)(Next() * count);

    public bool Chance(double probability) => Next() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>Picks an item with a chance in proportion to its weight.</summary>
    public T Pick<T>(IReadOnlyList<T> items, Func<T, double> weight)
    {
        var left = Next() * items.Sum(weight);
        foreach (var item in items)
        {
            left -= weight(item);
            if (left < 0)
            {
                return item;
            }
        }

        return items[^1];
    }

    /// <summary>Draws a bell-shaped number around 0, with a standard deviation of 1 and never beyond ±3.5.</summary>
    public double Bell()
    {
        // Each quarter of the bits is a uniform draw from 0 to 1. The sum of the four has a variance of a third.
        const double meanOfSum = 2;
        var bits = Bits();
        var sum = 0UL;
        for (var shift = 0; shift < AllBits; shift += QuarterBits)
        {
            sum += (bits >> shift) & ushort.MaxValue;
        }

        return ((sum / (double)ushort.MaxValue) - meanOfSum) * RootOfThree;
    }

    /// <summary>Draws a factor around 1 whose logarithm has the given standard deviation.</summary>
    public double Factor(double deviation) => Math.Exp(deviation * Bell());

    /// <summary>Takes one step of SplitMix64. The numbers are the algorithm's own.</summary>
    private ulong Bits()
    {
        state += 0x9E3779B97F4A7C15;
        var bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
