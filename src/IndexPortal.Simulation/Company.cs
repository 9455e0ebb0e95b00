using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>An invented company as it stands on the simulation's current day.</summary>
internal sealed class Company(string id, string name, Country country, Business business)
{
    public string Id => id;

    public string Name => name;

    public Country Country => country;

    public Business Business => business;

    /// <summary>Its industry's place in <see cref="Business.Industries"/>.</summary>
    public int IndustryNumber { get; init; }

    /// <summary>The price of a share, in its country's currency.</summary>
    public double Price { get; set; }

    public double Shares { get; set; }

    public double FreeFloat { get; set; }

    /// <summary>Whether its free float is delivered as a list of holders rather than as a figure.</summary>
    public bool ReportsHoldings { get; set; }

    /// <summary>The standard deviation of the daily moves that are its own, and not the market's.</summary>
    public double Deviation { get; init; }

    /// <summary>A year's dividends, as a part of the price.</summary>
    public double Yield { get; init; }

    /// <summary>The part of its free float that is traded on a usual day.</summary>
    public double DailyVelocity { get; set; }

    /// <summary>
    /// How far its own news has taken its price from its peers'. It is pulled back a little each day, so that the
    /// companies' sizes do not spread without end.
    /// </summary>
    public double Drift { get; set; }

    /// <summary>Its standing for corporate responsibility: 0 is average, and most lie within ±2.</summary>
    public double Virtue { get; set; }

    /// <summary>Its emissions, as a multiple of what is usual in its business.</summary>
    public double CarbonFactor { get; set; }

    /// <summary>Whether it has the lowest ethical rating, M, whatever its <see cref="Virtue"/>.</summary>
    public bool IsRatedM { get; set; }

    /// <summary>The day of the year on which it announces that year's first dividend.</summary>
    public int DividendDay { get; init; }

    /// <summary>The day from which it trades, after a suspension or a late listing.</summary>
    public DateOnly TradesFrom { get; set; }

    /// <summary>The last day of the event that is under way. No other event starts until then.</summary>
    public DateOnly BusyUntil { get; set; }

    /// <summary>The company whose preference shares these are. Null for ordinary shares.</summary>
    public Company? MainLine { get; init; }

    /// <summary>Its closes in the tables that are kept. Null until it has one.</summary>
    public PriceColumn? Closes { get; set; }

    /// <summary>The day on which it joined each parent index that it is in, by the index's name.</summary>
    public Dictionary<string, DateOnly> MemberSince { get; } = [];
}
