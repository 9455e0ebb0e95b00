namespace IndexPortal.Engine.Analytics;

/// <summary>What one group of companies adds to an index's WACI.</summary>
/// <param name="Amount">The sum of its companies' weight × intensity.</param>
public sealed record CarbonContribution(string Group, int Companies, double Weight, double Amount);

/// <summary>Splits a weighted average carbon intensity by group.</summary>
public static class Contributions
{
    /// <summary>The name of the row into which small groups are pooled.</summary>
    public const string Pooled = "Other industries";

    /// <summary>Each group's contribution, the largest first.</summary>
    /// <param name="leastCompanies">
    /// A group with fewer companies is pooled, and the next smallest follow until the pool has this many. So no row
    /// gives away one company's figure.
    /// </param>
    public static IReadOnlyList<CarbonContribution> ByGroup(
        IEnumerable<(string Group, double Weight, double Intensity)> stocks,
        int leastCompanies = 1
    )
    {
        var smallestFirst = stocks
            .GroupBy(stock => stock.Group)
            .Select(group => new CarbonContribution(
                group.Key,
                Companies: group.Count(),
                Weight: group.Sum(stock => stock.Weight),
                Amount: group.Sum(stock => stock.Weight * stock.Intensity)
            ))
            .OrderBy(group => group.Companies)
            .ThenBy(group => group.Group, StringComparer.Ordinal);

        var rows = new List<CarbonContribution>();
        var pool = new CarbonContribution(Pooled, Companies: 0, Weight: 0, Amount: 0);
        foreach (var group in smallestFirst)
        {
            var isPoolTooSmall = pool.Companies > 0 && pool.Companies < leastCompanies;
            if (group.Companies < leastCompanies || isPoolTooSmall)
            {
                pool = Joined(pool, group);
            }
            else
            {
                rows.Add(group);
            }
        }

        if (pool.Companies >= leastCompanies)
        {
            rows.Add(pool);
        }

        return [.. rows.OrderByDescending(row => row.Amount)];
    }

    private static CarbonContribution Joined(CarbonContribution pool, CarbonContribution group) =>
        new(Pooled, pool.Companies + group.Companies, pool.Weight + group.Weight, pool.Amount + group.Amount);
}
