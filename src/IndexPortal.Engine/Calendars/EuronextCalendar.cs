namespace IndexPortal.Engine.Calendars;

/// <summary>A day's trading hours, in Paris time.</summary>
public readonly record struct Session(TimeOnly Open, TimeOnly Close);

/// <summary>Euronext's cash markets, under the holiday rules in force since 2002. Earlier years get the same rules.</summary>
public sealed class EuronextCalendar : TradingCalendar
{
    private EuronextCalendar() { }

    public static EuronextCalendar Instance { get; } = new();

    public override bool IsTradingDay(DateOnly date) => IsWeekday(date) && Holiday(date) is null;

    /// <summary>The name of the holiday on that date, if there is one.</summary>
    public static string? Holiday(DateOnly date)
    {
        var (year, month, day) = date;
        return (month, day) switch
        {
            (1, 1) => "New Year's Day",
            (5, 1) => "Labour Day",
            (12, 25) => "Christmas Day",
            (12, 26) => "Boxing Day",
            (3 or 4, _) => (date.DayNumber - Easter.Western(year).DayNumber) switch
            {
                -2 => "Good Friday",
                1 => "Easter Monday",
                _ => null,
            },
            _ => null,
        };
    }

    /// <summary>Christmas Eve and New Year's Eve are half days. Null on a closed day.</summary>
    public Session? SessionOn(DateOnly date) =>
        IsTradingDay(date)
            ? new Session(
                new TimeOnly(9, 0),
                date is { Month: 12, Day: 24 or 31 } ? new TimeOnly(14, 5) : new TimeOnly(17, 30)
            )
            : null;
}
