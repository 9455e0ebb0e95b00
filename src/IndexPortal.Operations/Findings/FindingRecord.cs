using IndexPortal.Engine.Checks;

namespace IndexPortal.Operations.Findings;

/// <summary>Where a finding stands.</summary>
public enum FindingStatus
{
    /// <summary>
    /// It waits for a decision. If it is serious, so does the close of every index that depends on its subject.
    /// </summary>
    Open,

    /// <summary>It is a note, or part of back-filled history. It is on the record, and no close waits for it.</summary>
    Listed,

    /// <summary>An operator has decided that the data is right as it was delivered.</summary>
    Accepted,

    /// <summary>Later data took its cause away.</summary>
    Corrected,
}

/// <summary>The values that an operator can type to correct a finding, by the names that the pages show.</summary>
internal static class CorrectableValue
{
    public const string Close = "close";
    public const string Rate = "rate";
    public const string Amount = "amount";
}

/// <summary>A stored finding, with the decision on it.</summary>
public sealed class FindingRecord
{
    public int Id { get; init; }

    /// <summary>
    /// A hash of what was found. The same values give the same key, so a decision is never asked for twice and never
    /// covers other values.
    /// </summary>
    public required string Key { get; init; }

    public FindingKind Kind { get; init; }

    public Severity Severity { get; init; }

    public required string Subject { get; init; }

    public DateOnly? Date { get; init; }

    public required string Detail { get; init; }

    /// <summary>The index in whose inputs this is a gap; null for a fault in the data itself.</summary>
    public string? IndexId { get; init; }

    public DateTime RaisedAt { get; init; }

    public FindingStatus Status { get; internal set; }

    public string? ResolvedBy { get; internal set; }

    public DateTime? ResolvedAt { get; internal set; }

    public string? Reason { get; internal set; }

    /// <summary>It was accepted, and later data has taken its cause away all the same.</summary>
    public bool IsOvertaken { get; internal set; }

    /// <summary>
    /// Whether the subject is a security. It can also be an index, a currency, a country, an interest rate, a
    /// research field or an unknown name.
    /// </summary>
    public bool IsAboutSecurity =>
        Subject != IndexId
        && Kind
            is not (
                FindingKind.MissingRate
                or FindingKind.StaleRate
                or FindingKind.RateJump
                or FindingKind.InvertedRate
                or FindingKind.FrozenRate
                or FindingKind.RateFarFromSpot
                or FindingKind.StaleForwardRate
                or FindingKind.StaleReferenceRate
                or FindingKind.MarketShut
                or FindingKind.DoubtfulWithholding
                or FindingKind.DoubtfulInterest
                or FindingKind.RateDatedAhead
                or FindingKind.ClosesOnShutDay
                or FindingKind.CoverageFell
                or FindingKind.UnknownSecurity
                or FindingKind.LevelJump
            );

    /// <summary>
    /// What an operator can type to correct it: "close", "rate" or "amount". Null if only a delivery of files can.
    /// </summary>
    public string? Correctable => Date is null || Subject == IndexId ? null : ValueBehindIt();

    private string? ValueBehindIt() =>
        Kind switch
        {
            FindingKind.PriceJump
            or FindingKind.UnitSwitch
            or FindingKind.AdjustedPrices
            or FindingKind.NonPositivePrice
            or FindingKind.MissingPrice
            or FindingKind.StalePrice => CorrectableValue.Close,

            // Duplicates in every table are of one kind, and a stored finding names its table only in its detail.
            FindingKind.ConflictingDuplicate when Detail.StartsWith("the close ", StringComparison.Ordinal) =>
                CorrectableValue.Close,
            FindingKind.MissingRate or FindingKind.StaleRate or FindingKind.RateJump => CorrectableValue.Rate,
            FindingKind.ImplausibleAmount => CorrectableValue.Amount,
            _ => null,
        };
}
