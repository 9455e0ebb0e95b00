namespace IndexPortal.Engine.Calendars;

/// <summary>The days on which an index is calculated.</summary>
public abstract class TradingCalendar
{
    /// <summary>
    /// The first year that a date can have. One outside this and <see cref="LastYear"/> is refused wherever it comes
    /// in, so date arithmetic never overflows.
    /// </summary>
    public const int FirstYear = 1900;

    public const int LastYear = 2199;

    public abstract bool IsTradingDay(DateOnly date);

    public DateOnly Next(DateOnly date) => Add(date, 1);

    public DateOnly Previous(DateOnly date) => Add(date, -1);

    public DateOnly OnOrBefore(DateOnly date) => IsTradingDay(date) ? date : Previous(date);

    public DateOnly OnOrAfter(DateOnly date) => IsTradingDay(date) ? date : Next(date);

    /// <summary>
    /// The nth trading day after the date, or before it for a negative n. The date itself may be a closed day.
    /// </summary>
    public DateOnly Add(DateOnly date, int tradingDays)
    {
        var direction = Math.Sign(tradingDays);
        var left = Math.Abs(tradingDays);
        while (left > 0)
        {
            date = date.AddDays(direction);
            if (IsTradingDay(date))
            {
                left--;
            }
        }

        return date;
    }

    /// <summary>The trading days of a period, inclusive of both ends.</summary>
    public IEnumerable<DateOnly> Between(DateOnly first, DateOnly last)
    {
        for (var day = OnOrAfter(first); day <= last; day = Next(day))
        {
            yield return day;
        }
    }

    /// <summary>Makes sure that a level can be calculated on the date.</summary>
    /// <exception cref="RefusalException">If the calendar only guesses that the date is a trading day.</exception>
    internal virtual void RequireKnown(DateOnly date) { }

    /// <summary>The last trading day of a month.</summary>
    internal DateOnly LastOfMonth(int year, int month) =>
        OnOrBefore(new DateOnly(year, month, DateTime.DaysInMonth(year, month)));

    private protected static bool IsWeekday(DateOnly date) =>
        date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
}
