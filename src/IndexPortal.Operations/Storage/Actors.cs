namespace IndexPortal.Operations.Storage;

/// <summary>
/// The names under which the audit log records what no user did. No user can have one of them, because a user name
/// cannot have brackets.
/// </summary>
internal static class Actors
{
    public const string System = "(system)";
    public const string Console = "(console)";
}
