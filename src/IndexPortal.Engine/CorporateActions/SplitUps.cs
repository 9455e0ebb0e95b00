using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// A split-up of which no part can stay. Where a rule book tests the old company too, and all the companies are known
/// beforehand to fail, the old one leaves at its last close and the new ones never enter.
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

        var isDecidedByException =
            book.RulingOn(RulingKind.RemovalTerms, parent)?.Date > book.Previous
            || children.Append(parent).Any(company => book.RulingOn(RulingKind.KeepSpinOff, company) is not null);
        if (isDecidedByException)
        {
            return false;
        }

        var admission = book.Policy.SpinOffAdmission;
        return children.TrueForAll(child => admission.IsOutsideParents(child, book.Day, book.Before, book.Quotes))
            && (
                admission.IsOutsideParents(parent, book.Day, book.Before, book.Quotes)
                || admission.FailsUniverse(parent, book.Previous, book.Before, book.Quotes)
            );
    }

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
