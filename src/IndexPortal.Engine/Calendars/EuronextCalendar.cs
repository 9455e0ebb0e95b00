namespace IndexPortal.Engine.Calendars;

/// <summary>A day's trading hours, in Paris time.</summary>
public readonly record struct Session(TimeOnly Open, TimeOnly Close);

/// <summary>
/// The days of Euronext's cash markets, under the holiday rules in force since 2002. Earlier years get the same rules.
/// </summary>
public sealed class EuronextCalendar : TradingCalendar
{
    // In days from Easter Sunday.
    private const int GoodFriday = -2;
    private const int EasterMonday = 1;

    private static readonly Session FullDay = new(Open: new TimeOnly(9, 0), Close: new TimeOnly(17, 30));
    private static readonly Session HalfDay = FullDay with { Close = new TimeOnly(14, 5) };

    private EuronextCalendar() { }

    public static EuronextCalendar Instance { get; } = new();

    public override bool IsTradingDay(DateOnly date) => IsWeekday(date) && Holiday(date) is null;

    /// <summary>The name of the holiday on that date, if there is one.</summary>
    public static string? Holiday(DateOnly date)
    {
        var (year, month, day) = date;
        return ((Month)month, day) switch
        {
            (Month.January, 1) => "New Year's Day",
            (Month.May, 1) => "Labour Day",
            (Month.December, 25) => "Christmas Day",
            (Month.December, 26) => "Boxing Day",
            (Month.March or Month.April, _) => EasterHoliday(date, year),
            _ => null,
        };
    }

    /// <summary>The hours of a day. Christmas Eve and New Year's Eve are half days. Null on a closed day.</summary>
    public Session? SessionOn(DateOnly date)
    {
        if (!IsTradingDay(date))
        {
            return null;
        }

        var isHalfDay = (Month)date.Month == Month.December && date.Day is 24 or 31;
        return isHalfDay ? HalfDay : FullDay;
    }

    private static string? EasterHoliday(DateOnly date, int year)
    {
        var daysFromEaster = date.DayNumber - Easter.Western(year).DayNumber;
        return daysFromEaster switch
        {
            GoodFriday => "Good Friday",
            EasterMonday => "Easter Monday",
            _ => null,
        };
    }
}
