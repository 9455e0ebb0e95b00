namespace IndexPortal.Engine.Checks;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Usually harmless, and kept for the record.</summary>
    Note,

    Warning,

    /// <summary>A level that depends on it may be wrong.</summary>
    Serious,
}

/// <summary>What a check has found.</summary>
public enum FindingKind
{
    PriceJump,
    UnitSwitch,
    AdjustedPrices,
    NonPositivePrice,
    MissingPrice,
    StalePrice,
    MarketShut,
    PriceWhileSuspended,
    SuspensionOverdue,
    MissingRate,
    StaleRate,
    RateJump,
    ConflictingDuplicate,
    ImplausibleAmount,
    RepeatedPayment,
    CurrencyChanged,
    CoverageFell,
    UnknownSecurity,
    DoubtfulCancellation,
    DoubtfulTerms,
    EventNotInClose,
    RepeatedEvent,
    ListedTwice,
    ShareCountJump,
    ShareCountOutOfStep,
    DoubtfulFreeFloat,
    InvertedRate,
    FrozenRate,
    RateFarFromSpot,
    StaleForwardRate,
    StaleReferenceRate,
    DoubtfulWithholding,
    ResearchJump,
    ImpossibleResearch,
    ClosesAwaited,
    CloseOverLimit,
    StaleJoiner,
    DoubtfulMembers,
    ShareCountOverdue,
    DoubtfulInterest,
    RateDatedAhead,
    ClosesOnShutDay,
    LevelJump,
}

/// <summary>Something in the data that a person should look at.</summary>
/// <param name="Subject">A security's id, a currency, a country, an interest rate or a research field.</param>
/// <param name="Date">The day it is about; null if it is about every day.</param>
/// <param name="Detail">The values, and what was done with them.</param>
public sealed record Finding(FindingKind Kind, Severity Severity, string Subject, DateOnly? Date, string Detail)
{
    /// <summary>What a decision on it covers, where the detail has figures that move from day to day.</summary>
    public string? Evidence { get; init; }

    /// <summary>Sorts findings by date and subject, and drops repeats.</summary>
    public static IEnumerable<Finding> InOrder(IEnumerable<Finding> findings) =>
        findings
            .Distinct()
            .OrderBy(finding => finding.Date)
            .ThenBy(finding => finding.Subject, StringComparer.Ordinal)
            .ThenBy(finding => finding.Kind)
            .ThenBy(finding => finding.Detail, StringComparer.Ordinal);

    public override string ToString() =>
        Date is { } date ? $"{Subject} on {date.Iso()}: {Detail}" : $"{Subject}: {Detail}";
}
