using System.Globalization;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>
/// Works out which day each timestamp of a column stands for. They are given in UTC, where 15:00 on Sunday can be
/// Tokyo's midnight at the start of Monday, and 15:00 on Monday an afternoon in Europe. It never changes once made.
/// </summary>
internal sealed class InstantDays
{
    private const string Remedy =
        "Deliver plain dates or local times, or name the zone whose days are meant in a mapping, "
        + "as in 'time_zone: Asia/Tokyo' or 'time_zone: UTC'.";

    private readonly TimeZoneInfo? zone;

    /// <summary>The days, in UTC, of the timestamps that are midnight somewhere east of Greenwich.</summary>
    private readonly HashSet<DateTime> doubtfulDays = [];

    private readonly bool hasTimes;
    private readonly bool hasTimesOfDay;
    private readonly bool mayBeSundayMarket = true;
    private readonly bool areUsualCloses = true;
    private readonly bool hasWeekendTimeInZone;
    private readonly bool hasEarlySaturday;
    private readonly Reading reading;

    /// <param name="zone">The time zone that the file or its mapping names, if any.</param>
    /// <param name="isGiven">Whether a mapping names it, so that it is not put to the test.</param>
    /// <param name="areMoments">Whether the column tells when something happened, which can be at any hour.</param>
    public InstantDays(IEnumerable<DateTime> instants, TimeZoneInfo? zone, bool isGiven, bool areMoments = false)
    {
        this.zone = zone;
        hasTimesOfDay = areMoments;
        foreach (var instant in instants.Where(instant => !IsOpenEnd(instant)))
        {
            hasTimes |= instant.TimeOfDay > TimeSpan.Zero;
            hasTimesOfDay |= !Midnights.IsEastern(instant) && !Midnights.IsWestern(instant);
            hasEarlySaturday |= !areMoments && Midnights.IsFridayInAmerica(instant);
            var local = InZone(instant);
            hasWeekendTimeInZone |= IsWeekend(local) && local.TimeOfDay > TimeSpan.Zero;
            if (Midnights.IsEastern(instant))
            {
                doubtfulDays.Add(instant.Date);
                mayBeSundayMarket &= !Midnights.IsAfterSundayCloses(instant);
                areUsualCloses = areUsualCloses && Midnights.IsUsualClose(instant);
            }
        }

        reading = isGiven ? Reading.DayInGivenZone : Decide();
    }

    private enum Reading
    {
        /// <summary>The day in the zone that the file names.</summary>
        DayInZone,

        /// <summary>The day in the zone that the mapping names.</summary>
        DayInGivenZone,

        DayInUtc,

        /// <summary>The day in UTC, in a column that also has times that are midnight nowhere.</summary>
        TimeOfDay,

        /// <summary>A midnight in the east starts the day after the one in UTC.</summary>
        NextDay,

        InDoubt,
    }

    /// <summary>What was assumed, to follow the column's name. Null if nothing was.</summary>
    public string? Assumption =>
        reading switch
        {
            _ when !hasTimes => null,
            Reading.DayInZone => $"has timestamps. Their days were taken in the file's time zone, {zone?.Id}.",
            Reading.NextDay => "has timestamps in UTC that were taken for midnight in a time zone further east, "
                + "and so for the next day: only then do they all fall on Monday to Friday. "
                + $"If that is wrong: {Remedy}",
            Reading.InDoubt or Reading.DayInGivenZone => null,
            _ when hasEarlySaturday => "has timestamps and names no local time zone, so their days in UTC were taken. "
                + $"Some are early on a Saturday, which is Friday in America, so all may be a day late. {Remedy}",
            _ => "has timestamps and names no local time zone, so their days in UTC were taken. "
                + $"If that is wrong: {Remedy}",
        };

    /// <summary>A timestamp as messages show it.</summary>
    public static string Shown(DateTime instant) =>
        instant.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>Why a timestamp has no day, with the remedy.</summary>
    public static string Doubt(DateTime instant)
    {
        var midnight = instant.DayOfWeek == DayOfWeek.Sunday ? "Monday's midnight" : "midnight of the next day";
        return $"'{Shown(instant)}' can be a time on that day, or {midnight} in a time zone further east. "
            + $"The file names no such zone, and its weekdays do not settle it. {Remedy}";
    }

    /// <summary>The day of one of the column's timestamps, or null if it stays in doubt.</summary>
    public DateOnly? DayOf(DateTime instant)
    {
        var inUtc = DateOnly.FromDateTime(instant);
        return reading switch
        {
            _ when IsOpenEnd(instant) || !hasTimes => inUtc,
            Reading.DayInZone or Reading.DayInGivenZone => DateOnly.FromDateTime(InZone(instant)),
            Reading.NextDay when Midnights.IsEastern(instant) => inUtc.AddDays(1),
            Reading.InDoubt when Midnights.IsEastern(instant) => null,
            Reading.TimeOfDay when IsLikelyMidnight(instant) => null,
            _ => inUtc,
        };
    }

    private static bool IsLikelyMidnight(DateTime instant) =>
        Midnights.IsCentralEuropean(instant) || Midnights.IsMondays(DateTime.SpecifyKind(instant, DateTimeKind.Utc));

    /// <summary>Whether it is in the year 9999, which databases write for "no end".</summary>
    private static bool IsOpenEnd(DateTime instant) => instant.Year == DateTime.MaxValue.Year;

    private static bool IsWeekend(DateTime day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private DateTime InZone(DateTime instant) =>
        zone is null ? instant : TimeZoneInfo.ConvertTimeFromUtc(instant, zone);

    private Reading Decide()
    {
        // A program may name the zone in which it ran. Weekends give it away if that is not the data's zone.
        var byWeekdays = ByWeekdays();
        if (zone is not null && (byWeekdays is null || !hasWeekendTimeInZone))
        {
            return Reading.DayInZone;
        }

        if (hasTimesOfDay)
        {
            return byWeekdays == Reading.NextDay ? Reading.InDoubt : byWeekdays ?? Reading.TimeOfDay;
        }

        return byWeekdays ?? (areUsualCloses ? Reading.DayInUtc : Reading.InDoubt);
    }

    /// <summary>
    /// The only reading under which no doubtful timestamp falls on a weekend, if there is one. That counts only for
    /// daily data, since the end of a month can be any day of the week.
    /// </summary>
    private Reading? ByWeekdays()
    {
        var isDaily = doubtfulDays.Any(day => doubtfulDays.Contains(day.AddDays(1)));
        var fitsSameDay = !doubtfulDays.Any(IsWeekend);
        var fitsNextDay = !doubtfulDays.Any(day => IsWeekend(day.AddDays(1)));
        if (!isDaily || fitsSameDay == fitsNextDay)
        {
            return null;
        }

        if (fitsSameDay)
        {
            return Reading.DayInUtc;
        }

        return mayBeSundayMarket ? null : Reading.NextDay;
    }
}
