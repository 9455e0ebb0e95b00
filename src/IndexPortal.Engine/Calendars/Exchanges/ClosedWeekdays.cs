namespace IndexPortal.Engine.Calendars;

/// <summary>Turns an exchange's holiday rules into the weekdays on which it is shut, each with its reason.</summary>
internal static class ClosedWeekdays
{
    /// <summary>
    /// The closed weekdays of some years, inclusive of both. A day with two reasons gets the name of the rule listed
    /// first.
    /// </summary>
    public static Dictionary<DateOnly, string> Of(IReadOnlyList<HolidayRule> rules, int firstYear, int lastYear)
    {
        // A holiday's extra day can lie across New Year, so the neighbouring years are worked out too.
        var holidays = new List<Holiday>();
        var closed = new Dictionary<DateOnly, string>();
        for (var year = firstYear - 1; year <= lastYear + 1; year++)
        {
            foreach (var rule in rules)
            {
                foreach (var date in rule.DatesIn(year))
                {
                    var hasDayToItself = closed.TryAdd(date, rule.Name);
                    holidays.Add(new Holiday(rule, date, Clashes: !hasDayToItself));
                }
            }
        }

        // Extra days come second, because they must pass over every holiday's own date.
        foreach (var holiday in holidays)
        {
            if (ExtraDayFor(holiday, closed) is { } extraDay)
            {
                var kind = holiday.Rule.ExtraDay == ExtraDay.BridgeToWeekend ? "bridge day" : "observed";
                closed.TryAdd(extraDay, $"{holiday.Rule.Name} ({kind})");
            }
        }

        return closed
            .Where(day => !day.Key.IsWeekend() && day.Key.Year >= firstYear && day.Key.Year <= lastYear)
            .ToDictionary();
    }

    private static DateOnly? ExtraDayFor(Holiday holiday, Dictionary<DateOnly, string> closed)
    {
        var date = holiday.Date;
        var isSunday = date.DayOfWeek == DayOfWeek.Sunday;
        return holiday.Rule.ExtraDay switch
        {
            ExtraDay.AfterWeekend when date.IsWeekend() => NextFreeWeekday(date, closed),
            ExtraDay.AfterSunday when isSunday => NextFreeWeekday(date, closed),
            ExtraDay.AfterSundayOrClash when isSunday || holiday.Clashes => NextFreeWeekday(date, closed),
            ExtraDay.BeforeWeekend when date.IsWeekend() => date.LastOnOrBefore(DayOfWeek.Friday),
            ExtraDay.NearestWeekday when date.IsWeekend() => date.AddDays(isSunday ? 1 : -1),
            ExtraDay.BridgeToWeekend when date.DayOfWeek == DayOfWeek.Tuesday => date.AddDays(-1),
            ExtraDay.BridgeToWeekend when date.DayOfWeek == DayOfWeek.Thursday => date.AddDays(1),
            _ => null,
        };
    }

    private static DateOnly NextFreeWeekday(DateOnly date, Dictionary<DateOnly, string> closed)
    {
        var day = date.AddDays(1);
        while (day.IsWeekend() || closed.ContainsKey(day))
        {
            day = day.AddDays(1);
        }

        return day;
    }

    /// <summary>One date of a holiday.</summary>
    /// <param name="Clashes">An earlier rule has a holiday on the same date.</param>
    private sealed record Holiday(HolidayRule Rule, DateOnly Date, bool Clashes);
}
