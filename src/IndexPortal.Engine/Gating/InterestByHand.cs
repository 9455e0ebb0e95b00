using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Gating;

/// <summary>Weighs an interest rate that one person has changed, or has accepted against a finding.</summary>
internal static class InterestByHand
{
    /// <summary>Whether an input is about an interest rate that this close is the first to use.</summary>
    public static bool BearsOn(ProposedClose close, HandInput input) =>
        UsersOf(input.Subject, close).Any()
        && input.Date > close.Quotes.Calendar.Previous(close.Before.Date)
        && input.Date <= close.Before.Date;

    /// <summary>The largest part of a series' level that the rate's last change accounts for.</summary>
    public static double OnLevel(string subject, ProposedClose close) =>
        UsersOf(subject, close).Select(series => OnLevel(series, close)).DefaultIfEmpty().Max();

    /// <summary>A rate that does not come daily stands until it is replaced, so a year of it counts.</summary>
    private static double OnLevel(SeriesRules series, ProposedClose close)
    {
        if (series.Financing is not { } financing)
        {
            return 0;
        }

        var now = financing.RateOn(close.Before.Date, close.Market, series.Code);
        var was = close.Market.Interest.On(financing.Interest, now.Date.AddDays(-1)) ?? now;
        var isDaily = InterestArrivals.CameDailyBefore(now.Date, financing.Interest, close);
        var days = isDaily ? close.Day.DayNumber - close.Before.Date.DayNumber : financing.DaysInYear;
        return Math.Abs(financing.Cost(now.Percent - was.Percent, days));
    }

    /// <param name="subject">The rate's name, or the subject of a finding on it.</param>
    private static IEnumerable<SeriesRules> UsersOf(string subject, ProposedClose close)
    {
        return InterestArrivals.InUse(close).Where(users => IsAbout(users.Key)).SelectMany(users => users);

        bool IsAbout(string name) =>
            name.Equals(subject, StringComparison.OrdinalIgnoreCase) || InterestRates.Subject(name) == subject;
    }
}
