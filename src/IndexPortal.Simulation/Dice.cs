namespace IndexPortal.Simulation;

/// <summary>SplitMix64. Our own, because a stored demo is continued from its seed, and the framework's generator may change between versions.</summary>
internal sealed class Dice(ulong seed)
{
    private ulong state = seed;

    /// <summary>From 0, up to but excluding 1.</summary>
    public double Next() => (Bits() >> 11) / (double)(1UL << 53);

    public double Between(double least, double most) => least + ((most - least) * Next());

    public int Below(int count) => (int)(Next() * count);

    public bool Chance(double probability) => Next() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public T Pick<T>(IReadOnlyList<T> items, Func<T, double> weight)
    {
        var left = Next() * items.Sum(weight);
        return items.FirstOrDefault(item => (left -= weight(item)) < 0, items[^1]);
    }

    /// <summary>Bell-shaped with a deviation of 1 and never beyond ±3.5: the sum of four uniform draws.</summary>
    public double Bell()
    {
        var bits = Bits();
        return (((bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48)) / 65535.0 - 2)
            * 1.7320508075688772;
    }

    /// <summary>A factor around 1 whose logarithm has that deviation.</summary>
    public double Factor(double deviation) => Math.Exp(deviation * Bell());

    private ulong Bits()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
