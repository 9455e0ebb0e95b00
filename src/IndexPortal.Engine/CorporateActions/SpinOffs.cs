using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Applies spin-offs. The new company enters with the shares that a holder gets, and is tested after its first close.
/// </summary>
internal static class SpinOffs
{
    private static string TypeName => ActionType.SpinOff.Name();

    /// <summary>Brings in the shares that a spin-off hands out, at the open of its ex-date.</summary>
    public static void Enter(OpeningBook book, Line parent, CorporateAction spinOff)
    {
        var child = spinOff.SpunOff;
        if (IsAhead(book, spinOff))
        {
            EventQueue.ApplyAhead(book, child, spinOff.Date);
        }

        if (book.Policy.FixedShares && book.Find(child) is { } member)
        {
            SellExtraShares(book, parent, member, spinOff);
            return;
        }

        var isNew = book.FindWithWeight(child) is null;
        var price = HandOut(book, parent, spinOff, child, spinOff.Ratio);
        var value = price == 0 ? "no value" : new Money(price, child.CurrencyOn(book.Previous)).ToString();
        if (isNew)
        {
            book.SpinOffs.Add(new SpinOff(parent.Security, child, spinOff.Date));
            var shares = book.Find(child)?.Shares.Plain();
            book.Note(spinOff, $"{child.Id} enters with {shares} shares at {value}, until its first close");
        }
        else
        {
            var gain = $"{spinOff.Ratio.Plain()} shares of its constituent {child.Id}";
            book.Note(spinOff, $"the index gains {gain} for each it holds, at {value}");
        }
    }

    /// <summary>
    /// Gives the index what the parent hands out, without changing its value. As a rule the new shares come free and
    /// the parent keeps its close. A parent that is about to leave cannot carry their value, so it is moved to them.
    /// </summary>
    /// <returns>The price at which the shares enter.</returns>
    public static double HandOut(OpeningBook book, Line parent, CorporateAction action, Security child, double ratio)
    {
        var held = book.FindWithWeight(child);
        var isAhead = IsAhead(book, action);
        var price = isAhead ? PriceOf(book, child, action.Date, isHeld: held is not null) : 0;

        // A company that was taken through its own events first may have split since.
        var count = isAhead ? ratio * EventQueue.SharesSince(book, child, action.Date) : ratio;
        Line line;
        if (held is null)
        {
            line = book.Add(new Position(child, count * parent.Shares, parent.FreeFloat, parent.Capping), price);
        }
        else
        {
            line = held;
            line.Receive(line.SharesToHold(count * parent.Held), price);
        }

        if (isAhead)
        {
            var handedOut = count * price * line.Rate / parent.Rate;
            parent.Close = book.ExPricesOf(parent.Security).Less(handedOut, parent.Close, action);
        }
        else
        {
            parent.DiffersFromMarket = true;
            line.CameFree = [.. line.CameFree, (parent.Security, count * parent.Held / line.ShareFactor)];
        }

        return price;
    }

    /// <summary>Decides on the companies that have now had their first close, and on their parents.</summary>
    public static void Test(OpeningBook book)
    {
        foreach (var spinOff in book.Before.SpinOffs)
        {
            var child = spinOff.Child;
            if (book.Holds(child) && !HasTraded(book, spinOff))
            {
                continue;
            }

            book.SpinOffs.Remove(spinOff);
            if (spinOff.IsRight)
            {
                SellRight(book, spinOff);
                continue;
            }

            Decide(book, child, $"spun off from {spinOff.Parent.Id}");
            if (book.Policy.TestsParent)
            {
                Decide(book, spinOff.Parent, $"parent of {child.Id}");
            }
        }
    }

    /// <summary>True if the new company is tested at this open, and passes.</summary>
    public static bool Stays(OpeningBook book, SpinOff spinOff) =>
        !spinOff.IsRight
        && HasTraded(book, spinOff)
        && (book.RulingOn(RulingKind.KeepSpinOff, spinOff.Child) is not null || Objection(book, spinOff.Child) is null);

    private static bool HasTraded(OpeningBook book, SpinOff spinOff)
    {
        var prices = spinOff.Child.Prices;
        var row = prices.RowOn(book.Previous);
        return row >= 0 && prices.Date(row) >= spinOff.Date;
    }

    /// <summary>
    /// Why the company cannot stay, or null. One that is a member from this open joins at the close before, so it
    /// is a member by its first close.
    /// </summary>
    private static string? Objection(OpeningBook book, Security security)
    {
        if (book.Policy is not { FollowedIndex: { } followed, FollowedShares: not null })
        {
            return book.Policy.SpinOffAdmission.Objection(security, book.Previous, book.Before, book.Quotes);
        }

        var isMember = book.Quotes.Market.IsMember(security, followed, book.Day);
        return isMember ? null : $"it is not a member of {followed} on {book.Day.Iso()}";
    }

    /// <summary>
    /// True if the parent undergoes this event ahead of the other shares, as it does in an exit or a swap.
    /// </summary>
    private static bool IsAhead(OpeningBook book, CorporateAction action) =>
        action.Date <= book.Reached(action.Security);

    /// <summary>
    /// The price at which handed-out shares enter when they cannot come free. A company that is new to the index is
    /// worth its first close, or its estimate until it has one.
    /// </summary>
    private static double PriceOf(OpeningBook book, Security child, DateOnly date, bool isHeld)
    {
        if (isHeld)
        {
            return EventQueue.MarketPrice(book, child);
        }

        var close = new Money(book.Quotes.Close(child, book.Day), child.CurrencyOn(book.Day));
        var splitsToCome = child.SplitFactor(date, book.Day) / EventQueue.SharesSince(book, child, date);
        return book.ExPricesOf(child).Convert(close, book.Previous) * splitsToCome;
    }

    /// <summary>
    /// Applies a spin-off of a fellow constituent in a price-weighted index. That index cannot take more shares, so the
    /// parent's close loses their value.
    /// </summary>
    private static void SellExtraShares(OpeningBook book, Line parent, Line member, CorporateAction spinOff)
    {
        var valueBefore = parent.Value;
        var amount = spinOff.Ratio * member.Close * member.Rate / parent.Rate;
        parent.Close = book.ExPricesOf(parent.Security).Less(amount, parent.Close, spinOff);
        var detail =
            $"it hands out {parent.Show(amount)} a share in its fellow constituent {member.Security.Id}: "
            + $"its close becomes {parent.Close.Plain()}";
        book.Note(spinOff, detail, parent.Value - valueBefore);
    }

    private static void SellRight(OpeningBook book, SpinOff right)
    {
        if (book.Find(right.Child) is { } line)
        {
            var rule = book.Policy.SectionOf(ActionType.Rights);
            book.RemoveAtClose(line, ActionType.Rights.Name(), rule, $"a right of {right.Parent.Id}, held for a day");
        }
    }

    /// <summary>Keeps a company that an exception or the rule book admits, and removes any other.</summary>
    private static void Decide(OpeningBook book, Security security, string role)
    {
        if (book.Find(security) is not { } line)
        {
            return;
        }

        if (book.RulingOn(RulingKind.KeepSpinOff, security) is { } ruling)
        {
            var detail = $"{role}, kept by {ruling.Reference}; it stays";
            book.Entries.Add(new Entry(security, TypeName, ruling.Rule, detail, ValueChange: 0));
            return;
        }

        var rule = book.Policy.SectionOf(ActionType.SpinOff);
        if (Objection(book, security) is { } objection)
        {
            book.RemoveAtClose(line, TypeName, rule, $"{role}, not admitted: {objection}");
        }
        else
        {
            book.Entries.Add(new Entry(security, TypeName, rule, $"{role}, admitted; it stays", ValueChange: 0));
        }
    }
}
