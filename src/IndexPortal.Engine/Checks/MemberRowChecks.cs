using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for rows of the members table that were meant to change a membership and do not. A later row replaces an
/// earlier one only if it has the same index and the same 'from'.
/// </summary>
/// <param name="eve">The index's last close before the day.</param>
internal sealed class MemberRowChecks(MarketData market, string followed, DateOnly eve, DateOnly day)
{
    /// <summary>An index with more rows than this is a real one, however like the followed one's its name is.</summary>
    private const int MostStrayRows = 4;

    private readonly Membership membership = market.Members[followed];

    public IEnumerable<Finding> Run() => SecondStarts().Concat(UnderLikeName()).DistinctBy(finding => finding.Subject);

    /// <summary>
    /// Finds a security with two starts and no end between them, as when a joiner is postponed. The doubt is raised on
    /// both days, since the second row may come after the first has counted.
    /// </summary>
    private IEnumerable<Finding> SecondStarts() =>
        from starting in membership.Spells
        where Starts(starting)
        from other in membership.Spells
        where other.Security == starting.Security && other.From != starting.From
        let first = other.From < starting.From ? other : starting
        let second = other.From < starting.From ? starting : other
        where first.To is null || first.To > second.From
        where Starts(first) ? !Starts(second) && !membership.Has(first.Security, eve) : first.To == second.To
        select Doubt(
            first.Security,
            $"it joins {followed} both on {first.From.Iso()} and on {second.From.Iso()}, without leaving in between, "
                + "so the earlier date counts. If that one is wrong, withdraw its row."
        );

    /// <summary>Finds a joiner or a leaver that is lost, because its row misspells the index.</summary>
    private IEnumerable<Finding> UnderLikeName() =>
        from other in market.Members
        where other.Value != membership && other.Value.Spells.Count <= MostStrayRows
        where Words.IsLikeName(other.Key, followed)
        from spell in other.Value.Spells
        let isMember = membership.Has(spell.Security, day)
        where isMember ? Ends(spell) : Starts(spell)
        select Doubt(
            spell.Security,
            $"it {(isMember ? "leaves" : "joins")} '{other.Key}', which is not '{followed}', so nothing changes. "
                + $"If that name is misspelt, deliver the row again under '{followed}'."
        );

    private bool Starts(Spell spell) => spell.From > eve && spell.From <= day;

    private bool Ends(Spell spell) => spell.To >= eve && spell.To < day;

    private Finding Doubt(Security security, string detail) =>
        new(FindingKind.DoubtfulMembers, Severity.Serious, security.Id, day, detail);
}
