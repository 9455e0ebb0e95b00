namespace IndexPortal.Engine.Calendars;

/// <summary>
/// A calendar of the days that have a close. Outside the data nothing is calculated, but weekdays stand in there, so
/// that dates can be counted.
/// </summary>
internal sealed class PricedDaysCalendar(DateOnly[] sortedDays) : TradingCalendar
{
    public override bool IsTradingDay(DateOnly date)
    {
        var isWithinData = sortedDays.Length > 0 && date >= sortedDays[0] && date <= sortedDays[^1];
        return isWithinData ? Array.BinarySearch(sortedDays, date) >= 0 : IsWeekday(date);
    }
}
