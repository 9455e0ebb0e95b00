using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>The events that change a constituent's price, shares or dividend.</summary>
internal static class PriceEvents
{
    /// <summary>Applies one event, other than a bid or a removal, to its constituent's line.</summary>
    public static void Apply(OpeningBook book, Line line, CorporateAction action)
    {
        if (DetachedRights.TryHold(book, line, action))
        {
            return;
        }

        switch (action.Type)
        {
            case ActionType.Split or ActionType.Bonus:
            case ActionType.Scrip when book.Policy.ScripIsBonus:
                Split(book, line, action);
                break;
            case ActionType.Scrip:
                ScripAsDividend(book, line, action);
                break;
            case ActionType.Dividend:
                Dividend(book, line, action);
                break;
            case ActionType.SpecialDividend or ActionType.OtherRight:
                PayOut(book, line, action);
                break;
            case ActionType.Rights:
                Rights(book, line, action);
                break;
            case ActionType.Tender:
                Tender(book, line, action);
                break;
            case ActionType.SpinOff:
                SpinOffs.Enter(book, line, action);
                break;
            case ActionType.Suspension:
                book.Note(action, $"its last close of {line.Show(line.Close)} stands");
                break;
            default:
                // A resumption or a relisting.
                book.Note(action, "its closes count again");
                break;
        }
    }

    private static void Split(OpeningBook book, Line line, CorporateAction split)
    {
        var factor = split.SplitFactor;
        var terms = $"one share becomes {factor.Plain()}";
        if (!book.Quotes.Arithmetic.FollowsHolder)
        {
            // Later versions do this in Change, for every event that changes the shares.
            line.Dividend /= factor;
        }

        if (book.Policy.FixedShares)
        {
            var price = EventQueue.MarketPriceBefore(book, line, split);
            Reprice(book, line, split, price, price / factor, shareFactor: 1, terms);
            return;
        }

        // The value cannot change, so the divisor is spared the noise of rounding.
        var detail = Change(book, line, line.Close / factor, factor, terms);
        book.Note(split, detail);
    }

    /// <summary>Treats a scrip dividend as cash: what the new shares are worth at the price after the issue.</summary>
    private static void ScripAsDividend(OpeningBook book, Line line, CorporateAction scrip)
    {
        var price = EventQueue.MarketPriceBefore(book, line, scrip);
        var worth = price * scrip.Ratio / (1 + scrip.Ratio);
        Reinvest(book, line, scrip, new Money(worth, line.Currency));
    }

    private static void Dividend(OpeningBook book, Line line, CorporateAction dividend)
    {
        // The price is not needed. Working it out refuses a dividend that would leave the share without value.
        book.ExPricesOf(line.Security).AfterPayment(dividend, line.Close);
        Reinvest(book, line, dividend, dividend.Amount);
    }

    /// <summary>
    /// Counts an amount for the return series. The close stays, so the price index takes the share's fall.
    /// </summary>
    private static void Reinvest(OpeningBook book, Line line, CorporateAction action, Money amount)
    {
        line.Dividend += amount.AtReferenceRatesIn(book.Quotes.Rules.Currency, book.Quotes, book.Previous);
        line.DiffersFromMarket = true;
        book.Note(action, $"{amount} a share is reinvested in the return series");
    }

    /// <summary>Takes a special dividend or other right off the close, so that the divisor absorbs it.</summary>
    private static void PayOut(OpeningBook book, Line line, CorporateAction action)
    {
        var exPrices = book.ExPricesOf(line.Security);
        var amount = exPrices.AmountPerShare(action);
        var exPrice = exPrices.Less(amount, line.Close, action);
        Reprice(book, line, action, line.Close, exPrice, shareFactor: 1, $"{line.Show(amount)} a share");
    }

    private static void Rights(OpeningBook book, Line line, CorporateAction rights)
    {
        var exPrices = book.ExPricesOf(line.Security);
        var price = EventQueue.MarketPriceBefore(book, line, rights);
        var terms = $"{rights.Ratio.Plain()} new for each share at {line.Show(exPrices.PriceOf(rights))}";
        if (!exPrices.RightsHaveValue(rights, price))
        {
            book.Note(rights, $"{terms}, not below the close of {price.Plain()}: no adjustment");
            return;
        }

        var shareFactor = book.Policy.TakesUp(rights) ? 1 + rights.Ratio : 1;
        Reprice(book, line, rights, price, exPrices.AfterRights(rights, price), shareFactor, terms);
    }

    private static void Tender(OpeningBook book, Line line, CorporateAction tender)
    {
        if (book.Policy.TenderPremium is not { } threshold)
        {
            var offer = $"{tender.Part.Percent()} bought back at {tender.Price}";
            book.Note(tender, $"{offer}: this index does not adjust for tenders");
            return;
        }

        var exPrices = book.ExPricesOf(line.Security);
        var premium = Words.ShowBeside(exPrices.TenderPremium(tender), threshold, Unit.Fraction);
        var offered = line.Show(exPrices.PriceOf(tender));
        var terms = $"{tender.Part.Percent()} bought back at {offered}, a premium of {premium}";
        if (!exPrices.TenderCounts(tender))
        {
            book.Note(tender, $"{terms}, not above {threshold.Percent()}: no adjustment");
            return;
        }

        var price = EventQueue.MarketPriceBefore(book, line, tender);
        var shareFactor = book.Policy.FixedShares ? 1 : 1 - tender.Part;
        Reprice(book, line, tender, price, exPrices.AfterTender(tender, price), shareFactor, terms);
    }

    /// <summary>
    /// Applies an event that takes the market price from one figure to another, and moves the divisor.
    /// </summary>
    private static void Reprice(
        OpeningBook book,
        Line line,
        CorporateAction action,
        double price,
        double exPrice,
        double shareFactor,
        string terms
    )
    {
        // What earlier events at this open paid out is still in the close. It belongs to the shares held before.
        var paidOut = line.Close - price;
        var valueBefore = line.Value;
        var detail = Change(book, line, exPrice + (paidOut / shareFactor), shareFactor, terms);
        book.Note(action, detail, line.Value - valueBefore);
    }

    /// <summary>Gives the line its new close and shares, and says so in words.</summary>
    private static string Change(OpeningBook book, Line line, double close, double shareFactor, string terms)
    {
        var shares = line.Shares * shareFactor;
        var ofShares =
            shares == line.Shares ? "; shares stay" : $", shares {line.Shares.Plain()} become {shares.Plain()}";
        var detail = $"{terms}: the close of {line.Close.Plain()} becomes {close.Plain()}{ofShares}";
        line.Close = close;
        line.Shares = shares;
        line.ShareFactor *= shareFactor;
        if (book.Quotes.Arithmetic.FollowsHolder)
        {
            line.Dividend /= shareFactor;
        }

        return detail;
    }
}
