using static System.DayOfWeek;
using static IndexPortal.Engine.Calendars.CommonHolidays;
using static IndexPortal.Engine.Calendars.HolidayRule;
using static IndexPortal.Engine.Calendars.Month;

namespace IndexPortal.Engine.Calendars;

/// <summary>The holidays of the Nordic exchanges.</summary>
internal static class NorthernEurope
{
    private static HolidayRule MidsummerEve => OnOrAfter("Midsummer Eve", Friday, June, 19);

    public static Exchange[] Exchanges() =>
        [
            new("XCSE", "Nasdaq Copenhagen", "DK", firstYear: 2004, Exchange.LastYearByRules, Copenhagen()),
            new("XHEL", "Nasdaq Helsinki", "FI", firstYear: 2004, Exchange.LastYearByRules, Helsinki()),
            new("XICE", "Nasdaq Iceland", "IS", firstYear: 2010, Exchange.LastYearByRules, Iceland()),
            new("XOSL", "Oslo Børs", "NO", firstYear: 2004, Exchange.LastYearByRules, Oslo()),
            new("XSTO", "Nasdaq Stockholm", "SE", firstYear: 2004, Exchange.LastYearByRules, Stockholm()),
        ];

    private static HolidayRule[] AllNordic() =>
        [NewYearsDay, GoodFriday, EasterMonday, AscensionDay, ChristmasEve, ChristmasDay, BoxingDay, NewYearsEve];

    private static HolidayRule[] Copenhagen() =>
        [
            .. AllNordic(),
            MaundyThursday,
            FromEaster("Great Prayer Day", days: 26).Through(2023),
            FromEaster("Day after Ascension Day", days: 40).From(2009),
            WhitMonday,
            Fixed("Constitution Day", June, 5),
        ];

    private static HolidayRule[] Helsinki() =>
        [.. AllNordic(), Epiphany, LabourDay, MidsummerEve, Fixed("Independence Day", December, 6)];

    private static HolidayRule[] Iceland() =>
        [
            .. AllNordic(),
            MaundyThursday,
            OnOrAfter("First Day of Summer", Thursday, April, 19),
            LabourDay,
            WhitMonday,
            Fixed("National Day", June, 17),
            Nth("Commerce Day", 1, Monday, August),
        ];

    private static HolidayRule[] Oslo() =>
        [.. AllNordic(), MaundyThursday, LabourDay, Fixed("Constitution Day", May, 17), WhitMonday];

    private static HolidayRule[] Stockholm() =>
        [
            .. AllNordic(),
            Epiphany,
            LabourDay,
            WhitMonday.Through(2004),
            Fixed("National Day", June, 6).From(2005),
            MidsummerEve,
        ];
}
