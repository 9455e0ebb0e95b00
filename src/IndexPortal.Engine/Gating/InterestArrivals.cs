using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Gating;

/// <summary>The gate's test of whether interest rates have come. A close needs the previous close's.</summary>
internal static class InterestArrivals
{
    /// <summary>The length of the country's code with which a currency's code starts.</summary>
    private const int CountryLetters = 2;

    public static void Test(ProposedClose close, List<GateCause> causes)
    {
        if (!close.Quotes.Rules.UsesInterest)
        {
            return;
        }

        foreach (var users in InUse(close).Where(users => StatusOf(users, close) == ArrivalStatus.Awaited))
        {
            var day = close.Before.Date;
            var last = close.Market.Interest.On(users.Key, day);
            var text =
                $"The interest rate {users.Key} of {day.Iso()} has not come, for "
                + $"{Words.Some(users.Select(series => series.Code))}. The last is of {last?.Date.Iso()}. "
                + "If none was fixed that day, add the day to the holidays table under the rate's name.";
            causes.Add(
                new GateCause(GateTest.SeriesRate, InterestRates.Subject(users.Key), Value: 1, Limit: null, text)
            );
        }
    }

    /// <summary>Each rate that the close depends on, for the evening board.</summary>
    public static IEnumerable<SourceArrival> Arrivals(ProposedClose close)
    {
        foreach (var users in InUse(close))
        {
            var status = StatusOf(users, close);
            var received = status == ArrivalStatus.Delivered ? 1 : 0;
            yield return new SourceArrival($"Interest rate {users.Key}", status, Weight: 1, Expected: 1, received);
        }
    }

    /// <summary>The series that accrue interest at this close, by the rate's name. One at 0 accrues none.</summary>
    public static IEnumerable<IGrouping<string, SeriesRules>> InUse(ProposedClose close) =>
        close
            .Before.StartedSeries(close.Quotes.Rules)
            .Where(series => series.Interest is not null && close.Before.Series[series.Code].Level > 0)
            .GroupBy(series => series.Interest ?? "", StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the rate of that name came daily up to a day, leaving that day out.</summary>
    public static bool CameDailyBefore(DateOnly day, string name, ProposedClose close) =>
        DailyRate.CameDailyBefore(day, date => close.Market.Interest.On(name, date)?.Date, close.Quotes.Calendar);

    private static ArrivalStatus StatusOf(IGrouping<string, SeriesRules> users, ProposedClose close)
    {
        var name = users.Key;
        var day = close.Before.Date;
        var interest = close.Market.Interest;
        if (interest.On(name, day)?.Date == day || !CameDailyBefore(day, name, close))
        {
            return ArrivalStatus.Delivered;
        }

        var isFixed = IsFixedOn(day, name, users.First().Currency, close.Market.Exchanges);
        if (isFixed == false)
        {
            return ArrivalStatus.Shut;
        }

        // A source that has gone on to a later day will not send this one. History has later days for every gap, so
        // there only the calendar can tell. A row beyond the last closes may have a wrong date, and shows nothing.
        var hasLaterRate = interest.On(name, close.Market.LastPriceDate ?? close.Day)?.Date > day;
        var isKnownGap = close.IsHistory && isFixed == true;
        return hasLaterRate && !isKnownGap ? ArrivalStatus.Shut : ArrivalStatus.Awaited;
    }

    /// <summary>
    /// Whether a rate is fixed on a day; null if that is not known. It is not on its currency's holidays, nor on those
    /// that the holidays table lists under its name.
    /// </summary>
    private static bool? IsFixedOn(DateOnly day, string name, string currency, ExchangeCalendars calendars)
    {
        var byOwnList = calendars.IsOpen(ExchangeCalendars.CodeOf(name), day);
        return byOwnList == false ? false : IsBankingDay(day, currency, calendars) ?? byOwnList;
    }

    /// <summary>A currency's holidays are taken to be those of its country's main exchange.</summary>
    private static bool? IsBankingDay(DateOnly day, string currency, ExchangeCalendars calendars)
    {
        if (currency == Currencies.Euro)
        {
            return EuronextCalendar.Instance.IsTradingDay(day);
        }

        return Exchange.MainOf(currency[..CountryLetters]) is { } main ? calendars.IsOpen(main.Code, day) : null;
    }
}
