namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>Why two intensities differ. The first five split a change over time, and the others a gap.</summary>
public enum CarbonCause
{
    Emissions,
    Values,
    Weights,
    EntriesAndExits,
    Coverage,
    Exclusions,
    IndustryWeights,
    ChoiceWithinIndustries,
}

/// <summary>One bar of a waterfall.</summary>
/// <param name="Causes">One cause, or several that are merged because each alone would give research away.</param>
public sealed record CarbonStep(IReadOnlyList<CarbonCause> Causes, double Amount);

/// <summary>The way from one intensity to another. Its figures are rounded so that they add up exactly.</summary>
public sealed record CarbonWaterfall(double Start, IReadOnlyList<CarbonStep> Steps, double End);

/// <summary>The carbon of some constituents, averaged over those that are covered.</summary>
/// <param name="Intensity">Tonnes for each €m of enterprise value. Null without coverage, or if withheld.</param>
/// <param name="OwnedTonnes">
/// The tonnes that €1m of the shares owns, if shareholders bear all emissions. It can be null likewise.
/// </param>
/// <param name="Coverage">The weight of the constituents that have all the data, 0…1.</param>
public sealed record Footprint(double? Intensity, double? OwnedTonnes, double Coverage);

/// <summary>An index's carbon at one close, how it got there, and how it differs from the parent's.</summary>
public sealed record CarbonClose(DateOnly Date, Footprint Index)
{
    /// <summary>The decimals of every figure. More would only help to work a company's value back.</summary>
    public const int Decimals = 2;

    /// <summary>Null if the parent's constituents are not known.</summary>
    public Footprint? Parent { get; init; }

    /// <summary>The last close of the year before or, in the first year, the launch. Null at the launch.</summary>
    public DateOnly? From { get; init; }

    /// <summary>From the intensity on <see cref="From"/> to this one. Null unless both are given.</summary>
    public CarbonWaterfall? Change { get; init; }

    /// <summary>From the parent's intensity to the index's. Null unless both are given.</summary>
    public CarbonWaterfall? Gap { get; init; }
}
