using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Studio;

/// <summary>What one line of a comparison did, before it is cut to the days that all lines have.</summary>
internal sealed record Trial(ComparisonEntry Of, Track Levels)
{
    /// <summary>The one-way turnover of each review, on its effective date. Null if only levels are known.</summary>
    public IReadOnlyList<Dated<double>>? Turnovers { get; init; }

    /// <summary>What it holds on the comparison's day for holdings. Null if that is not known.</summary>
    public IReadOnlyList<Constituent>? Held { get; init; }

    public Covered? CarbonIntensity { get; init; }
}
