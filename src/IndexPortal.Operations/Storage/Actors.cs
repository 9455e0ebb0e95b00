namespace IndexPortal.Operations.Storage;

/// <summary>Actors that are not users. A user name cannot have brackets.</summary>
internal static class Actors
{
    public const string System = "(system)";
    public const string Console = "(console)";
}
