namespace IndexPortal.Engine.Levels;

/// <summary>A constituent that does not trade.</summary>
/// <param name="Deadline">
/// The day by which it must be decided whether it stays, or null if the rule book sets none.
/// </param>
public sealed record Suspension(string Id, DateOnly Since, DateOnly? Deadline, string Section);
