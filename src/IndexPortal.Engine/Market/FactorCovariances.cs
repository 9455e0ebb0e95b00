namespace IndexPortal.Engine.Market;

/// <summary>The covariances of one delivered risk model. The rows of one date make one matrix.</summary>
internal sealed record FactorCovariances(IReadOnlyDictionary<FactorPair, Timeline<double>> ByPair)
{
    public static FactorCovariances None { get; } = new(new Dictionary<FactorPair, Timeline<double>>());

    /// <summary>
    /// The latest matrix on or before the date, or null if there is none. A pair that it lacks is not filled from an
    /// earlier one, since figures of different dates need not fit together.
    /// </summary>
    public Dated<Dictionary<FactorPair, double>>? On(DateOnly date)
    {
        if (ByPair.Values.Max(timeline => timeline.On(date)?.Date) is not { } latest)
        {
            return null;
        }

        var matrix = new Dictionary<FactorPair, double>();
        foreach (var (pair, timeline) in ByPair)
        {
            if (timeline.On(latest) is { } row && row.Date == latest)
            {
                matrix[pair] = row.Value;
            }
        }

        return new Dated<Dictionary<FactorPair, double>>(latest, matrix);
    }
}
