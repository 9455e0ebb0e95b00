using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Compares each refresh of a research field with the one before.</summary>
internal static class CoverageCheck
{
    private const double SharpFall = 0.2;

    /// <summary>Rows for fewer than this part of the companies last covered are an update, not a refresh.</summary>
    private const double RefreshPart = 0.25;

    private const int LeastCompanies = 5;

    public static IEnumerable<Finding> Run(IReadOnlyList<MarketTables> deliveries)
    {
        var last = new Dictionary<string, (DateOnly Date, int Covered)>();
        foreach (var tables in deliveries)
        {
            var batches = tables.Research.GroupBy(row => row.Date).OrderBy(batch => batch.Key).ToList();
            foreach (var batch in batches)
            {
                var companies = batch.DistinctBy(row => row.Id).Count();
                var covered = batch
                    .SelectMany(row => row.Values)
                    .AggregateBy(cell => cell.Key, 0, (count, cell) => count + (cell.Value.IsMissing ? 0 : 1))
                    .ToDictionary();

                // Where a delivery is one batch, a column that came empty shows too.
                foreach (var field in covered.Keys.Union(batches.Count == 1 ? tables.ResearchColumns : []))
                {
                    var (now, (date, before)) = (covered.GetValueOrDefault(field), last.GetValueOrDefault(field));
                    if (companies < RefreshPart * before)
                    {
                        continue;
                    }

                    last[field] = (batch.Key, now);
                    if (before >= LeastCompanies && now < (1 - SharpFall) * before)
                    {
                        yield return new Finding(
                            FindingKind.CoverageFell,
                            Severity.Warning,
                            field,
                            batch.Key,
                            $"{Words.Count(now, "company has", "companies have")} a value, against {before} on {date.Iso()}."
                        );
                    }
                }
            }
        }
    }
}
