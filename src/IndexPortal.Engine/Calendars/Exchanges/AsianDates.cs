using System.Globalization;

namespace IndexPortal.Engine.Calendars;

/// <summary>The dates that East Asian festivals take from the moon and the sun.</summary>
internal static class AsianDates
{
    /// <summary>The year from which the sun's dates are counted on. They hold for this century.</summary>
    private const int BaseYear = 2000;

    /// <summary>By how much of a day the solar year is longer than 365 days.</summary>
    private const double YearlyDriftDays = 0.242194;

    private const int YearsPerLeapDay = 4;

    /// <summary>A day of the Chinese year that begins in this Gregorian one. Leap months are not counted.</summary>
    public static DateOnly Lunar(int year, int month, int day)
    {
        // .NET numbers a leap month like any other, so each month after it is one higher. Zero means none.
        var calendar = new ChineseLunisolarCalendar();
        var leapMonth = calendar.GetLeapMonth(year);
        var position = leapMonth > 0 && month >= leapMonth ? month + 1 : month;
        return new DateOnly(year, position, day, calendar);
    }

    /// <summary>The day of the March equinox, in Japan's time.</summary>
    public static DateOnly VernalEquinox(int year) => SolarTerm(year, Month.March, dayInBaseYear: 20.687);

    /// <summary>The day of the September equinox, in Japan's time.</summary>
    public static DateOnly AutumnalEquinox(int year) => SolarTerm(year, Month.September, dayInBaseYear: 23.093);

    /// <summary>When the sun is 15 degrees past the vernal equinox, in China's time.</summary>
    public static DateOnly ChingMing(int year) => SolarTerm(year, Month.April, dayInBaseYear: 4.81);

    /// <summary>
    /// The day on which the sun comes back to a point of its year. The fraction of <paramref name="dayInBaseYear"/> is
    /// the time of day.
    /// </summary>
    private static DateOnly SolarTerm(int year, Month month, double dayInBaseYear)
    {
        var years = year - BaseYear;
        var leapDays = years / YearsPerLeapDay;
        var day = (int)Math.Floor(dayInBaseYear + (years * YearlyDriftDays)) - leapDays;
        return month.Day(day, year);
    }
}
