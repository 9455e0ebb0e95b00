using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Operations.Publication;

/// <summary>What one published series is shown against. It has nothing after that series' last close.</summary>
/// <param name="Through">The last published close of the index's series.</param>
public sealed record Parent(ParentKind Kind, string Name, DateOnly Through)
{
    /// <inheritdoc cref="ParentRules.OurMark"/>
    public const string OurMark = ParentRules.OurMark;

    /// <summary>True if we calculate it from the index's universe. It is then no official index.</summary>
    public bool IsOurs => Kind == ParentKind.Universe;

    /// <summary>The name to show, with <see cref="OurMark"/> if the parent is ours.</summary>
    public string MarkedName => IsOurs ? $"{Name} ({OurMark})" : Name;

    /// <summary>The code of the parent's like series, in <see cref="Walk"/>. Null for delivered levels.</summary>
    /// <remarks>For a parent that is ours it is no published code, and must not be shown.</remarks>
    public string? Code { get; init; }

    /// <summary>What its levels measure. Null if no parent can be like the series.</summary>
    public SeriesBasis? Basis { get; init; }

    /// <summary>Its levels on that basis. Null if it has none, and <see cref="Problem"/> then says why.</summary>
    public Track? Track { get; init; }

    /// <summary>Why it has no levels, or why they end early, in words for the public. Null if all is well.</summary>
    public string? Problem { get; init; }

    /// <summary>What a reader must know about a comparison that is not like for like, or null.</summary>
    public string? Note { get; init; }

    /// <summary>False for delivered levels, and for a parent that cannot be found.</summary>
    public bool HasConstituents => Days is not null;

    internal IClosedDays? Days { get; init; }

    /// <summary>The days on which a parent that is ours rests on old closes.</summary>
    internal IReadOnlyList<StaleDay> StaleDays { get; init; } = [];

    /// <summary>The delivered levels that cannot be right, and are not in <see cref="Track"/>.</summary>
    internal IReadOnlyList<LevelSlip> Slips { get; init; } = [];

    /// <summary>
    /// The constituents in order of id, at the last close on or before the date and after any review on it. Null for
    /// delivered levels, and for a day that could not be calculated.
    /// </summary>
    public IReadOnlyList<Constituent>? ConstituentsOn(DateOnly date) => Days?.ConstituentsOn(Clip(date));

    /// <summary>The closes after one day and through another. Delivered levels have none.</summary>
    public IEnumerable<ClosedDay> Walk(DateOnly after, DateOnly through) => Days?.Walk(after, Clip(through)) ?? [];

    /// <summary>The one-way turnover at the reviews of the year up to the date. Null if that is not known.</summary>
    public double? TurnoverInYearTo(DateOnly date) => Days?.TurnoverInYearTo(Clip(date));

    /// <summary>Tells of the old closes from one day through another. Null if there are none.</summary>
    internal string? StaleRemark(DateOnly from, DateOnly to) =>
        StaleDay.Remark([.. StaleDays.Where(day => day.Date >= from && day.Date <= Clip(to))]);

    private DateOnly Clip(DateOnly date) => date < Through ? date : Through;
}
