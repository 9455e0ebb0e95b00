using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>Compares an event's terms with the last close, so a fault is known before the event applies.</summary>
internal sealed class TermsChecks(Quotes quotes)
{
    /// <summary>A share can be forced out at a deep discount, but hardly below this part of its close.</summary>
    private const double LeastExitPart = 0.4;

    /// <summary>An exit price below this part of the close is a token that stands for zero.</summary>
    private const double TokenPart = 0.001;

    /// <summary>Pounds given for pence.</summary>
    private const double Hundredth = 0.01;

    private const double HundredthTolerance = 0.1;

    /// <summary>No rights issue or tender is priced at more than this many times the close.</summary>
    private const double MostPriceFactor = 2;

    /// <summary>Even a rescue issue costs more than this part of the close.</summary>
    private const double LeastRightsPart = 0.02;

    private const double LeastTenderPart = 0.01;

    private const double MostTenderPart = 0.75;

    /// <summary>A spin-off leaves the parent at least this part of its value.</summary>
    private const double LeastLeftToParent = 0.02;

    /// <summary>An estimate is a rough figure, so it may be off by this factor.</summary>
    private const double MostEstimateFactor = 2;

    private readonly BidChecks bids = new(quotes);

    private CheckLimits Limits => quotes.Rules.Checks;

    public Finding? Check(CorporateAction action)
    {
        try
        {
            return action.Type switch
            {
                ActionType.Removal when action.HasPrice => Exit(action),
                ActionType.Bid => Doubtful(action, bids.Fault(action)),
                ActionType.Rights => Doubtful(action, RightsFault(action)),
                ActionType.Tender when quotes.Rules.Actions.TenderPremium is not null => Doubtful(
                    action,
                    TenderFault(action)
                ),
                ActionType.Scrip => Doubtful(action, ScripFault(action)),
                ActionType.SpinOff when action.HasPrice => Doubtful(action, EstimateFault(action)),
                _ => null,
            };
        }
        catch (RefusalException refusal)
        {
            return Doubtful(action, $"cannot be checked. {refusal.Message.TrimEnd('.')}", Severity.Warning);
        }
    }

    /// <summary>
    /// Compares a spun-off company's first close with its estimate. It stands at the estimate until then, when the
    /// difference moves the level.
    /// </summary>
    public Finding? CheckFirstClose(Security child, CheckWindow window)
    {
        if (child.SpunOffBy is not { HasPrice: true } spinOff || child.Prices.Count == 0)
        {
            return null;
        }

        var date = child.Prices.Date(0);
        if (date <= spinOff.Date || !window.Contains(date) || Estimate(spinOff, date) is not { } estimate)
        {
            return null;
        }

        var close = child.Prices.Close(0);
        if (Ratios.Factor(close, estimate) <= MostEstimateFactor)
        {
            return null;
        }

        var evidence =
            $"its first close of {close.Plain()} is {Ratios.Describe(close / estimate)} "
            + $"the estimate of {spinOff.Price}";
        var detail =
            $"{evidence} in {spinOff} ({spinOff.Terms.Origin}). Deliver the right close, or the right estimate.";
        return new Finding(FindingKind.DoubtfulTerms, Severity.Serious, child.Id, date, detail) { Evidence = evidence };
    }

    private static Finding? Doubtful(CorporateAction action, string? fault, Severity severity = Severity.Serious)
    {
        if (fault is null)
        {
            return null;
        }

        var terms = $"the {action.Type.Name()} ({action.DescribeTerms()}";
        var detail =
            $"{terms}; {action.Terms.Origin}) {fault}. "
            + "If the terms are wrong, deliver the event again with the right ones.";

        // An announced event meets a new close every day, so a decision is about its terms alone.
        return new Finding(FindingKind.DoubtfulTerms, severity, action.Security.Id, action.Date, detail)
        {
            Evidence = $"{action.Type.Name()}, {action.DescribeTerms()}, {severity.Name()}",
        };
    }

    private double? Estimate(CorporateAction spinOff, DateOnly date)
    {
        var child = spinOff.SpunOff;
        try
        {
            return spinOff.Price.In(child.CurrencyOn(date), quotes, date) / child.SplitFactor(spinOff.Date, date);
        }
        catch (RefusalException)
        {
            // The check on the spin-off's own terms has reported the missing rate.
            return null;
        }
    }

    private Finding? Exit(CorporateAction removal)
    {
        var security = removal.Security;
        var eve = removal.Date.AddDays(-1);
        if (quotes.FindClose(security, eve) is not { } lastClose)
        {
            return null;
        }

        // A share that leaves at a given price first undergoes whatever goes ex by that open.
        var close = quotes.CarryForward(security, lastClose, eve, removal.Date);
        var currency = security.CurrencyOn(removal.Date);
        var part = new ExPrices(quotes, currency).PriceOf(removal) / close;
        var ofClose = $"the last close of {close.Plain()} {currency}";
        if (part < TokenPart)
        {
            var fault = $"writes off a share that was trading, at {ofClose}";
            return IsTrading(security, eve) ? Doubtful(removal, fault, Severity.Warning) : null;
        }

        var isTooHigh = part > 1 && Ratios.IsJump(part, Limits.PriceMove);
        var isTooLow = IsTrading(security, eve)
            ? part < LeastExitPart
            : Ratios.AreClose(part, Hundredth, HundredthTolerance);
        return isTooHigh || isTooLow ? Doubtful(removal, $"is priced at {Ratios.Describe(part)} {ofClose}") : null;
    }

    /// <summary>
    /// Whether a share is not suspended, and has a recent close. For a date beyond the data, the last day with prices
    /// counts.
    /// </summary>
    private bool IsTrading(Security security, DateOnly date)
    {
        var row = security.Prices.RowOn(date);
        if (row < 0 || security.SuspensionOn(date.AddDays(1)) is not null)
        {
            return false;
        }

        var known = quotes.Market.LastPriceDate is { } last && last < date ? last : date;
        return quotes.Calendar.Add(security.Prices.Date(row), Limits.StaleTradingDays) > known;
    }

    private string? RightsFault(CorporateAction rights)
    {
        if (PriceAgainstClose(rights) is not { } price || price.Part == 0)
        {
            return null;
        }

        return price.Part is > MostPriceFactor or < LeastRightsPart ? price.Description : null;
    }

    private string? TenderFault(CorporateAction tender)
    {
        if (tender.Part < LeastTenderPart)
        {
            return "buys back less than 1% of the shares, so its 'percent' looks like a fraction";
        }

        if (tender.Part > MostTenderPart)
        {
            return $"buys back more than {MostTenderPart.Percent()} of the shares";
        }

        if (PriceAgainstClose(tender) is not { } price)
        {
            return null;
        }

        return price.Part > MostPriceFactor || price.Part < 1 - Limits.PriceMove ? price.Description : null;
    }

    private string? ScripFault(CorporateAction scrip)
    {
        var yield = scrip.Ratio / (1 + scrip.Ratio);
        return Decimals.Above(yield, Limits.DividendYield) ? $"pays out {yield.Percent()} of the share's value" : null;
    }

    private string? EstimateFault(CorporateAction spinOff)
    {
        // The estimate is not used once the new company has a close.
        if (spinOff.SpunOff.Prices.RowOn(spinOff.Date) >= 0 || PriceAgainstClose(spinOff) is not { } price)
        {
            return null;
        }

        var part = spinOff.Ratio * price.Part;
        return part > 1 - LeastLeftToParent ? $"hands out {part.Percent()} of the parent's last close" : null;
    }

    /// <summary>An event's price against the last close. Null if the security has no close before the event.</summary>
    private RelativePrice? PriceAgainstClose(CorporateAction action)
    {
        var security = action.Security;
        var eve = action.Date.AddDays(-1);
        var currency = security.CurrencyOn(eve);
        if (quotes.FindClose(security, eve) is not { } lastClose)
        {
            return null;
        }

        var close = lastClose / security.SplitFactor(eve, action.Date);
        var part = new ExPrices(quotes, currency).PriceOf(action) / close;
        var description = $"is priced at {Ratios.Describe(part)} the last close of {close.Plain()} {currency}";
        return new RelativePrice(part, description);
    }

    /// <summary>An event's price against the last close, as a number and in words.</summary>
    /// <param name="Part">The price divided by the last close.</param>
    private sealed record RelativePrice(double Part, string Description);
}
