using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>The index's own path: its WACI of the base year, falling by a fixed part each year.</summary>
internal sealed class Trajectory(Setting setting)
{
    private readonly int firstBaseYear = setting["base_year"].Whole(1900, 2199);
    private readonly double? publishedBase = setting.Find("base_waci")?.Number(1e-9);

    public double YearlyCut { get; } = setting["yearly_cut"].Number(0, 1);

    /// <summary>A published base belongs to the rule book's base year, whenever this index was launched.</summary>
    public int BaseYear(ReviewMemory memory) =>
        publishedBase is null ? Math.Max(firstBaseYear, memory.LaunchYear) : firstBaseYear;

    public bool IsMissingBase(int year, ReviewMemory memory) =>
        year > BaseYear(memory) && (publishedBase ?? memory.BaseWaci) is null;

    /// <summary>Null up to and in the base year.</summary>
    public double? Target(int year, ReviewMemory memory) =>
        year > BaseYear(memory)
            ? (publishedBase ?? memory.BaseWaci)
                * Enumerable.Repeat(1 - YearlyCut, year - BaseYear(memory)).Aggregate((a, b) => a * b)
            : null;

    public ReviewMemory Remember(int year, double waci, ReviewMemory memory) =>
        year == BaseYear(memory) ? memory with { BaseWaci = waci } : memory;
}
