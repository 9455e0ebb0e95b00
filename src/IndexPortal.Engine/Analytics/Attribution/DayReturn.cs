using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>A company's part in a <see cref="Leg"/>. Where a company has several, they add up.</summary>
/// <param name="Weight">Its weight at the leg's start.</param>
/// <param name="Contribution">What it adds to the leg's return, where 0.01 is one percentage point.</param>
internal readonly record struct Stake(string Id, double Weight, double Contribution);

/// <summary>A stretch of time in which a series does not trade. Its weights sum to one.</summary>
internal sealed class Leg(List<Stake> stakes)
{
    public List<Stake> Stakes => stakes;

    public double Return { get; } = stakes.Sum(stake => stake.Contribution);

    /// <summary>A leg in which nothing moves, as on a day without a close.</summary>
    public static Leg Standing(IEnumerable<Constituent> constituents) =>
        new([.. constituents.Select(held => new Stake(held.Id, held.Weight, Contribution: 0))]);

    /// <summary>The same weights, with nothing moving.</summary>
    public Leg Standing() => new(stakes.ConvertAll(stake => stake with { Contribution = 0 }));
}

/// <summary>
/// One close of a series, company by company. The level's growth over the day is the product of the two legs' growth,
/// the revaluation and the rounding.
/// </summary>
public sealed class DayReturn
{
    internal DayReturn(DateOnly date, Leg? exits, Leg session)
    {
        Date = date;
        Exits = exits;
        Session = session;
    }

    public DateOnly Date { get; }

    /// <summary>True if the previous level does not follow from this day's data on the previous closes.</summary>
    public bool IsRevalued => Revaluation != 1;

    /// <summary>From the previous close to the leavers' exit prices. Null if no leaver gains or loses.</summary>
    internal Leg? Exits { get; }

    /// <summary>From the open, after the day's events, to the close.</summary>
    internal Leg Session { get; }

    /// <summary>What the level is multiplied by because the previous closes have changed since.</summary>
    internal double Revaluation { get; init; } = 1;

    /// <summary>What the level is multiplied by because the rule book rounds its coefficient or its level.</summary>
    internal double Rounding { get; init; } = 1;
}
