using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>How many members a followed index should have. It shows that half of a change is missing.</summary>
internal sealed record MemberCount(int Least, int Most)
{
    private const int MostMembers = 1_000_000;

    public static MemberCount Read(Setting setting)
    {
        var least = setting["least"].Whole(least: 1, MostMembers);
        return new MemberCount(least, setting["most"].Whole(least, MostMembers));
    }

    public bool Allows(int count) => count >= Least && count <= Most;

    public override string ToString() => Least == Most ? $"{Least}" : $"{Least} to {Most}";
}
