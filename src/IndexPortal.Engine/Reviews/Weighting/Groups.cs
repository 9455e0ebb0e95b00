namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Arithmetic on the weights of groups, such as industries or regions. Each entry is one company.</summary>
internal static class Groups
{
    /// <summary>
    /// For each group held, its weight in the universe over its weight now. A group that is not held is left out,
    /// and the others' weights in the universe are scaled to 100%.
    /// </summary>
    public static Dictionary<string, double> AlignmentRatios(
        IEnumerable<(string Group, double Size)> held,
        IEnumerable<(string Group, double Size)> universe
    )
    {
        var now = Weights(held);
        var wanted = Weights(universe.Where(entry => now.GetValueOrDefault(entry.Group) > 0));
        return now.ToDictionary(
            group => group.Key,
            group => group.Value > 0 ? wanted.GetValueOrDefault(group.Key) / group.Value : 1
        );
    }

    /// <summary>Each group's part of the total size. All are zero if the total is.</summary>
    public static Dictionary<string, double> Weights(IEnumerable<(string Group, double Size)> entries)
    {
        var sizes = entries.ToLookup(entry => entry.Group, entry => entry.Size);
        var total = sizes.Sum(group => group.Sum());
        return sizes.ToDictionary(group => group.Key, group => total > 0 ? group.Sum() / total : 0);
    }
}
