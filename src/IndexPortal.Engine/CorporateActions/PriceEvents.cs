using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>The events that change a constituent's price, shares or dividend.</summary>
internal static class PriceEvents
{
    public static void Apply(OpeningBook book, Line line, CorporateAction action)
    {
        switch (action.Type)
        {
            case ActionType.Split or ActionType.Bonus:
            case ActionType.Scrip when book.Policy.ScripIsBonus:
                Split(book, line, action);
                break;
            case ActionType.Scrip:
                var equivalent = line.Close * action.Ratio / (1 + action.Ratio);
                Reinvest(book, line, action, equivalent, line.Security.CurrencyOn(book.Previous));
                break;
            case ActionType.Dividend:
                ExPrices.Less(ExPrices.AmountPerShare(action, book.Quotes), line.Close, action);
                Reinvest(book, line, action, action.Amount, action.AmountCurrency);
                break;
            case ActionType.SpecialDividend or ActionType.OtherRight:
                var amount = ExPrices.AmountPerShare(action, book.Quotes);
                Adjust(book, line, action, ExPrices.Less(amount, line.Close, action), 1, $"{book.Money(amount, line.Security)} a share");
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
            default:
                book.Note(action, action.Type == ActionType.Suspension ? $"its last close of {book.Money(line.Close, line.Security)} stands" : "its closes count again");
                break;
        }
    }

    private static void Split(OpeningBook book, Line line, CorporateAction action)
    {
        var factor = action.SplitFactor;
        line.Dividend /= factor;
        Adjust(book, line, action, line.Close / factor, factor, $"one share becomes {factor.Plain()}", keepsValue: !book.Policy.FixedShares);
    }

    private static void Reinvest(OpeningBook book, Line line, CorporateAction action, double amount, string currency)
    {
        line.Dividend += book.Quotes.ConvertDividend(amount, currency, book.Quotes.Rules.Currency, book.Previous);
        book.Note(action, $"{amount.Plain()} {currency} a share is reinvested in the return series");
    }

    private static void Rights(OpeningBook book, Line line, CorporateAction rights)
    {
        var policy = book.Policy;
        var terms = $"{rights.Ratio.Plain()} new for each share at {book.Money(rights.Price, line.Security)}";
        if (!ExPrices.RightsHaveValue(rights, line.Close))
        {
            book.Note(rights, $"{terms}, not below the close of {line.Close.Plain()}: no adjustment");
            return;
        }

        var addsShares = policy.RightsAddShares && (rights.Terms.Fungible || !policy.RightsOnlyFungible)
            && (policy.RightsBelowRatio is not { } limit || Decimals.Below(rights.Ratio, limit));
        Adjust(book, line, rights, ExPrices.AfterRights(rights, line.Close), addsShares ? 1 + rights.Ratio : 1, terms);
    }

    private static void Tender(OpeningBook book, Line line, CorporateAction tender)
    {
        var terms = $"{tender.Part.Percent()} bought back at {book.Money(tender.Price, line.Security)}";
        if (book.Policy.TenderPremium is not { } least)
        {
            book.Note(tender, $"{terms}: this index does not adjust for tenders");
            return;
        }

        terms += $", a premium of {Words.ShowBeside(ExPrices.TenderPremium(tender, book.Quotes), least, Unit.Fraction)}";
        if (ExPrices.TenderCounts(tender, book.Quotes))
        {
            Adjust(book, line, tender, ExPrices.AfterTender(tender, line.Close), 1 - tender.Part, terms);
        }
        else
        {
            book.Note(tender, $"{terms}, not above {least.Percent()}: no adjustment");
        }
    }

    /// <param name="keepsValue">Spares the divisor the rounding noise of an event that cannot change it.</param>
    private static void Adjust(OpeningBook book, Line line, CorporateAction action, double close, double shareFactor, string terms, bool keepsValue = false)
    {
        var (before, shares) = (line.Value, book.Policy.FixedShares ? line.Shares : line.Shares * shareFactor);
        var detail = $"{terms}: the close of {line.Close.Plain()} becomes {close.Plain()}"
            + (shares == line.Shares ? "; shares stay" : $", shares {line.Shares.Plain()} become {shares.Plain()}");
        (line.Close, line.Shares) = (close, shares);
        book.Note(action, detail, keepsValue ? 0 : line.Value - before);
    }
}
