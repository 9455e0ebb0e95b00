using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// A selected company while its weight and factors are being worked out. The index will hold
/// <see cref="Shares"/> × <see cref="FreeFloat"/> × <see cref="Capping"/> of it.
/// </summary>
internal sealed class Pick(Security security)
{
    private List<WeightDecision>? changes;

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

    /// <summary>The record of the picks' <see cref="Reweigh"/>, by id and then by step. Null if it is empty.</summary>
    public static List<WeightDecision>? ChangesOf(List<Pick> picks) =>
        picks.Exists(pick => pick.changes is not null) ? [.. picks.SelectMany(pick => pick.changes ?? [])] : null;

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

    /// <summary>Sets the weight, and records why for the review's report.</summary>
    /// <param name="reason">A clause without a capital or a full stop.</param>
    public void Reweigh(double weight, string section, string reason)
    {
        changes ??= [];
        changes.Add(new WeightDecision(security.Id, section, Weight, weight, reason));
        Weight = weight;
    }
}
