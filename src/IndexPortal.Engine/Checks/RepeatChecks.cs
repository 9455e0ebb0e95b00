using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for one event that was delivered twice: on two dates, in two currencies, or as two types.</summary>
internal sealed class RepeatChecks(Quotes quotes, Relatives relatives)
{
    /// <summary>Even monthly dividends are further apart than this. Splits are held to it too.</summary>
    public const int PaymentDays = 14;

    /// <summary>
    /// Other events are rare, and a vendor may date one by its announcement, its ex-date or its completion.
    /// </summary>
    private const int OtherEventDays = 60;

    /// <summary>Vendors round one figure differently.</summary>
    public const double RoundingTolerance = 0.005;

    /// <summary>A company converts its dividend at a rate of its own choosing, from another day.</summary>
    public const double ConversionTolerance = 0.03;

    /// <summary>A ratio of 1 for 30 can come rounded, as 0.033 for 1.</summary>
    private const double AddedSharesTolerance = 0.03;

    /// <summary>Scrip shares are priced on an average of earlier closes.</summary>
    private const double ScripTolerance = 0.05;

    /// <summary>No vendor rounds an amount to less than cents.</summary>
    private const int FewestDecimals = 2;

    private const int MostDecimals = 4;

    public Finding? Check(CorporateAction action)
    {
        var security = action.Security;
        var days = IsPayment(action) || IsSplit(action) ? PaymentDays : OtherEventDays;
        var since = action.Date.AddDays(-days);
        foreach (var (_, earlier) in security.Actions.Between(since, action.Date))
        {
            if (ReferenceEquals(earlier, action))
            {
                break;
            }

            if (IsSameEvent(earlier, action) && !ClosesShowBoth(earlier, action))
            {
                return Repeated(earlier, action);
            }
        }

        foreach (var predecessor in relatives.PredecessorsOf(security, since))
        {
            foreach (var (_, earlier) in predecessor.Actions.Between(since, action.Date))
            {
                if (IsSameEvent(earlier, action))
                {
                    return Repeated(earlier, action);
                }
            }
        }

        return null;
    }

    /// <summary>Whether the event hands out an amount of money, or a right that is valued as one.</summary>
    public static bool IsPayment(CorporateAction action) =>
        action.Type is ActionType.Dividend or ActionType.SpecialDividend or ActionType.OtherRight;

    private static bool IsSplit(CorporateAction action) =>
        action.Type is ActionType.Split or ActionType.Bonus or ActionType.Scrip;

    private static bool IsSame(double one, double other) => Ratios.AreClose(one, other, RoundingTolerance);

    /// <summary>Two payments of one type and day, of which one is the other rounded: 0.63 or 0.62 for 0.625.</summary>
    private static bool DifferByRounding(CorporateAction one, CorporateAction other) =>
        one.Date == other.Date
        && one.Type == other.Type
        && one.Currency == other.Currency
        && one.Terms.Amount is { } first
        && other.Terms.Amount is { } second
        && (IsRoundedFrom(first, second) || IsRoundedFrom(second, first));

    /// <summary>Whether one figure has fewer decimals than another, and is within its own last digit of it.</summary>
    private static bool IsRoundedFrom(double rounded, double exact)
    {
        for (var decimals = FewestDecimals; decimals <= MostDecimals; decimals++)
        {
            if (Math.Round(rounded, decimals) == rounded)
            {
                var lastDigit = Math.Pow(10, -decimals);
                return Math.Round(exact, decimals) != exact && Math.Abs(rounded - exact) < lastDigit;
            }
        }

        return false;
    }

    private static Finding Repeated(CorporateAction earlier, CorporateAction action)
    {
        var id = action.Security.Id;
        var isSameRow =
            earlier.Security == action.Security && earlier.Type == action.Type && earlier.IsRepeatOf(action);
        if (IsPayment(action) && isSameRow)
        {
            var plain =
                $"the {action.Type.Name()} of {action.DescribeTerms()} is also there on {earlier.Date.Iso()}. "
                + "If it is one payment, cancel the one on the wrong date.";
            return new Finding(FindingKind.RepeatedPayment, Severity.Serious, id, action.Date, plain);
        }

        var kind = IsPayment(action) ? FindingKind.RepeatedPayment : FindingKind.RepeatedEvent;
        var detail =
            $"the {action.Type.Name()} ({Terms(action)}) looks like {earlier} ({Terms(earlier)}) over again. "
            + "If they are one event, cancel the wrong one.";
        return new Finding(kind, Severity.Serious, id, action.Date, detail)
        {
            Evidence = $"{action}, {action.DescribeTerms()}; {earlier}, {earlier.DescribeTerms()}",
        };
    }

    private static string Terms(CorporateAction action) =>
        action.DescribeTerms() is { Length: > 0 } terms ? $"{terms}; {action.Terms.Origin}" : $"{action.Terms.Origin}";

    private bool IsSameEvent(CorporateAction earlier, CorporateAction action)
    {
        if (IsPayment(earlier) && IsPayment(action))
        {
            return IsSamePerShare(earlier, action, payment => payment.Amount) || DifferByRounding(earlier, action);
        }

        if (IsSplit(earlier) && IsSplit(action))
        {
            // Small issues differ only in what they add: 1 for 40 is not 1 for 45.
            var addedEarlier = Math.Abs(earlier.SplitFactor - 1);
            var added = Math.Abs(action.SplitFactor - 1);
            return IsSame(earlier.SplitFactor, action.SplitFactor)
                && Ratios.AreClose(addedEarlier, added, AddedSharesTolerance);
        }

        if (earlier.Type == ActionType.Scrip && action.Type == ActionType.Dividend)
        {
            return IsCashAlternative(earlier, action);
        }

        return earlier.Type == action.Type && HaveSameTerms(earlier, action);
    }

    /// <summary>Compares two events of one type that is neither a payment nor a split.</summary>
    private bool HaveSameTerms(CorporateAction earlier, CorporateAction action)
    {
        switch (action.Type)
        {
            case ActionType.Rights:
                return IsSame(earlier.Ratio, action.Ratio) && IsSamePerShare(earlier, action, rights => rights.Price);
            case ActionType.Tender:
                return IsSame(earlier.Part, action.Part) && IsSamePerShare(earlier, action, tender => tender.Price);
            case ActionType.SpinOff:
                return earlier.SpunOff == action.SpunOff
                    || (relatives.AreRelated(earlier.SpunOff, action.SpunOff) && IsSame(earlier.Ratio, action.Ratio));
            case ActionType.Bid or ActionType.Removal:
                // A company can leave twice only if it was listed again in between.
                var exitsSinceListing = action.Security.ExitsBy(action.Date).ToArray();
                return exitsSinceListing.Any(exit => ReferenceEquals(exit.Value, earlier));
            default:
                return false;
        }
    }

    /// <summary>Whether two events have the same figure, or the same once a split is allowed for.</summary>
    private bool IsSamePerShare(CorporateAction earlier, CorporateAction action, Func<CorporateAction, Money> figure)
    {
        var one = figure(earlier);
        var other = figure(action);
        var date = action.Date;
        if (IsSameMoney(one, other, date, split: 1))
        {
            return true;
        }

        if (earlier.Date < date)
        {
            return IsSameMoney(one, other, date, action.Security.SplitFactor(earlier.Date, date));
        }

        // On the day of a split, either row may be the one in the old shares.
        var split = action.Security.SplitFactor(date.AddDays(-1), date);
        return earlier.Type == action.Type
            && (IsSameMoney(one, other, date, split) || IsSameMoney(other, one, date, split));
    }

    /// <param name="split">How many shares of the second figure make one share of the first.</param>
    private bool IsSameMoney(Money one, Money other, DateOnly date, double split)
    {
        var isConverted = Currencies.Major(one.Currency) != Currencies.Major(other.Currency);
        try
        {
            var tolerance = isConverted ? ConversionTolerance : RoundingTolerance;
            var converted = one.In(other.Currency, quotes, date) / split;
            return Ratios.AreClose(converted, other.In(other.Currency, quotes, date), tolerance);
        }
        catch (RefusalException)
        {
            // The checks on amounts and terms report the missing rate.
            return false;
        }
    }

    /// <summary>
    /// Whether the dividend is the scrip's value in cash. One with a choice of cash or shares can be delivered as both.
    /// </summary>
    private bool IsCashAlternative(CorporateAction scrip, CorporateAction dividend)
    {
        var security = scrip.Security;
        var eve = scrip.Date.AddDays(-1);
        try
        {
            if (scrip.Date != dividend.Date || quotes.FindClose(security, eve) is not { } close)
            {
                return false;
            }

            var cash = dividend.Amount.In(security.CurrencyOn(eve), quotes, eve);
            return Ratios.AreClose(cash, close * scrip.Ratio / (1 + scrip.Ratio), ScripTolerance);
        }
        catch (RefusalException)
        {
            // The check on the dividend's amount reports what is missing.
            return false;
        }
    }

    /// <summary>Two like splits are both real if the close moves on each of their dates.</summary>
    private bool ClosesShowBoth(CorporateAction earlier, CorporateAction action) =>
        IsSplit(action)
        && ExDayMove.Over(earlier.Date, earlier.Security, quotes) is { ConfirmsEvents: true }
        && ExDayMove.Over(action.Date, action.Security, quotes) is { ConfirmsEvents: true };
}
