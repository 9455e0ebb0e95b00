using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// A right whose value is hard to work out can, by an exception, be held for a day instead. It enters like a spun-off
/// company, one right for each share, and leaves at its first close.
/// </summary>
internal static class DetachedRights
{
    /// <summary>Holds the event's right, if it is one that an exception says to hold.</summary>
    /// <returns>True if it did. Otherwise nothing is changed.</returns>
    public static bool TryHold(OpeningBook book, Line line, CorporateAction action)
    {
        if (action.Type is not (ActionType.Rights or ActionType.OtherRight))
        {
            return false;
        }

        var ruling = book.RulingOn(RulingKind.HoldRight, line.Security);
        if (ruling?.OtherId is not { } id || ruling.Date != book.Day)
        {
            return false;
        }

        var right = book.Quotes.Market.Find(id)
            ?? throw action.Refusal($"is held as {id} by {ruling.Reference}. Add {id} to the securities table.");
        if (book.Holds(right))
        {
            throw action.Refusal($"is held as {id} by {ruling.Reference}, but the index has {id} already.");
        }

        SpinOffs.HandOut(book, line, action, right, ratio: 1);
        book.SpinOffs.Add(new SpinOff(line.Security, right, book.Day) { IsRight = true });
        var detail = $"by {ruling.Reference}, the right {id} is held until its first close, and no price is adjusted";
        book.Entries.Add(new Entry(line.Security, action.Type.Name(), ruling.Rule, detail, ValueChange: 0));
        return true;
    }
}
