using System.Runtime.InteropServices;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>The deliveries being put together, and all that is found wrong with them.</summary>
internal sealed class Intake(IReadOnlyList<MarketTables> deliveries)
{
    private const int MostProblemsListed = 100;
    private const int MostVersionsListed = 4;

    private readonly List<string> problems = [];

    public IReadOnlyList<MarketTables> Deliveries => deliveries;

    public List<Finding> Findings { get; } = [];

    /// <summary>
    /// Notes a row for which the deliveries will be refused. The work goes on, so that all such rows are listed at
    /// once.
    /// </summary>
    public void Refuse(Origin origin, string cause) => problems.Add($"{origin}: {cause}");

    public void AddSeriousFinding(FindingKind kind, string subject, DateOnly? date, string detail) =>
        Findings.Add(new Finding(kind, Severity.Serious, subject, date, detail));

    public void ThrowIfRefused()
    {
        if (problems.Count > MostProblemsListed)
        {
            var rest = $"… and {problems.Count - MostProblemsListed} more.";
            throw new RefusalException([.. problems.Take(MostProblemsListed), rest]);
        }

        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }
    }

    /// <summary>For each key, the rows of the last delivery that has any.</summary>
    /// <param name="rows">Gives a delivery's rows, each with its key.</param>
    /// <param name="check">Is shown each delivery's rows for each key, and may refuse them or add a finding.</param>
    public Dictionary<TKey, List<TRow>> Latest<TKey, TRow>(
        Func<MarketTables, IEnumerable<(TKey Key, TRow Row)>> rows,
        Action<TKey, List<TRow>>? check = null
    )
        where TKey : notnull
    {
        return LatestUsable(rows, CheckAndAccept);

        bool CheckAndAccept(TKey key, List<TRow> delivered)
        {
            check?.Invoke(key, delivered);
            return true;
        }
    }

    /// <summary>For each key, the rows of the last delivery whose rows for that key are usable.</summary>
    /// <param name="rows">Gives a delivery's rows, each with its key.</param>
    public Dictionary<TKey, List<TRow>> LatestUsable<TKey, TRow>(
        Func<MarketTables, IEnumerable<(TKey Key, TRow Row)>> rows,
        Func<TKey, List<TRow>, bool> areUsable
    )
        where TKey : notnull
    {
        var latest = new Dictionary<TKey, List<TRow>>();
        foreach (var delivery in deliveries)
        {
            var groups = new Dictionary<TKey, List<TRow>>();
            foreach (var (key, row) in rows(delivery))
            {
                ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out _);
                group ??= new List<TRow>(capacity: 1);
                group.Add(row);
            }

            latest.EnsureCapacity(groups.Count);
            foreach (var (key, delivered) in groups)
            {
                if (areUsable(key, delivered))
                {
                    latest[key] = delivered;
                }
            }
        }

        return latest;
    }

    /// <summary>
    /// True if rows that give the same value all read the same. Otherwise there is no telling which is right, so a
    /// finding sets all of them aside.
    /// </summary>
    /// <remarks>
    /// Figures read the same when they share ten digits, so rows that agree may still differ after those. The caller
    /// takes the least and not the first, so that the order of the rows changes nothing.
    /// </remarks>
    /// <param name="what">The value's name in the finding, such as "close".</param>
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
            var given = Words.Some(versions.Select(row => $"{row.Value} ({row.Origin})"), MostVersionsListed);
            var detail = $"the {what} is given as {given}. None of them is used.";
            AddSeriousFinding(FindingKind.ConflictingDuplicate, subject, date, detail);
        }

        return versions.Count == 1;
    }
}
