namespace IndexPortal.Engine.Calendars;

/// <summary>The days that have a close. Outside the data nothing is calculated; weekdays stand in there, so that dates can be counted.</summary>
internal sealed class PricedDaysCalendar(DateOnly[] sortedDays) : TradingCalendar
{
    public override bool IsTradingDay(DateOnly date) =>
        sortedDays.Length > 0 && date >= sortedDays[0] && date <= sortedDays[^1]
            ? Array.BinarySearch(sortedDays, date) >= 0
            : IsWeekday(date);
}
