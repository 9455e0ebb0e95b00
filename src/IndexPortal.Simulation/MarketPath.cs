namespace IndexPortal.Simulation;

/// <summary>The whole market's level from day to day. It is pulled towards a path of booms and crashes.</summary>
internal sealed class MarketPath(Dice dice)
{
    private const double DailyDeviation = 0.0085;

    /// <summary>The part of its distance from the path that the market makes up each day.</summary>
    private const double Pull = 0.025;

    /// <summary>The path's turning points. The last only keeps the market growing for as long as a demo runs.</summary>
    private static readonly Waypoint[] Waypoints =
    [
        new(new DateOnly(2003, 12, 1), Level: 1, Nerves: 0.75),
        new(new DateOnly(2007, 7, 16), Level: 1.7, Nerves: 1.3),
        new(new DateOnly(2008, 9, 1), Level: 1.25, Nerves: 2.8),
        new(new DateOnly(2008, 11, 20), Level: 0.85, Nerves: 2),
        new(new DateOnly(2009, 3, 9), Level: 0.74, Nerves: 1.4),
        new(new DateOnly(2010, 4, 15), Level: 1.2, Nerves: 1.1),
        new(new DateOnly(2011, 7, 1), Level: 1.24, Nerves: 1.9),
        new(new DateOnly(2011, 10, 3), Level: 0.98, Nerves: 1.1),
        new(new DateOnly(2013, 1, 2), Level: 1.25, Nerves: 0.8),
        new(new DateOnly(2015, 4, 15), Level: 1.8, Nerves: 1.3),
        new(new DateOnly(2016, 2, 11), Level: 1.4, Nerves: 0.75),
        new(new DateOnly(2018, 1, 23), Level: 1.82, Nerves: 0.9),
        new(new DateOnly(2018, 12, 24), Level: 1.53, Nerves: 0.8),
        new(new DateOnly(2020, 2, 19), Level: 2.05, Nerves: 3.2),
        new(new DateOnly(2020, 3, 18), Level: 1.28, Nerves: 1.6),
        new(new DateOnly(2020, 6, 8), Level: 1.72, Nerves: 1),
        new(new DateOnly(2022, 1, 4), Level: 2.32, Nerves: 1.4),
        new(new DateOnly(2022, 9, 29), Level: 1.85, Nerves: 0.8),
        new(new DateOnly(2025, 3, 3), Level: 2.7, Nerves: 1.7),
        new(new DateOnly(2025, 4, 9), Level: 2.3, Nerves: 0.9),
        new(new DateOnly(2025, 12, 31), Level: 2.8, Nerves: 0.85),
        new(new DateOnly(2200, 1, 1), Level: 2.8 * 2500, Nerves: 1),
    ];

    private double logLevel;
    private double lastLogTarget;

    public static DateOnly FirstDay => Waypoints[0].Date;

    /// <summary>Moves the market on to the day.</summary>
    /// <returns>The change in the logarithm of its level, and how nervous the market is.</returns>
    public (double Move, double Nerves) MoveTo(DateOnly day)
    {
        var (from, to) = Waypoints.Zip(Waypoints.Skip(1)).First(leg => leg.Second.Date >= day);
        var along = (double)(day.DayNumber - from.Date.DayNumber) / (to.Date.DayNumber - from.Date.DayNumber);
        var logTarget = double.Lerp(Math.Log(from.Level), Math.Log(to.Level), along);

        var trend = logTarget - lastLogTarget;
        var pull = Pull * (lastLogTarget - logLevel);
        var shock = DailyDeviation * from.Nerves * dice.Bell();
        var move = trend + pull + shock;

        logLevel += move;
        lastLogTarget = logTarget;
        return (move, from.Nerves);
    }

    /// <summary>A turning point of the path.</summary>
    /// <param name="Level">The market's level, as a multiple of its first.</param>
    /// <param name="Nerves">How large the daily moves are from this date on. 1 is usual.</param>
    private sealed record Waypoint(DateOnly Date, double Level, double Nerves);
}
