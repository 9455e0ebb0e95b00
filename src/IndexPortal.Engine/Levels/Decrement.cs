using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// An underlying series less a yearly charge, in index points or in percent, accrued by calendar day.
/// </summary>
internal sealed class Decrement
{
    private readonly double points;
    private readonly double rate;
    private readonly int daysInYear;

    public Decrement(Setting setting)
    {
        var givenPoints = setting.Find("points");
        var givenRate = setting.Find("rate");
        var hasBoth = givenPoints is not null && givenRate is not null;
        var hasNeither = givenPoints is null && givenRate is null;
        if (hasBoth || hasNeither)
        {
            throw setting.Error("a decrement needs either 'points' (such as 50) or 'rate' (such as 5%) a year.");
        }

        points = givenPoints?.Number(least: 0) ?? 0;
        rate = givenRate?.Number(least: 0, most: 1) ?? 0;
        daysInYear = setting["days_in_year"].Whole(least: 360, most: 366);
    }

    public override string ToString()
    {
        var charge = points > 0 ? $"{points.Plain()} points" : rate.Percent();
        return $"{charge} a year of {daysInYear} days";
    }

    /// <summary>The level after so many days, from the last one. It never goes below zero.</summary>
    /// <param name="underlyingGrowth">The underlying series' level, divided by its last.</param>
    public double Next(double level, double underlyingGrowth, int calendarDays)
    {
        var yearlyCharge = points + (rate * level);
        var charge = yearlyCharge * calendarDays / daysInYear;
        return Math.Max(0, (level * underlyingGrowth) - charge);
    }
}
