using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>A series' levels at the two ends of a period, with the two decimals that are published.</summary>
public sealed record PeriodLevels(double Start, double End)
{
    /// <summary>The most that publishing a level can change it by, with room for the noise of a long chain.</summary>
    private const double HalfCent = 0.005001;

    /// <summary>The return from the one to the other, where 0.01 is 1%.</summary>
    public double Return => (End / Start) - 1;

    /// <summary>
    /// The levels that the calculation in force has for those days. They differ from the published ones where a
    /// correction restated nothing. Null if they are the published ones.
    /// </summary>
    public PeriodLevels? Corrected { get; init; }

    /// <summary>The last closes on or before two days.</summary>
    /// <exception cref="RefusalException">If the track starts later, or the first of them is zero.</exception>
    public static PeriodLevels Of(Track track, DateOnly from, DateOnly to)
    {
        if (track.Through(to)?.Since(from)?.Points is not [Dated<double> { Value: > 0 } first, ..] points)
        {
            throw new RefusalException($"There is no level on {from.Iso()} to measure a return from.");
        }

        return new PeriodLevels(first.Value, points[^1].Value);
    }

    /// <summary>What of the published return the companies do not explain.</summary>
    /// <exception cref="RefusalException">If it is more than the known causes can explain.</exception>
    internal (double Corrections, double Rounding) Remainder(SideGrowth growth, string whose)
    {
        var inForce = Corrected ?? this;
        var revalued = growth.OfCompanies * growth.Revaluation;

        // The rule book's own rounding was measured and checked day by day. That leaves half a cent at each end.
        var expected = revalued * growth.Rounding;
        var isExplained = Math.Abs(inForce.End - (inForce.Start * expected)) <= HalfCent * (1 + expected);
        if (!isExplained)
        {
            throw new RefusalException(
                $"The companies' parts differ from the {whose} published return by more than rounding can explain."
            );
        }

        var corrections = (Return - inForce.Return) + (revalued - growth.OfCompanies);
        return (corrections, Rounding: inForce.Return - (revalued - 1));
    }
}
