using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>A series' return against its parent's, from one close to another. All figures are fractions.</summary>
/// <param name="Return">The series' return, from its published levels, as on its factsheet.</param>
/// <param name="Attributed">The price, net or gross series whose companies are attributed: it, or one under it.</param>
/// <param name="Result">The attribution of that series.</param>
/// <param name="Names">The companies' names, by id.</param>
public sealed record PublishedAttribution(
    PublishedSeries Series,
    string ParentName,
    DateOnly From,
    DateOnly To,
    double Return,
    double ParentReturn,
    SeriesRules Attributed,
    ReturnAttribution Result,
    IReadOnlyDictionary<string, string> Names
)
{
    public double Difference => Return - ParentReturn;

    /// <summary>What a decrement, a hedge or a conversion adds to the difference. Null without one.</summary>
    public double? Overlay =>
        Attributed.Code == Series.Series.Code ? null : Difference - (Result.IndexReturn - Result.ParentReturn);

    /// <summary>True if any day of the period was calculated after the fact.</summary>
    public bool IsBackTested => From < Series.BackTestedThrough;

    /// <summary>True if an end of the period has moved, since the parent has no close on the day asked for.</summary>
    public bool IsCutToParent { get; init; }

    /// <summary>Why the figures may be wrong, in whole sentences. They go wherever the figures go.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}

/// <summary>An attribution, or else why there is none, in words for the public.</summary>
public sealed record AttributionAnswer(PublishedAttribution? Attribution, string? Problem)
{
    /// <summary>The code of an underlying series to look at instead, if there is one.</summary>
    public string? SeeInstead { get; init; }

    internal static AttributionAnswer None(string problem) => new(Attribution: null, problem);
}
