using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>An invented company as it stands on the simulation's current day.</summary>
internal sealed class Company(string id, string name, Country country, Business business)
{
    public string Id => id;

    public string Name => name;

    public Country Country => country;

    public Business Business => business;

    public int IndustryNumber { get; init; }

    /// <summary>In its own currency.</summary>
    public double Price { get; set; }

    public double Shares { get; set; }

    public double FreeFloat { get; set; }

    /// <summary>Its free float comes from a list of holders rather than as a figure.</summary>
    public bool ReportsHoldings { get; set; }

    public double Deviation { get; init; }

    public double Yield { get; init; }

    public double DailyVelocity { get; set; }

    /// <summary>How far its own news has taken it from its peers. The pull back keeps the market's sizes from spreading without end.</summary>
    public double Drift { get; set; }

    /// <summary>Its standing for corporate responsibility: 0 is average, and most lie within ±2.</summary>
    public double Virtue { get; set; }

    public double CarbonFactor { get; set; }

    public bool IsRatedM { get; set; }

    /// <summary>The first day of each year on which it announces a dividend.</summary>
    public int DividendDay { get; init; }

    /// <summary>It trades from this day on.</summary>
    public DateOnly TradesFrom { get; set; }

    /// <summary>An event is under way until this day, and no other is started.</summary>
    public DateOnly BusyUntil { get; set; }

    /// <summary>The company whose second line this is.</summary>
    public Company? MainLine { get; init; }

    public PriceColumn? Closes { get; set; }

    public Dictionary<string, DateOnly> MemberSince { get; } = [];
}
