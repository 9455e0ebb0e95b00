using IndexPortal.Operations.Access;

namespace IndexPortal.Operations.Alerts;

/// <summary>Something that waits for a person.</summary>
/// <param name="Key">
/// Names the matter, and changes when the matter does. Alerts are stored by it, so that one is raised once for each.
/// A change to the form of a key would raise its alerts again.
/// </param>
/// <param name="Link">The staff page that deals with it.</param>
/// <param name="IsUrgent">Whether an alert goes out for it.</param>
public sealed record OpsTask(
    string Key,
    Roles For,
    string Title,
    string Detail,
    string Link,
    bool IsUrgent,
    DateOnly? DueOn = null
)
{
    /// <summary>The deadline in UTC, where it has a time of day.</summary>
    public DateTime? DueAt { get; init; }
}
