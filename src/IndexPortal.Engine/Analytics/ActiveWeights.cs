namespace IndexPortal.Engine.Analytics;

/// <summary>What a company or a group weighs in an index and in its parent, from 0 to 1.</summary>
/// <param name="Key">The company's id, or the group's name.</param>
public sealed record ActiveWeight(string Key, double Index, double Parent)
{
    public double Difference => Index - Parent;
}

/// <summary>Sets an index's weights beside its parent's.</summary>
public static class ActiveWeights
{
    /// <summary>A difference under this is noise of the arithmetic, and no overweight or underweight.</summary>
    private const double LeastDifference = 1e-9;

    /// <summary>Each key of either side, in order. A side that lacks one holds none of it.</summary>
    public static IReadOnlyList<ActiveWeight> Of(
        IReadOnlyDictionary<string, double> index,
        IReadOnlyDictionary<string, double> parent
    )
    {
        var keys = index.Keys.Union(parent.Keys).Order(StringComparer.Ordinal);
        return
        [
            .. keys.Select(key => new ActiveWeight(key, index.GetValueOrDefault(key), parent.GetValueOrDefault(key))),
        ];
    }

    /// <summary>Half the sum of the differences: the part of the index that is not as in the parent.</summary>
    public static double ActiveShare(IEnumerable<ActiveWeight> weights) =>
        weights.Sum(weight => Math.Abs(weight.Difference)) / 2;

    /// <summary>Those that weigh more in the index, the largest difference first.</summary>
    public static IEnumerable<ActiveWeight> Overweights(IEnumerable<ActiveWeight> weights) =>
        weights.Where(weight => weight.Difference > LeastDifference).OrderByDescending(weight => weight.Difference);

    /// <summary>Those that weigh less in the index, the largest difference first.</summary>
    public static IEnumerable<ActiveWeight> Underweights(IEnumerable<ActiveWeight> weights) =>
        weights.Where(weight => weight.Difference < -LeastDifference).OrderBy(weight => weight.Difference);

    /// <summary>Adds up each group's weights. The heaviest on either side comes first.</summary>
    public static IReadOnlyList<ActiveWeight> ByGroup(
        IEnumerable<ActiveWeight> weights,
        Func<string, string> groupOf
    ) =>
        [
            .. weights
                .GroupBy(weight => groupOf(weight.Key))
                .Select(group => Sum(group.Key, [.. group]))
                .OrderByDescending(group => Math.Max(group.Index, group.Parent))
                .ThenBy(group => group.Key, StringComparer.Ordinal),
        ];

    /// <summary>Several weights as one.</summary>
    public static ActiveWeight Sum(string key, IReadOnlyList<ActiveWeight> weights) =>
        new(key, weights.Sum(weight => weight.Index), weights.Sum(weight => weight.Parent));
}
