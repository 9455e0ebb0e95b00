namespace IndexPortal.Engine.Market;

/// <summary>Who is in another index, and when.</summary>
internal sealed class Membership
{
    private readonly Spell[] spells;
    private readonly ILookup<Security, Spell> bySecurity;

    public Membership(IEnumerable<Spell> spells)
    {
        this.spells = [.. spells.OrderBy(spell => spell.Security.Key)];
        bySecurity = this.spells.ToLookup(spell => spell.Security);
    }

    public IReadOnlyList<Spell> Spells => spells;

    public bool Has(Security security, DateOnly date) => bySecurity[security].Any(spell => spell.Covers(date));

    /// <summary>The members on a date, in order of id.</summary>
    public List<Security> On(DateOnly date)
    {
        var members = new List<Security>(bySecurity.Count);
        foreach (var spell in spells)
        {
            // One security's spells lie together, and may overlap.
            if (spell.Covers(date) && (members.Count == 0 || members[^1] != spell.Security))
            {
                members.Add(spell.Security);
            }
        }

        return members;
    }
}
