namespace IndexPortal.Engine.Calendars;

/// <summary>The date of Easter Sunday: the Sunday after the first ecclesiastical full moon of spring.</summary>
internal static class Easter
{
    /// <summary>The moon's phases return to the same dates after this many years.</summary>
    private const int LunarCycleYears = 19;

    /// <summary>Easter Sunday by the Gregorian computus. The numbers are those of the published algorithm.</summary>
    public static DateOnly Western(int year)
    {
        var cycle = year % LunarCycleYears;
        var century = year / 100;
        var skippedLeapDays = century - (century / 4);
        var lunarCorrection = ((8 * century) + 13) / 25;
        var daysToFullMoon = ((19 * cycle) + 15 + skippedLeapDays - lunarCorrection) % 30;
        if (daysToFullMoon == 29 || (daysToFullMoon == 28 && cycle > 10))
        {
            daysToFullMoon--;
        }

        return SundayAfter(Equinox(year).AddDays(daysToFullMoon));
    }

    /// <summary>Easter Sunday by the Julian computus, given as a Gregorian date.</summary>
    public static DateOnly Orthodox(int year)
    {
        var cycle = year % LunarCycleYears;
        var century = year / 100;
        var julianLagDays = century - (century / 4) - 2;
        var daysToFullMoon = ((19 * cycle) + 15) % 30;
        return SundayAfter(Equinox(year).AddDays(julianLagDays + daysToFullMoon));
    }

    private static DateOnly Equinox(int year) => Month.March.Day(21, year);

    private static DateOnly SundayAfter(DateOnly date) => date.AddDays(1).FirstOnOrAfter(DayOfWeek.Sunday);
}
