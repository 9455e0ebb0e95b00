using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// A selected company while its weight and factors are being worked out. The index will hold
/// <see cref="Shares"/> × <see cref="FreeFloat"/> × <see cref="Capping"/> of it.
/// </summary>
internal sealed class Pick(Security security)
{
    public Security Security => security;

    /// <summary>
    /// The part of the index that it should be, 0…1. It has an effect only once a step turns it into shares or a
    /// capping factor.
    /// </summary>
    public double Weight { get; set; }

    public double Shares { get; set; }

    /// <summary>What rounding to a whole number has multiplied the shares by.</summary>
    public double RoundedBy { get; set; } = 1;

    public double FreeFloat { get; set; } = 1;

    /// <summary>The capping factor.</summary>
    public double Capping { get; set; } = 1;

    /// <summary>Makes a pick of each security, without a weight or shares yet.</summary>
    public static List<Pick> All(IReadOnlyList<Security> securities)
    {
        var picks = new List<Pick>(securities.Count);
        foreach (var security in securities)
        {
            picks.Add(new Pick(security));
        }

        return picks;
    }
}
