namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>The parts of a rule book, outside its steps, that have a form.</summary>
public static class DraftBlocks
{
    public const string SeriesKey = "series";
    public const string ParentKey = "parent";
    public const string ActionsKey = "corporate_actions";

    private static readonly string[] FollowingKeys = ["follow_members_of", "member_count", "follow_shares"];

    /// <summary>The keys of one series.</summary>
    public static FormKeys Series { get; } = new(SeriesKey, KeysOf(SeriesKey));

    public static FormKeys Parent { get; } = new(ParentKey, KeysOf(ParentKey));

    /// <summary>Those keys of the corporate actions that follow members and share counts between reviews.</summary>
    public static FormKeys Following { get; } =
        new(ActionsKey, [.. KeysOf(ActionsKey).Where(key => FollowingKeys.Contains(key.Name))]);

    private static List<ShapeKey> KeysOf(string block) =>
        [
            .. RuleBookFormat
                .Root.Keys.Where(key => key.Name == block)
                .SelectMany(key => (key.Shape.Item ?? key.Shape).Keys),
        ];
}
