namespace IndexPortal.Engine.Calendars;

/// <summary>
/// The trading days of one exchange, as an index's calendar. Outside its known years weekdays stand in, so that dates
/// can be counted, but no level is calculated there.
/// </summary>
internal sealed class ExchangeDaysCalendar(string exchange, ExchangeCalendars calendars) : TradingCalendar
{
    public override bool IsTradingDay(DateOnly date) => calendars.IsOpen(exchange, date) ?? IsWeekday(date);

    internal override void RequireKnown(DateOnly date)
    {
        if (calendars.IsOpen(exchange, date) is null)
        {
            throw new RefusalException(
                $"It is not known whether {exchange} is open on {date.Iso()}. "
                    + $"Add its holidays of {date.Year} to the holidays table."
            );
        }
    }
}
