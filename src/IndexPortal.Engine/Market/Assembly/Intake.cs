using System.Runtime.InteropServices;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>The deliveries being put together, and all that is found wrong with them.</summary>
internal sealed class Intake(IReadOnlyList<MarketTables> deliveries)
{
    private const int MostProblems = 100;
    private readonly List<string> problems = [];

    public IReadOnlyList<MarketTables> Deliveries => deliveries;

    public List<Finding> Findings { get; } = [];

    public void Refuse(Origin origin, string cause) => problems.Add($"{origin}: {cause}");

    public void ThrowIfRefused()
    {
        if (problems.Count > 0)
        {
            throw new RefusalException(
                problems.Count > MostProblems
                    ? [.. problems.Take(MostProblems), $"… and {problems.Count - MostProblems} more."]
                    : problems
            );
        }
    }

    /// <summary>Under each key, the rows of the last delivery that has any which <paramref name="usable"/> accepts.</summary>
    public Dictionary<TKey, List<TRow>> Latest<TKey, TRow>(
        Func<MarketTables, IEnumerable<(TKey Key, TRow Row)>> rows,
        Func<TKey, List<TRow>, bool> usable
    )
        where TKey : notnull
    {
        var latest = new Dictionary<TKey, List<TRow>>();
        foreach (var delivery in deliveries)
        {
            var groups = new Dictionary<TKey, List<TRow>>();
            foreach (var (key, row) in rows(delivery))
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out _) ??= new List<TRow>(1)).Add(row);
            }

            latest.EnsureCapacity(groups.Count);
            foreach (var (key, delivered) in groups)
            {
                if (usable(key, delivered))
                {
                    latest[key] = delivered;
                }
            }
        }

        return latest;
    }

    /// <summary>
    /// True if the rows read the same, which figures do when they share ten digits: take the least, not the first.
    /// Otherwise there is no telling which is right, so a finding sets all of them aside.
    /// </summary>
    public bool Agree<TRow>(
        List<TRow> rows,
        Func<TRow, (string Value, Origin Origin)> describe,
        string subject,
        DateOnly date,
        string what
    )
    {
        if (rows.Count == 1)
        {
            return true;
        }

        var versions = rows.Select(describe)
            .DistinctBy(row => row.Value)
            .OrderBy(row => row.Value, StringComparer.Ordinal)
            .ToList();
        if (versions.Count > 1)
        {
            var given = Words.Some(versions.Select(row => $"{row.Value} ({row.Origin})"), 4);
            Findings.Add(
                new Finding(
                    FindingKind.ConflictingDuplicate,
                    Severity.Serious,
                    subject,
                    date,
                    $"the {what} is given as {given}. None of them is used."
                )
            );
        }

        return versions.Count == 1;
    }
}
