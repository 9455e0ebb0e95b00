namespace IndexPortal.Engine.Analytics;

/// <param name="Amount">Its part of the index's WACI: the sum of weight × intensity.</param>
public sealed record CarbonContribution(string Group, int Companies, double Weight, double Amount);

/// <summary>Splits a weighted average carbon intensity by group.</summary>
public static class Contributions
{
    public const string Pooled = "Other industries";

    /// <summary>The largest first.</summary>
    /// <param name="leastCompanies">Smaller groups are pooled until the pool has so many, so that no row gives away one company's figure.</param>
    public static IReadOnlyList<CarbonContribution> ByGroup(
        IEnumerable<(string Group, double Weight, double Intensity)> stocks,
        int leastCompanies = 1
    )
    {
        var groups = stocks
            .GroupBy(stock => stock.Group)
            .Select(group => new CarbonContribution(
                group.Key,
                group.Count(),
                group.Sum(stock => stock.Weight),
                group.Sum(stock => stock.Weight * stock.Intensity)
            ))
            .OrderBy(group => group.Companies)
            .ThenBy(group => group.Group, StringComparer.Ordinal)
            .ToList();
        var pool = new CarbonContribution(Pooled, 0, 0, 0);
        while (
            groups is [var smallest, ..]
            && (smallest.Companies < leastCompanies || (pool.Companies > 0 && pool.Companies < leastCompanies))
        )
        {
            pool = new CarbonContribution(
                Pooled,
                pool.Companies + smallest.Companies,
                pool.Weight + smallest.Weight,
                pool.Amount + smallest.Amount
            );
            groups.RemoveAt(0);
        }

        return
        [
            .. groups
                .Append(pool)
                .Where(group => group.Companies >= leastCompanies)
                .OrderByDescending(group => group.Amount),
        ];
    }
}
