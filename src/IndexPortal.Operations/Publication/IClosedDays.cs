using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Publication;

/// <summary>The closed days of an index or a parent, whether they are stored or kept in memory.</summary>
internal interface IClosedDays
{
    /// <summary>The constituents at the last close on or before the date, after any review on it, or null.</summary>
    IReadOnlyList<Constituent>? ConstituentsOn(DateOnly date);

    /// <summary>The closes after one day and through another.</summary>
    IEnumerable<ClosedDay> Walk(DateOnly after, DateOnly through);

    /// <summary>The one-way turnover at the reviews of the year up to the date. Null in the first year.</summary>
    double? TurnoverInYearTo(DateOnly date);
}
