using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>An underlying series less a yearly charge, in index points or in percent, accrued by calendar day.</summary>
internal sealed class Decrement
{
    private readonly double points;
    private readonly double rate;
    private readonly int daysInYear;

    public Decrement(Setting setting)
    {
        (points, rate) = (setting.Find("points"), setting.Find("rate")) switch
        {
            ({ } given, null) => (given.Number(0), 0.0),
            (null, { } given) => (0.0, given.Number(0, 1)),
            _ => throw setting.Error("a decrement needs either 'points' (such as 50) or 'rate' (such as 5%) a year."),
        };
        daysInYear = setting["days_in_year"].Whole(360, 366);
    }

    public override string ToString() =>
        $"{(points > 0 ? $"{points.Plain()} points" : rate.Percent())} a year of {daysInYear} days";

    /// <summary>Never below zero.</summary>
    public double Next(double level, double underlyingGrowth, int calendarDays) =>
        Math.Max(0, (level * underlyingGrowth) - ((points + (rate * level)) * calendarDays / daysInYear));
}
