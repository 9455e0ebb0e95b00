using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks at the age of the rate that converts an event's amount or price.
/// <see cref="RateGapChecks"/> watches only the currencies that constituents trade in, and the index's own.
/// </summary>
internal sealed class EventRateCheck(Quotes quotes)
{
    public Finding? Check(CorporateAction action)
    {
        if (!HasMoneyToConvert(action))
        {
            return null;
        }

        // The rate for an announced event is not due until the day before it has closed.
        var cumDay = quotes.Calendar.Previous(action.Date);
        var isDue = quotes.Market.LastPriceDate is { } lastPriced && cumDay <= lastPriced;
        if (!isDue || RateUsed(action, cumDay) is not { } rate)
        {
            return null;
        }

        // No rates are fixed on Euronext's holidays.
        var age = quotes.Calendar.Between(rate.Date.AddDays(1), cumDay).Count(EuronextCalendar.Instance.IsTradingDay);
        if (age == 0)
        {
            return null;
        }

        var currency = Currencies.Major(action.Currency);
        var isStale = age >= quotes.Rules.Checks.StaleTradingDays;
        var detail =
            $"the {action.Type.Name()} ({action.DescribeTerms()}; {action.Terms.Origin}) is converted at the "
            + $"{currency} rate of {rate.Value.Plain()} from {rate.Date.Iso()}, {Words.Count(age, "trading day")} old. "
            + $"Deliver the rate of {cumDay.Iso()}.";
        var severity = isStale ? Severity.Serious : Severity.Warning;
        return new Finding(FindingKind.DoubtfulTerms, severity, action.Security.Id, action.Date, detail)
        {
            Evidence = $"{action.Type.Name()}, {action.DescribeTerms()}, {rate.Value.Plain()} from {rate.Date.Iso()}",
        };
    }

    private bool HasMoneyToConvert(CorporateAction action)
    {
        var currency = Currencies.Major(action.Currency);
        if (currency == Currencies.Major(action.Security.CurrencyOn(action.Date)) || currency == quotes.Rules.Currency)
        {
            return false;
        }

        return action.Type switch
        {
            ActionType.Tender => quotes.Rules.Actions.TenderPremium is not null,

            // An estimate is not used once the new company has a close.
            ActionType.SpinOff => action.Terms.Price > 0 && action.SpunOff.Prices.RowOn(action.Date) < 0,
            _ => action.Terms.Amount > 0 || action.Terms.Price > 0,
        };
    }

    /// <summary>
    /// The rate that converts the event. Null for the euro, and if there is no rate at all, which the checks on terms
    /// report.
    /// </summary>
    private Dated<double>? RateUsed(CorporateAction action, DateOnly cumDay)
    {
        var currency = Currencies.Major(action.Currency);
        if (
            currency == Currencies.Euro
            || quotes.Market.Rates.GetValueOrDefault(currency) is not { } rates
            || rates.Spot.On(cumDay) is not { } spot
        )
        {
            return null;
        }

        // A payment takes the reference rate, unless the spot rate is newer.
        var reference = RepeatChecks.IsPayment(action) ? rates.Reference.On(cumDay) : null;
        return reference is not null && reference.Value.Date >= spot.Date ? reference : spot;
    }
}
