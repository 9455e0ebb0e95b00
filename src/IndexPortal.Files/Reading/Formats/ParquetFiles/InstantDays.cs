using System.Globalization;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>
/// Works out which day each timestamp of a column stands for. They are stored in UTC, where 15:00 on Sunday can be
/// Tokyo's midnight at the start of Monday, and 15:00 on Monday an afternoon in Europe.
/// </summary>
internal sealed class InstantDays
{
    private const string Remedy = "Store the column as plain dates, or as local times without a time zone.";
    private const int MinutesInHour = 60;

    /// <summary>The hours by which zones are ahead of UTC, other than whole ones.</summary>
    private static readonly double[] OddHoursAhead = [3.5, 4.5, 5.5, 5.75, 6.5, 9.5, 10.5];

    /// <summary>The first time in UTC that is midnight at an exchange: New Zealand's, in its summer.</summary>
    private static readonly TimeSpan FirstEasternMidnight = TimeSpan.FromHours(11);

    /// <summary>The time in UTC by which the exchanges that trade on Sundays, such as Riyadh's, have closed.</summary>
    private static readonly TimeSpan LastSundayClose = TimeSpan.FromHours(12);

    private readonly TimeZoneInfo? zone;

    /// <summary>The days, in UTC, of the timestamps that are midnight somewhere east of Greenwich.</summary>
    private readonly HashSet<DateTime> doubtfulDays = [];

    private readonly bool hasTimes;
    private readonly bool hasTimesOfDay;
    private readonly bool mayBeSundayMarket = true;
    private readonly bool hasWeekendTimeInZone;
    private readonly Reading reading;

    /// <param name="zone">The time zone that the file names for the column, if any.</param>
    public InstantDays(IEnumerable<DateTime> instants, TimeZoneInfo? zone)
    {
        this.zone = zone;
        foreach (var instant in instants.Where(instant => !IsOpenEnd(instant)))
        {
            hasTimes |= instant.TimeOfDay > TimeSpan.Zero;
            hasTimesOfDay |= !IsEasternMidnight(instant) && !IsWesternMidnight(instant);
            var local = InZone(instant);
            hasWeekendTimeInZone |= IsWeekend(local) && local.TimeOfDay > TimeSpan.Zero;
            if (IsEasternMidnight(instant))
            {
                doubtfulDays.Add(instant.Date);
                mayBeSundayMarket &= instant.TimeOfDay <= LastSundayClose;
            }
        }

        reading = Decide();
    }

    private enum Reading
    {
        /// <summary>The day in the zone that the file names.</summary>
        DayInZone,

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
            Reading.InDoubt => null,
            _ => $"has timestamps and names no time zone, so their days in UTC were taken. If that is wrong: {Remedy}",
        };

    /// <summary>The day of one of the column's timestamps, as a cell's value.</summary>
    public object DayOf(DateTime instant) =>
        reading switch
        {
            _ when IsOpenEnd(instant) || !hasTimes => instant.Date,
            Reading.DayInZone => InZone(instant).Date,
            Reading.NextDay when IsEasternMidnight(instant) => instant.Date.AddDays(1),
            Reading.InDoubt when IsEasternMidnight(instant) => InDoubt(instant),
            Reading.TimeOfDay => DateTime.SpecifyKind(instant, DateTimeKind.Utc),
            _ => instant.Date,
        };

    private static UnusableValue InDoubt(DateTime instant)
    {
        var shown = instant.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
        return new UnusableValue(
            shown,
            $"'{shown}' can be a time on that day, or midnight of the next day in a time zone further east. "
                + $"The file names no zone, and its weekdays do not settle it. {Remedy}"
        );
    }

    /// <summary>Whether it is in the year 9999, which databases write for "no end".</summary>
    private static bool IsOpenEnd(DateTime instant) => instant.Year == DateTime.MaxValue.Year;

    private static bool IsWeekend(DateTime day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private static bool IsEasternMidnight(DateTime instant)
    {
        var hoursAhead = (TimeSpan.FromDays(1) - instant.TimeOfDay).TotalHours;
        return instant.TimeOfDay >= FirstEasternMidnight
            && (double.IsInteger(hoursAhead) || OddHoursAhead.Contains(hoursAhead));
    }

    /// <summary>Whether it is midnight in Greenwich or west of it, where the day is the same as in UTC.</summary>
    private static bool IsWesternMidnight(DateTime instant) =>
        instant.TimeOfDay < FirstEasternMidnight && instant.TimeOfDay.TotalMinutes % MinutesInHour == 0;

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
            return byWeekdays == Reading.NextDay ? Reading.InDoubt : Reading.TimeOfDay;
        }

        return doubtfulDays.Count == 0 ? Reading.DayInUtc : byWeekdays ?? Reading.InDoubt;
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
