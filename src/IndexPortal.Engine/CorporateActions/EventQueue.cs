using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// The events that went ex since the previous close, in the order in which a holder meets them.
/// Most are applied after the day's exits. A share that leaves at a set price is taken through its own first.
/// </summary>
internal static class EventQueue
{
    /// <summary>An event's place among those of its date, where that date has a rights issue or a tender.</summary>
    private enum Turn
    {
        Other,
        Dividend,
        SpinOff,
    }

    /// <summary>Applies every event that no share has undergone yet.</summary>
    public static void ApplyRest(OpeningBook book)
    {
        foreach (var (date, action) in InOrder(book, book.Quotes.Market.Actions.Between(book.Previous, book.Day)))
        {
            if (!IsExit(action) && date > book.Reached(action.Security) && book.Find(action.Security) is { } line)
            {
                PriceEvents.Apply(book, line, action);
            }
        }
    }

    /// <summary>Takes one share through its events up to a date, ahead of the other shares.</summary>
    public static void ApplyAhead(OpeningBook book, Security security, DateOnly through)
    {
        var reached = book.Reached(security);
        if (through <= reached || !book.Quotes.Arithmetic.FollowsHolder)
        {
            return;
        }

        book.Reach(security, through);
        foreach (var (_, action) in InOrder(book, security.Actions.Between(reached, through)))
        {
            if (!IsExit(action) && book.Find(security) is { } line)
            {
                PriceEvents.Apply(book, line, action);
            }
        }
    }

    /// <summary>How many shares, as the book now counts them, one share of that date is.</summary>
    public static double SharesSince(OpeningBook book, Security security, DateOnly date)
    {
        var reached = book.Reached(security);
        return date > reached && book.Quotes.Arithmetic.FollowsHolder
            ? 1 / security.SplitFactor(reached, date)
            : security.SplitFactor(date, reached);
    }

    /// <summary>What the share would trade at after the events that it has undergone ahead of the others.</summary>
    public static double MarketPrice(OpeningBook book, Security security) =>
        MarketPrice(book, security, book.Reached(security), stopAt: null);

    /// <summary>What the line's share would trade at just before one of its events.</summary>
    public static double MarketPriceBefore(OpeningBook book, Line line, CorporateAction action) =>
        line.DiffersFromMarket && book.Quotes.Arithmetic.FollowsHolder
            ? MarketPrice(book, line.Security, action.Date, stopAt: action)
            : line.Close;

    /// <summary>
    /// Takes the previous close through the share's events up to a date, or until it meets the given one. Unlike the
    /// index's close, this price falls by ordinary dividends too.
    /// </summary>
    private static double MarketPrice(OpeningBook book, Security security, DateOnly through, CorporateAction? stopAt)
    {
        var exPrices = book.ExPricesOf(security);
        var price = book.Quotes.Close(security, book.Previous);
        foreach (var (_, action) in InOrder(book, security.Actions.Between(book.Previous, through)))
        {
            if (ReferenceEquals(action, stopAt))
            {
                break;
            }

            price =
                action.Type == ActionType.Dividend
                    ? exPrices.AfterPayment(action, price)
                    : exPrices.Carry(action, price, book.Day);
        }

        return price;
    }

    /// <summary>
    /// Puts events in order of date, and within a date in order of type. A dividend is paid on the shares held after a
    /// rights issue or tender of its own date, so where there is one of those, the dividends move behind it.
    /// </summary>
    private static ReadOnlySpan<Dated<CorporateAction>> InOrder(
        OpeningBook book,
        ReadOnlySpan<Dated<CorporateAction>> events
    )
    {
        foreach (var (_, action) in events)
        {
            if (action.Type is ActionType.Rights or ActionType.Tender && book.Quotes.Arithmetic.FollowsHolder)
            {
                return events.ToArray().OrderBy(entry => entry.Date).ThenBy(entry => TurnOf(entry.Value)).ToArray();
            }
        }

        return events;
    }

    private static Turn TurnOf(CorporateAction action) =>
        action.Type switch
        {
            ActionType.Dividend => Turn.Dividend,
            ActionType.SpinOff => Turn.SpinOff,
            _ => Turn.Other,
        };

    private static bool IsExit(CorporateAction action) => action.Type is ActionType.Bid or ActionType.Removal;
}
