using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Analytics;

/// <summary>A weighted average over the constituents that have a value.</summary>
/// <param name="Value">The average. Null if no constituent has a value.</param>
/// <param name="Coverage">Their weight in the index, 0…1.</param>
public sealed record Covered(double? Value, double Coverage, int Companies);

/// <summary>What one group of constituents weighs, such as a country or an industry.</summary>
public sealed record GroupWeight(string Group, double Weight, int Companies);

/// <summary>Arithmetic on weights, which are 0…1 and keyed by id.</summary>
public static class Weights
{
    public static Dictionary<string, double> ById(IReadOnlyList<Constituent>? constituents) =>
        constituents?.ToDictionary(held => held.Id, held => held.Weight) ?? [];

    /// <summary>Half the sum of the changes in weight.</summary>
    public static double OneWayTurnover(
        IReadOnlyDictionary<string, double> before,
        IReadOnlyDictionary<string, double> after
    )
    {
        var ids = before.Keys.Union(after.Keys).Order(StringComparer.Ordinal);
        return ids.Sum(id => Math.Abs(after.GetValueOrDefault(id) - before.GetValueOrDefault(id))) / 2;
    }

    /// <summary>The sum of the smaller of each security's two weights.</summary>
    public static double Overlap(IReadOnlyDictionary<string, double> a, IReadOnlyDictionary<string, double> b) =>
        a.Keys.Order(StringComparer.Ordinal).Sum(id => Math.Min(a[id], b.GetValueOrDefault(id)));

    /// <summary>The weighted average of some values. A missing one is left out, and never counts as zero.</summary>
    public static Covered Average(IEnumerable<(double Weight, double? Value)> rows)
    {
        var known = rows.Where(row => row.Value is not null).ToList();
        var coverage = known.Sum(row => row.Weight);
        var average = coverage > 0 ? known.Sum(row => row.Weight * row.Value) / coverage : null;
        return new Covered(average, coverage, known.Count);
    }

    /// <summary>Adds up the weights of each group. The heaviest comes first.</summary>
    public static IReadOnlyList<GroupWeight> ByGroup(IEnumerable<(string Group, double Weight)> rows) =>
        [
            .. rows.GroupBy(row => row.Group)
                .Select(group => new GroupWeight(group.Key, group.Sum(row => row.Weight), group.Count()))
                .OrderByDescending(group => group.Weight)
                .ThenBy(group => group.Group, StringComparer.Ordinal),
        ];
}
