namespace IndexPortal.Operations.Audit;

/// <summary>The result of checking the audit log's chain of hashes.</summary>
/// <param name="Fault">What is wrong with the log, or null if it is whole.</param>
/// <param name="Head">
/// The last entry's hash. If it is kept somewhere else, it proves later that nothing up to here was rewritten.
/// </param>
public sealed record AuditCheck(long Entries, string? Fault, string Head);
