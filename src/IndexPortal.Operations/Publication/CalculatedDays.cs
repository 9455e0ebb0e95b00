using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Publication;

/// <summary>The closed days of a parent that is ours.</summary>
internal sealed class CalculatedDays(ParentHistory history) : IClosedDays
{
    public IReadOnlyList<Constituent>? ConstituentsOn(DateOnly date) => history.ConstituentsOn(date);

    public IEnumerable<ClosedDay> Walk(DateOnly after, DateOnly through) => history.Walk(after, through);

    public double? TurnoverInYearTo(DateOnly date)
    {
        var yearAgo = date.AddYears(-1);
        return history.Start > yearAgo ? null : history.Turnover(yearAgo, date);
    }
}
