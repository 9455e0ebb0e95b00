using IndexPortal.Engine.Checks;

namespace IndexPortal.Operations.Findings;

public enum FindingStatus
{
    /// <summary>Waits for a decision. If it is serious, it holds every index that depends on its subject.</summary>
    Open,

    /// <summary>A note, or part of back-filled history: on the record, and holding nothing.</summary>
    Listed,

    Accepted,

    /// <summary>Later data took its cause away.</summary>
    Corrected,
}

public sealed class FindingRecord
{
    public int Id { get; init; }

    /// <summary>The same values give the same key, so a decision is never asked for twice and never covers other values.</summary>
    public required string Key { get; init; }

    public FindingKind Kind { get; init; }

    public Severity Severity { get; init; }

    public required string Subject { get; init; }

    public DateOnly? Date { get; init; }

    public required string Detail { get; init; }

    /// <summary>For a gap in what one index needs; null for a fault in the data itself.</summary>
    public string? IndexId { get; init; }

    public DateTime RaisedAt { get; init; }

    public FindingStatus Status { get; internal set; }

    public string? ResolvedBy { get; internal set; }

    public DateTime? ResolvedAt { get; internal set; }

    public string? Reason { get; internal set; }

    /// <summary>It was accepted, and later data has taken its cause away all the same.</summary>
    public bool IsOvertaken { get; internal set; }

    /// <summary>False if the subject is an index, a currency, a country, a research field or an unknown name.</summary>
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
                or FindingKind.CoverageFell
                or FindingKind.UnknownSecurity
            );

    /// <summary>What an operator can give to correct it: "close", "rate" or "amount". Null if it takes a delivery.</summary>
    public string? Correctable =>
        Date is null || Subject == IndexId
            ? null
            : Kind switch
            {
                FindingKind.PriceJump
                or FindingKind.UnitSwitch
                or FindingKind.AdjustedPrices
                or FindingKind.NonPositivePrice
                or FindingKind.MissingPrice
                or FindingKind.StalePrice => "close",
                FindingKind.ConflictingDuplicate when Detail.StartsWith("the close ", StringComparison.Ordinal) =>
                    "close",
                FindingKind.MissingRate or FindingKind.StaleRate or FindingKind.RateJump => "rate",
                FindingKind.ImplausibleAmount => "amount",
                _ => null,
            };
}
