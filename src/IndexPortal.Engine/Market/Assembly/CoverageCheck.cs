using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Compares each refresh of a research field with the one before, and warns if far fewer companies have a value.
/// </summary>
internal static class CoverageCheck
{
    /// <summary>A fall in the companies covered of more than this part gives a finding.</summary>
    private const double SharpFall = 0.2;

    /// <summary>Rows for fewer than this part of the companies last covered are an update, not a refresh.</summary>
    private const double RefreshPart = 0.25;

    /// <summary>A field that covered fewer companies than this gives no finding.</summary>
    private const int LeastCompanies = 5;

    public static IEnumerable<Finding> Run(IReadOnlyList<MarketTables> deliveries)
    {
        var lastRefreshes = new Dictionary<string, Coverage>();
        foreach (var (field, now) in deliveries.SelectMany(CoverageByFieldAndDate))
        {
            var before = lastRefreshes.GetValueOrDefault(field);
            if (now.WithRow < RefreshPart * before.WithValue)
            {
                continue;
            }

            lastRefreshes[field] = now;
            if (before.WithValue >= LeastCompanies && now.WithValue < (1 - SharpFall) * before.WithValue)
            {
                var companiesHave = Words.Count(now.WithValue, "company has", "companies have");
                var detail = $"{companiesHave} a value, against {before.WithValue} on {before.Date.Iso()}.";
                yield return new Finding(FindingKind.CoverageFell, Severity.Warning, field, now.Date, detail);
            }
        }
    }

    /// <summary>What a delivery covers of each field on each of its dates, oldest first.</summary>
    private static IEnumerable<(string Field, Coverage Coverage)> CoverageByFieldAndDate(MarketTables tables)
    {
        var batches = tables.Research.GroupBy(row => row.Date).OrderBy(batch => batch.Key).ToList();
        foreach (var batch in batches)
        {
            var companies = batch.DistinctBy(row => row.Id).Count();
            var valuesByField = batch
                .SelectMany(row => row.Values)
                .AggregateBy(cell => cell.Key, seed: 0, (count, cell) => cell.Value.IsMissing ? count : count + 1)
                .ToDictionary();

            // Where a delivery has one date, a column that came empty shows too.
            var fields = valuesByField.Keys.Union(batches.Count == 1 ? tables.ResearchColumns : []);
            foreach (var field in fields)
            {
                yield return (field, new Coverage(batch.Key, companies, valuesByField.GetValueOrDefault(field)));
            }
        }
    }

    /// <summary>How many companies have a research row of a date, and how many have a value for the field.</summary>
    private readonly record struct Coverage(DateOnly Date, int WithRow, int WithValue);
}
