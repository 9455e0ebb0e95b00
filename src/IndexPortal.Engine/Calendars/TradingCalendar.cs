namespace IndexPortal.Engine.Calendars;

/// <summary>The days on which an index is calculated.</summary>
public abstract class TradingCalendar
{
    /// <summary>Dates outside these years are refused wherever they come in, so date arithmetic never overflows.</summary>
    public const int FirstYear = 1900;

    public const int LastYear = 2199;

    public abstract bool IsTradingDay(DateOnly date);

    public DateOnly Next(DateOnly date) => Add(date, 1);

    public DateOnly Previous(DateOnly date) => Add(date, -1);

    public DateOnly OnOrBefore(DateOnly date) => IsTradingDay(date) ? date : Previous(date);

    public DateOnly OnOrAfter(DateOnly date) => IsTradingDay(date) ? date : Next(date);

    /// <summary>T+n: the nth trading day after the date (before it, for a negative n). The date itself may be a closed day.</summary>
    public DateOnly Add(DateOnly date, int tradingDays)
    {
        for (var left = Math.Abs(tradingDays); left > 0; )
        {
            date = date.AddDays(Math.Sign(tradingDays));
            left -= IsTradingDay(date) ? 1 : 0;
        }

        return date;
    }

    /// <summary>Inclusive of both ends.</summary>
    public IEnumerable<DateOnly> Between(DateOnly first, DateOnly last)
    {
        for (var day = OnOrAfter(first); day <= last; day = Next(day))
        {
            yield return day;
        }
    }

    /// <exception cref="RefusalException">If the calendar only guesses that the date is a trading day.</exception>
    internal virtual void RequireKnown(DateOnly date) { }

    internal DateOnly LastOfMonth(int year, int month) =>
        OnOrBefore(new DateOnly(year, month, DateTime.DaysInMonth(year, month)));

    private protected static bool IsWeekday(DateOnly date) =>
        date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
}
