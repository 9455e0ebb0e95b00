using static System.DayOfWeek;
using static IndexPortal.Engine.Calendars.CommonHolidays;
using static IndexPortal.Engine.Calendars.ExtraDay;
using static IndexPortal.Engine.Calendars.HolidayRule;
using static IndexPortal.Engine.Calendars.Month;

namespace IndexPortal.Engine.Calendars;

/// <summary>The holidays of the exchanges of the United States and Canada.</summary>
internal static class NorthAmerica
{
    public static Exchange[] Exchanges() =>
        [
            new("XNYS", "New York Stock Exchange", "US", firstYear: 2004, Exchange.LastYearByRules, NewYork())
            {
                SiblingCodes = ["XNAS", "XNGS", "XNMS", "XNCM", "ARCX", "XASE", "BATS", "IEXG"],
            },
            new("XTSE", "Toronto Stock Exchange", "CA", firstYear: 2004, Exchange.LastYearByRules, Toronto())
            {
                SiblingCodes = ["XTSX"],
            },
        ];

    private static HolidayRule[] NewYork() =>
        [
            // The last day of a year stays open when New Year's Day is a Saturday.
            NewYearsDay.With(AfterSunday),
            Nth("Martin Luther King Jr. Day", 3, Monday, January),
            Nth("Washington's Birthday", 3, Monday, February),
            GoodFriday,
            Last("Memorial Day", Monday, May),
            Fixed("Juneteenth", June, 19).With(NearestWeekday).From(2022),
            Fixed("Independence Day", July, 4).With(NearestWeekday),
            Nth("Labor Day", 1, Monday, September),
            Nth("Thanksgiving Day", 4, Thursday, November),
            ChristmasDay.With(NearestWeekday),
            On("Day of mourning for Ronald Reagan", "2004-06-11"),
            On("Day of mourning for Gerald Ford", "2007-01-02"),
            On("Hurricane Sandy", "2012-10-29", "2012-10-30"),
            On("Day of mourning for George H. W. Bush", "2018-12-05"),
            On("Day of mourning for Jimmy Carter", "2025-01-09"),
        ];

    private static HolidayRule[] Toronto() =>
        [
            NewYearsDay.With(AfterWeekend),
            Nth("Family Day", 3, Monday, February).From(2008),
            GoodFriday,
            OnOrAfter("Victoria Day", Monday, May, 18),
            Fixed("Canada Day", July, 1).With(AfterWeekend),
            Nth("Civic Holiday", 1, Monday, August),
            Nth("Labour Day", 1, Monday, September),
            Nth("Thanksgiving Day", 2, Monday, October),
            ChristmasDay.With(AfterWeekend),
            BoxingDay.With(AfterWeekend),
        ];
}
