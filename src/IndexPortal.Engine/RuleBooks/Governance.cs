namespace IndexPortal.Engine.RuleBooks;

/// <summary>Who oversees an index and who runs it, for display.</summary>
/// <param name="Supervisor">Who the supervisor is.</param>
/// <param name="Role">What the supervisor does.</param>
/// <param name="Administrator">Who manages the index from day to day, and what that covers.</param>
public sealed record Governance(string Section, string Supervisor, string? Role, string? Administrator)
{
    internal static Governance Read(Setting setting) =>
        new(
            setting.Section(),
            setting["supervisor"].Text().Trim(),
            setting.Find("role")?.Text().Trim(),
            setting.Find("administrator")?.Text().Trim()
        );
}
