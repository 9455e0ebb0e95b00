using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>The index's own path: its WACI of the base year, falling by a fixed part each year.</summary>
internal sealed class Trajectory(Setting setting)
{
    /// <summary>A published start must be above zero.</summary>
    private const double LeastBaseWaci = 1e-9;

    private readonly int statedBaseYear = setting["base_year"]
        .Whole(TradingCalendar.FirstYear, TradingCalendar.LastYear);

    /// <summary>The base year's WACI as the index's owner has published it, if the rule book gives that.</summary>
    private readonly double? publishedBase = setting.Find("base_waci")?.Number(LeastBaseWaci);

    public double YearlyCut { get; } = setting["yearly_cut"].Number(0, 1);

    /// <summary>
    /// The rule book's base year, or the year of the launch if that is later. A published start belongs to the rule
    /// book's year, whenever this index was launched.
    /// </summary>
    public int BaseYear(ReviewMemory memory) =>
        publishedBase is null ? Math.Max(statedBaseYear, memory.LaunchYear) : statedBaseYear;

    /// <summary>Whether the year needs a limit, but the WACI of the base year is not known.</summary>
    public bool IsMissingBase(int year, ReviewMemory memory) => year > BaseYear(memory) && BaseWaci(memory) is null;

    /// <summary>The limit for a year. Null up to and in the base year, and if the start is not known.</summary>
    public double? Target(int year, ReviewMemory memory)
    {
        var years = year - BaseYear(memory);
        if (years <= 0)
        {
            return null;
        }

        // Math.Pow can differ in its last bit from one machine to another, and multiplying cannot.
        var factor = 1.0;
        for (var passed = 0; passed < years; passed++)
        {
            factor *= 1 - YearlyCut;
        }

        return BaseWaci(memory) * factor;
    }

    /// <summary>Keeps the WACI of a review in the base year as the start of the path.</summary>
    public ReviewMemory Remember(int year, double waci, ReviewMemory memory) =>
        year == BaseYear(memory) ? memory with { BaseWaci = waci } : memory;

    private double? BaseWaci(ReviewMemory memory) => publishedBase ?? memory.BaseWaci;
}
