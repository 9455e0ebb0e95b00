using static System.DayOfWeek;
using static IndexPortal.Engine.Calendars.CommonHolidays;
using static IndexPortal.Engine.Calendars.ExtraDay;
using static IndexPortal.Engine.Calendars.HolidayRule;
using static IndexPortal.Engine.Calendars.Month;

namespace IndexPortal.Engine.Calendars;

/// <summary>The holidays of the exchanges of Australia and New Zealand.</summary>
internal static class Oceania
{
    private static HolidayRule AnzacDay => Fixed("Anzac Day", April, 25);

    private static HolidayRule WaitangiDay => Fixed("Waitangi Day", February, 6);

    public static Exchange[] Exchanges() =>
        [
            new("XASX", "Australian Securities Exchange", "AU", firstYear: 2005, Exchange.LastYearByRules, Australia()),
            new("XNZE", "New Zealand Exchange", "NZ", firstYear: 2004, Exchange.LastYearByRules, NewZealand()),
        ];

    private static HolidayRule[] Australia() =>
        [
            NewYearsDay.With(AfterWeekend),
            Fixed("Australia Day", January, 26).With(AfterWeekend),
            GoodFriday,
            EasterMonday,
            AnzacDay,
            On("Anzac Day (observed)", "2010-04-26", "2011-04-26"),
            Nth("Queen's Birthday", 2, Monday, June).Through(2022),
            Nth("King's Birthday", 2, Monday, June).From(2023),
            ChristmasDay.With(AfterWeekend),
            BoxingDay.With(AfterWeekend),
            On("Day of mourning for Elizabeth II", "2022-09-22"),
        ];

    private static HolidayRule[] NewZealand() =>
        [
            NewYearsDay.With(AfterWeekend),
            Fixed("Day after New Year's Day", January, 2).With(AfterWeekend),
            WaitangiDay.Through(2013),
            WaitangiDay.With(AfterWeekend).From(2014),
            GoodFriday,
            EasterMonday,
            AnzacDay.Through(2013),
            AnzacDay.With(AfterWeekend).From(2014),
            Nth("Queen's Birthday", 1, Monday, June).Through(2022),
            Nth("King's Birthday", 1, Monday, June).From(2023),
            On(
                "Matariki",
                "2022-06-24",
                "2023-07-14",
                "2024-06-28",
                "2025-06-20",
                "2026-07-10",
                "2027-06-25",
                "2028-07-14",
                "2029-07-06",
                "2030-06-21"
            ),
            Nth("Labour Day", 4, Monday, October),
            ChristmasDay.With(AfterWeekend),
            BoxingDay.With(AfterWeekend),
            On("Day of mourning for Elizabeth II", "2022-09-26"),
        ];
}
