using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Studio;

/// <summary>What a line of a comparison stands for.</summary>
public enum ComparedKind
{
    Draft,
    Variant,
    RunningIndex,
    Parent,
}

/// <summary>One of the things that a comparison was to cover.</summary>
/// <param name="TextHash">For the draft or a variant, the hash of the text that was tested.</param>
public sealed record ComparisonEntry(ComparedKind Kind, string Name, int? VariantId = null, string? TextHash = null);

/// <summary>A line's figures over the comparison's period. Rates are fractions, and null means not known.</summary>
/// <param name="AnnualReturn">Null for a period of less than a year, as <paramref name="AnnualTurnover"/> is.</param>
/// <param name="Turnover">The one-way turnover, summed over the period's reviews.</param>
/// <param name="Stocks">How many it holds on the comparison's day for holdings.</param>
/// <param name="CarbonIntensity">Tonnes of scopes 1 and 2 for each €m of revenue, on that day.</param>
/// <param name="TrackingError">Against the parent.</param>
/// <param name="ActiveShare">Against the parent, on that day.</param>
public sealed record ComparedFigures(
    double? Return,
    double? AnnualReturn,
    double? Volatility,
    double? MaxDrawdown,
    double? Turnover,
    double? AnnualTurnover,
    int? Stocks,
    Covered? CarbonIntensity,
    double? TrackingError,
    double? ActiveShare
);

/// <summary>One line of a comparison's chart, and one column of its table.</summary>
/// <param name="Levels">Its levels on the comparison's days, rebased to 100.</param>
public sealed record ComparedLine(ComparisonEntry Of, ComparedFigures Figures, IReadOnlyList<Dated<double>> Levels);

/// <summary>Something that a comparison does not show, and why.</summary>
public sealed record LeftOut(ComparisonEntry Of, string Reason);

/// <summary>
/// A draft, its variants, the running index and the parent side by side. One job calculates all of it, so every line
/// has the same data version, days, currency and kind of return.
/// </summary>
/// <param name="HeldOn">The day of the figures on holdings.</param>
/// <param name="Basis">The kind of return and the currency, in words.</param>
/// <param name="Notes">What a reader must know about the lines.</param>
public sealed record Comparison(
    int DataVersion,
    DateOnly From,
    DateOnly To,
    DateOnly HeldOn,
    string Basis,
    IReadOnlyList<ComparedLine> Lines,
    IReadOnlyList<LeftOut> LeftOut,
    IReadOnlyList<string> Notes
);

/// <summary>Where the comparison of a draft's variants stands.</summary>
/// <param name="From">The first day that was asked for last.</param>
/// <param name="Progress">From 0 to 1 while it runs, and otherwise null.</param>
/// <param name="Result">The result once it is done, without the lines whose text has changed since.</param>
/// <param name="HasNewerData">Whether data has been delivered since the result was calculated.</param>
public sealed record ComparisonState(
    TestStatus Status,
    DateOnly? From = null,
    double? Progress = null,
    string? Problem = null,
    Comparison? Result = null,
    bool HasNewerData = false
);
