using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>A spun-off company enters at no value and is tested after its first close.</summary>
internal static class SpinOffs
{
    public static void Enter(OpeningBook book, Line parent, CorporateAction spinOff)
    {
        var child = spinOff.Other ?? throw spinOff.Refusal("names no new company.");
        if (book.Policy.FixedShares && book.Find(child) is { } member)
        {
            // The index cannot take the extra shares, so the parent's close loses their value.
            var (before, amount) = (parent.Value, spinOff.Ratio * member.Close * member.Rate / parent.Rate);
            parent.Close = ExPrices.Less(amount, parent.Close, spinOff);
            book.Note(spinOff, $"it hands out {book.Money(amount, parent.Security)} a share in its fellow constituent {child.Id}: its close becomes {parent.Close.Plain()}", parent.Value - before);
            return;
        }

        if (book.Find(child) is { Held: > 0 } held)
        {
            // Already a constituent: the extra shares come free, which dilutes its opening price.
            var shares = held.Shares + (spinOff.Ratio * parent.Held / (held.FreeFloat * held.Capping));
            (held.Close, held.Dividend, held.Shares) = (held.Close * held.Shares / shares, held.Dividend * held.Shares / shares, shares);
            book.Note(spinOff, $"the index gains {spinOff.Ratio.Plain()} shares of its constituent {child.Id} for each it holds, at no value");
            return;
        }

        var line = book.Add(new Position(child, spinOff.Ratio * parent.Shares, parent.FreeFloat, parent.Capping), 0);
        book.SpinOffs.Add(new SpinOff(parent.Security, child, spinOff.Date));
        book.Note(spinOff, $"{child.Id} enters with {line.Shares.Plain()} shares at no value, until its first close");
    }

    public static void Test(OpeningBook book)
    {
        foreach (var spinOff in book.Before.SpinOffs)
        {
            var row = spinOff.Child.Prices.RowOn(book.Previous);
            if (book.Holds(spinOff.Child) && (row < 0 || spinOff.Child.Prices.Date(row) < spinOff.Date))
            {
                continue;
            }

            book.SpinOffs.Remove(spinOff);
            Decide(book, spinOff.Child, $"spun off from {spinOff.Parent.Id}");
            if (book.Policy.TestsParent)
            {
                Decide(book, spinOff.Parent, $"parent of {spinOff.Child.Id}");
            }
        }
    }

    private static void Decide(OpeningBook book, Security security, string role)
    {
        if (book.Find(security) is not { } line)
        {
            return;
        }

        var (type, rule) = (ActionType.SpinOff.Name(), book.Policy.SectionOf(ActionType.SpinOff));
        if (book.RulingOn(RulingKind.KeepSpinOff, security) is { } ruling)
        {
            book.Entries.Add(new Entry(security, type, ruling.Rule, $"{role}, kept by {ruling.Reference}; it stays", 0));
        }
        else if (book.Policy.SpinOffAdmission.Objection(security, book.Previous, book.Before, book.Quotes) is { } objection)
        {
            book.Remove(line, line.Close, type, rule, $"{role}, not admitted: {objection}; it leaves at {book.Money(line.Close, security)}");
        }
        else
        {
            book.Entries.Add(new Entry(security, type, rule, $"{role}, admitted; it stays", 0));
        }
    }
}
