using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews;

/// <summary>
/// The members of a parent index as they will be after a review, which some reviews select from. The parent's changes
/// are often announced after the cut-off. So these members, unlike all other data, count as known when the review is
/// priced.
/// </summary>
public static class MembersAhead
{
    /// <summary>The ids that only one of two markets has among the members that the review looks ahead to.</summary>
    public static IReadOnlyList<string> Changes(RuleBook rules, ReviewDates dates, MarketData earlier, MarketData later)
    {
        var day = rules.CalendarFor(later).Next(dates.Effective);
        var changes = new SortedSet<string>(StringComparer.Ordinal);
        var memberSteps = rules.Review(dates.Kind).Selection.OfType<MembersStep>();
        foreach (var step in memberSteps.Where(step => step.LooksAhead))
        {
            var differing = step.IdsOn(day, earlier);
            differing.SymmetricExceptWith(step.IdsOn(day, later));
            changes.UnionWith(differing);
        }

        return [.. changes];
    }
}
