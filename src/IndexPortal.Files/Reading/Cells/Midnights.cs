namespace IndexPortal.Files.Reading.Cells;

/// <summary>Says which times in UTC may be a midnight elsewhere, and so stand for another day than they show.</summary>
internal static class Midnights
{
    private const int MinutesInHour = 60;

    /// <summary>The hours by which zones are ahead of UTC, other than whole ones.</summary>
    private static readonly double[] OddHoursAhead = [3.5, 4.5, 5.5, 5.75, 6.5, 9.5, 10.5];

    /// <summary>The first time in UTC that is midnight at an exchange: New Zealand's, in its summer.</summary>
    private static readonly TimeSpan FirstEastern = TimeSpan.FromHours(11);

    /// <summary>The first time in UTC that is midnight in Europe: Helsinki's, in its summer.</summary>
    private static readonly TimeSpan FirstEuropean = TimeSpan.FromHours(21);

    /// <summary>The time in UTC by which the exchanges that trade on Sundays have closed: Riyadh's.</summary>
    private static readonly TimeSpan LastSundayClose = TimeSpan.FromHours(12);

    /// <summary>The first time in UTC that is midnight in New York: that of its summer.</summary>
    private static readonly TimeSpan NewYorkMidnight = TimeSpan.FromHours(4);

    /// <summary>New York's closing times on its own clock: the usual one, and that of a half day.</summary>
    private static readonly TimeSpan[] NewYorkCloses = [TimeSpan.FromHours(16), TimeSpan.FromHours(13)];

    /// <summary>Whether it is midnight at an exchange east of Greenwich, where the next day then starts.</summary>
    public static bool IsEastern(DateTime instant)
    {
        var hoursAhead = (TimeSpan.FromDays(1) - instant.TimeOfDay).TotalHours;
        return instant.TimeOfDay >= FirstEastern
            && (double.IsInteger(hoursAhead) || OddHoursAhead.Contains(hoursAhead));
    }

    /// <summary>Whether it is midnight in Greenwich or west of it, where the day is the same as in UTC.</summary>
    public static bool IsWestern(DateTime instant) =>
        instant.TimeOfDay < FirstEastern && instant.TimeOfDay.TotalMinutes % MinutesInHour == 0;

    /// <summary>Whether it is 22:00 or 23:00, which is midnight in most of Europe, and no exchange's close.</summary>
    public static bool IsCentralEuropean(DateTime instant) => IsEastern(instant) && instant.TimeOfDay > FirstEuropean;

    /// <summary>Whether it is Saturday in UTC, and still Friday evening in New York.</summary>
    public static bool IsFridayInAmerica(DateTime instant) =>
        instant.DayOfWeek == DayOfWeek.Saturday && instant.TimeOfDay < NewYorkMidnight;

    /// <summary>Whether it is later than any close on a Sunday.</summary>
    public static bool IsAfterSundayCloses(DateTime instant) => instant.TimeOfDay > LastSundayClose;

    /// <summary>
    /// Whether a time on a Sunday is Monday's midnight further east. A time that is not marked as UTC may be a local
    /// close in the afternoon, so only Europe's midnights count for it.
    /// </summary>
    public static bool IsMondays(DateTime time)
    {
        var isLate = time.Kind == DateTimeKind.Utc ? IsAfterSundayCloses(time) : time.TimeOfDay >= FirstEuropean;
        return time.DayOfWeek == DayOfWeek.Sunday && isLate && IsEastern(time);
    }

    /// <summary>
    /// Whether it is far more often a close than a midnight. The season tells: 21:00 is New York's close in winter,
    /// and Helsinki's midnight only in summer.
    /// </summary>
    public static bool IsUsualClose(DateTime instant)
    {
        if (instant.TimeOfDay == LastSundayClose)
        {
            return ClockIn("Pacific/Auckland", instant) is { } clock && clock != TimeSpan.Zero;
        }

        var isWeekday = instant.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
        return isWeekday && ClockIn("America/New_York", instant) is { } time && NewYorkCloses.Contains(time);
    }

    /// <summary>The time of day in a zone, or null if the machine does not know the zone.</summary>
    private static TimeSpan? ClockIn(string zoneId, DateTime instant) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(zoneId, out var zone)
            ? TimeZoneInfo.ConvertTimeFromUtc(instant, zone).TimeOfDay
            : null;
}
