using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Gating;

/// <summary>Tells a rate that comes daily from one that is delivered only now and then, or when it changes.</summary>
internal static class DailyRate
{
    /// <summary>Three daily rates lie within so many calendar days, even around Easter.</summary>
    private const int MostDaysForThree = 6;

    /// <summary>
    /// Whether a rate came daily up to a day, leaving that day out. It did if it came on the last two trading days, or
    /// if its last three rows were close together, or its only two a day apart. So one that has stopped is still missed
    /// days later.
    /// </summary>
    /// <param name="latestBy">Gives the date of the rate's last row on or before a day, if it has one.</param>
    public static bool CameDailyBefore(DateOnly day, Func<DateOnly, DateOnly?> latestBy, TradingCalendar calendar)
    {
        if (latestBy(day.AddDays(-1)) is not { } last || latestBy(last.AddDays(-1)) is not { } second)
        {
            return false;
        }

        var previous = calendar.Previous(day);
        if (last >= previous && second >= calendar.Previous(previous))
        {
            return true;
        }

        return latestBy(second.AddDays(-1)) is { } third
            ? last.DayNumber - third.DayNumber <= MostDaysForThree
            : second >= calendar.Previous(last);
    }
}
