using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>The events that change a constituent's price, shares or dividend.</summary>
internal static class PriceEvents
{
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
                var price = EventQueue.MarketPriceBefore(book, line, action);
                Reinvest(book, line, action, new Money(price * action.Ratio / (1 + action.Ratio), line.Currency));
                break;
            case ActionType.Dividend:
                // This only refuses a dividend that would leave the share without value.
                book.ExPricesOf(line.Security).AfterPayment(action, line.Close);
                Reinvest(book, line, action, action.Amount);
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
            line.Dividend /= factor;
        }

        if (book.Policy.FixedShares)
        {
            var price = EventQueue.MarketPriceBefore(book, line, split);
            Reprice(book, line, split, price, price / factor, shareFactor: 1, terms);
            return;
        }

        // The value cannot change, so the divisor is spared the noise of rounding.
        book.Note(split, Change(book, line, line.Close / factor, factor, terms));
    }

    private static void Reinvest(OpeningBook book, Line line, CorporateAction action, Money amount)
    {
        line.Dividend += amount.AtReferenceRatesIn(book.Quotes.Rules.Currency, book.Quotes, book.Previous);
        line.DiffersFromMarket = true;
        book.Note(action, $"{amount} a share is reinvested in the return series");
    }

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
        if (book.Policy.TenderPremium is not { } least)
        {
            var offer = $"{tender.Part.Percent()} bought back at {tender.Price}";
            book.Note(tender, $"{offer}: this index does not adjust for tenders");
            return;
        }

        var exPrices = book.ExPricesOf(line.Security);
        var premium = Words.ShowBeside(exPrices.TenderPremium(tender), least, Unit.Fraction);
        var offered = line.Show(exPrices.PriceOf(tender));
        var terms = $"{tender.Part.Percent()} bought back at {offered}, a premium of {premium}";
        if (!exPrices.TenderCounts(tender))
        {
            book.Note(tender, $"{terms}, not above {least.Percent()}: no adjustment");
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
