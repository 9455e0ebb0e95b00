using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// The formula of a leveraged, short or excess return series. Each holds a multiple of its level in the underlying
/// series, and pays interest on what it borrows for that. Both are set anew at every close.
/// </summary>
internal sealed class Financing
{
    private const double LargestFactor = 20;
    private const double PercentInWhole = 100;

    private Financing(Setting setting, double factor, double borrowed)
    {
        Factor = factor;
        Borrowed = borrowed;
        Interest = ReadName(setting["interest"]);
        DaysInYear = setting["days_in_year"].Whole(least: 360, most: 366);
    }

    /// <summary>The multiple of the underlying's move that the series makes.</summary>
    public double Factor { get; }

    /// <summary>The multiple of its level that it pays interest on. A short series lends, so it is negative.</summary>
    public double Borrowed { get; }

    /// <summary>The rate's name in the interest table.</summary>
    public string Interest { get; }

    public int DaysInYear { get; }

    /// <summary>Reads a series' terms. It gives null for a kind of series that bears no interest.</summary>
    public static Financing? Read(Setting setting, SeriesKind kind) =>
        kind switch
        {
            SeriesKind.Leveraged => Leveraged(setting),
            SeriesKind.ExcessReturn => new Financing(setting, factor: 1, borrowed: 1),
            _ => null,
        };

    /// <summary>The latest rate on or before a day. A missing rate is never taken as zero.</summary>
    /// <param name="code">The series that needs it.</param>
    public InterestRate RateOn(DateOnly day, MarketData market, string code) =>
        market.Interest.On(Interest, day) ?? throw NoRate(day, market, code);

    /// <summary>What the level is multiplied by before interest. It never goes below zero.</summary>
    /// <param name="underlyingGrowth">The underlying series' level, divided by its last.</param>
    public double GrowthBeforeInterest(double underlyingGrowth) => Math.Max(0, 1 + (Factor * (underlyingGrowth - 1)));

    /// <summary>The interest for so many days, as a part of the level. It is negative where it is earned.</summary>
    public double Cost(double percent, int calendarDays) =>
        Borrowed * (percent / PercentInWhole) * calendarDays / DaysInYear;

    /// <summary>The level after so many days, from the last one. It never goes below zero.</summary>
    /// <param name="percent">The interest rate on the last level's day.</param>
    public double Next(double level, double underlyingGrowth, double percent, int calendarDays)
    {
        var growth = 1 + (Factor * (underlyingGrowth - 1)) - Cost(percent, calendarDays);
        return growth > 0 ? level * growth : 0;
    }

    private static Financing Leveraged(Setting setting)
    {
        var factor = setting["factor"].Number(least: -LargestFactor, most: LargestFactor);
        if (factor == 0)
        {
            throw setting["factor"].Error("'factor' cannot be 0. Give 2 for twice the move, or -1 for a short series.");
        }

        // Up to the largest factor, a percent sign is far likelier a slip than a series that hardly moves.
        var written = setting["factor"].Text();
        if (written.EndsWith('%') && Math.Abs(factor) <= LargestFactor / 100)
        {
            throw setting["factor"]
                .Error(
                    $"'factor' is {written}, which is {factor.Plain()} times the move. "
                        + "Write the multiple without a percent sign, such as 2 for twice the move."
                );
        }

        return new Financing(setting, factor, borrowed: factor - 1);
    }

    private static string ReadName(Setting setting)
    {
        var name = setting.Text().Trim();
        if (name.Length == 0 || name.EndsWith('%'))
        {
            throw setting.Error("'interest' must be the name of a rate in the interest table, such as ESTR.");
        }

        return name;
    }

    private RefusalException NoRate(DateOnly day, MarketData market, string code)
    {
        List<string> names = [.. market.Interest.Names];
        var remedy = names switch
        {
            [] => "There is no interest table: add interest.csv with the columns date, name and percent.",
            _ when market.Interest.On(Interest, DateOnly.MaxValue) is not null => "Add it to the interest table.",
            _ => $"Add it to the interest table, which has only {Words.Some(names)}.",
        };
        return new RefusalException($"{code} needs the interest rate '{Interest}' on or before {day.Iso()}. {remedy}");
    }
}
