using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Applies a split-up of which no part can stay. Where a rule book tests the old company too, and all the companies are
/// known beforehand to fail, the old one leaves at its last close and the new ones never enter.
/// </summary>
internal static class SplitUps
{
    public static void Apply(OpeningBook book)
    {
        foreach (var (_, action) in book.Quotes.Market.Actions.Between(book.Previous, book.Day))
        {
            var parent = action.Security;
            if (
                action.Type == ActionType.SpinOff
                && book.Holds(parent)
                && NothingStays(book, parent)
                && book.Find(parent) is { } line
            )
            {
                var children = Words.Some(Children(book, parent).Select(child => child.Id));
                var why = $"neither it nor {children} can stay after the split-up";
                book.RemoveAtClose(line, action.Type.Name(), book.Policy.SectionOf(action.Type), why);
            }
        }
    }

    /// <summary>
    /// True if the company splits up at this open, and neither it nor any new company can be admitted.
    /// </summary>
    public static bool NothingStays(OpeningBook book, Security parent)
    {
        if (!book.Policy.TestsParent || !book.Quotes.Arithmetic.LeavesBeforeSplitUp)
        {
            return false;
        }

        var children = Children(book, parent);
        if (children.Count == 0 || children.Exists(book.Before.Contains))
        {
            return false;
        }

        return !IsDecidedByException(book, parent, children) && AllFailAdmission(book, parent, children);
    }

    private static bool IsDecidedByException(OpeningBook book, Security parent, List<Security> children) =>
        book.RulingOn(RulingKind.RemovalTerms, parent)?.Date > book.Previous
        || children.Append(parent).Any(company => book.RulingOn(RulingKind.KeepSpinOff, company) is not null);

    /// <summary>
    /// True if every company is known to fail already. The new ones have no close yet, so only memberships can rule
    /// them out. The old one can also fail on its last close.
    /// </summary>
    private static bool AllFailAdmission(OpeningBook book, Security parent, List<Security> children)
    {
        var admission = book.Policy.SpinOffAdmission;
        if (!children.TrueForAll(child => admission.IsOutsideParents(child, book.Day, book.Before, book.Quotes)))
        {
            return false;
        }

        return admission.IsOutsideParents(parent, book.Day, book.Before, book.Quotes)
            || admission.FailsUniverse(parent, book.Previous, book.Before, book.Quotes);
    }

    /// <summary>The companies that the parent spins off at this open.</summary>
    private static List<Security> Children(OpeningBook book, Security parent)
    {
        var children = new List<Security>();
        foreach (var (_, action) in parent.Actions.Between(book.Previous, book.Day))
        {
            if (action.Type == ActionType.SpinOff)
            {
                children.Add(action.SpunOff);
            }
        }

        return children;
    }
}
