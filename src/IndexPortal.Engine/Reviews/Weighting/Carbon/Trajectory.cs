using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>The index's own path: its WACI of the base year, falling by a fixed part each year.</summary>
/// <param name="needsBaseYear">False if the base year may be left out, to start in that of the launch.</param>
internal sealed class Trajectory(Setting setting, bool needsBaseYear = true)
{
    /// <summary>A published start must be above zero.</summary>
    private const double LeastBaseWaci = 1e-9;

    private readonly int statedBaseYear = (needsBaseYear ? setting["base_year"] : setting.Find("base_year"))?.Whole(
        TradingCalendar.FirstYear,
        TradingCalendar.LastYear
    ) ?? TradingCalendar.FirstYear;

    /// <summary>The base year's WACI as the index's owner has published it, if the rule book gives that.</summary>
    private readonly double? publishedBase = setting.Find("base_waci")?.Number(LeastBaseWaci);

    public double YearlyCut { get; } = setting["yearly_cut"].Number(0, 1);

    /// <summary>Where the path starts, in words that can follow "from".</summary>
    public string Start
    {
        get
        {
            if (publishedBase is { } published)
            {
                return $"{published.Plain()} in {statedBaseYear}";
            }

            return statedBaseYear == TradingCalendar.FirstYear
                ? "the last review of the launch year"
                : $"the last review of {statedBaseYear}, or of the launch year if that is later";
        }
    }

    /// <summary>Reads the limit <c>carbon_path</c>. It needs a base year only with a published start.</summary>
    public static Trajectory OfPath(Setting limit) => new(limit, needsBaseYear: limit.Find("base_waci") is not null);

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
