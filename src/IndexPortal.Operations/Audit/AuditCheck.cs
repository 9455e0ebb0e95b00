namespace IndexPortal.Operations.Audit;

/// <param name="Fault">Null if the log is whole.</param>
/// <param name="Head">The last entry's hash: kept somewhere else, it proves later that nothing up to here was rewritten.</param>
public sealed record AuditCheck(long Entries, string? Fault, string Head);
