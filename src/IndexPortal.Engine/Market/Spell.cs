namespace IndexPortal.Engine.Market;

/// <summary>One period of a security in an index.</summary>
/// <param name="To">Its last day, or null if it has no end.</param>
internal readonly record struct Spell(Security Security, DateOnly From, DateOnly? To)
{
    public bool Covers(DateOnly date) => From <= date && (To is null || date <= To);
}
