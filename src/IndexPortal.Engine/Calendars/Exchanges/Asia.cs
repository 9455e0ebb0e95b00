using static System.DayOfWeek;
using static IndexPortal.Engine.Calendars.CommonHolidays;
using static IndexPortal.Engine.Calendars.ExtraDay;
using static IndexPortal.Engine.Calendars.HolidayRule;
using static IndexPortal.Engine.Calendars.Month;

namespace IndexPortal.Engine.Calendars;

/// <summary>The holidays of the exchanges of Japan, Hong Kong and Singapore.</summary>
internal static class Asia
{
    private static HolidayRule RespectForTheAgedDay => Nth("Respect for the Aged Day", 3, Monday, September);

    public static Exchange[] Exchanges() =>
        [
            new("XTKS", "Tokyo Stock Exchange", "JP", firstYear: 2004, Exchange.LastYearByRules, Tokyo())
            {
                SiblingCodes = ["XJPX"],
            },
            new("XHKG", "Hong Kong Stock Exchange", "HK", firstYear: 2005, Exchange.LastYearByRules, HongKong()),
            new("XSES", "Singapore Exchange", "SG", firstYear: 2005, Exchange.LastYearProclaimed, Singapore()),
        ];

    private static HolidayRule[] Tokyo() =>
        [
            NewYearsDay,
            Fixed("New Year holiday", January, 2),
            Fixed("New Year holiday", January, 3),
            Nth("Coming of Age Day", 2, Monday, January),
            Fixed("National Foundation Day", February, 11).With(AfterSunday),
            Fixed("Emperor's Birthday", February, 23).With(AfterSunday).From(2020),
            Yearly("Vernal Equinox Day", year => AsianDates.VernalEquinox(year)).With(AfterSunday),
            Fixed("Greenery Day", April, 29).With(AfterSunday).Through(2006),
            Fixed("Showa Day", April, 29).With(AfterSunday).From(2007),
            Fixed("Constitution Memorial Day", May, 3).With(AfterSunday),
            Fixed("Citizens' Holiday", May, 4).Through(2006),
            Fixed("Greenery Day", May, 4).With(AfterSunday).From(2007),
            Fixed("Children's Day", May, 5).With(AfterSunday),
            // Three holidays were moved for the Olympic Games of 2020, and again when those were put off to 2021.
            Nth("Marine Day", 3, Monday, July).MovedTo("2020-07-23", "2021-07-22"),
            Fixed("Mountain Day", August, 11).With(AfterSunday).From(2016).MovedTo("2020-08-10", "2021-08-08"),
            Nth("Sports Day", 2, Monday, October).MovedTo("2020-07-24", "2021-07-23"),
            RespectForTheAgedDay,
            Yearly("Citizens' Holiday", DayBetweenSeptemberHolidays),
            Yearly("Autumnal Equinox Day", year => AsianDates.AutumnalEquinox(year)).With(AfterSunday),
            Fixed("Culture Day", November, 3).With(AfterSunday),
            Fixed("Labour Thanksgiving Day", November, 23).With(AfterSunday),
            Fixed("Emperor's Birthday", December, 23).With(AfterSunday).Through(2018),
            NewYearsEve,
            On("Accession of the Emperor", "2019-04-30", "2019-05-01", "2019-05-02"),
            On("Enthronement ceremony", "2019-10-22"),
            On("Failure of the trading system", "2020-10-01"),
        ];

    private static HolidayRule[] HongKong() =>
        [
            NewYearsDay.With(AfterSunday),
            // Through 2011, these four were made up for on the Saturday before, which cost no trading day.
            .. LunarNewYearAndMidAutumn().Select(holiday => holiday.Through(2011)),
            .. LunarNewYearAndMidAutumn().Select(holiday => holiday.With(AfterSunday).From(2012)),
            GoodFriday,
            EasterMonday,
            Yearly("Ching Ming Festival", year => AsianDates.ChingMing(year)).With(AfterSundayOrClash),
            LabourDay.With(AfterSunday),
            Lunar("Buddha's Birthday", month: 4, day: 8).With(AfterSundayOrClash),
            Lunar("Tuen Ng Festival", month: 5, day: 5).With(AfterSunday),
            Fixed("Establishment Day", July, 1).With(AfterSunday),
            Fixed("National Day", October, 1).With(AfterSundayOrClash),
            Lunar("Chung Yeung Festival", month: 9, day: 9).With(AfterSunday),
            ChristmasDay.With(AfterSunday),
            BoxingDay.With(AfterSunday),
            On("70th anniversary of the end of the war", "2015-09-03"),
            // Since 23 September 2024 the exchange trades through severe weather.
            On(
                "Typhoon",
                "2008-08-06",
                "2008-08-22",
                "2011-09-29",
                "2013-08-14",
                "2016-08-02",
                "2016-10-21",
                "2017-08-23",
                "2020-10-13",
                "2021-10-13",
                "2023-07-17",
                "2024-09-06"
            ),
        ];

    private static HolidayRule[] LunarNewYearAndMidAutumn() =>
        [
            Lunar("Lunar New Year's Day", month: 1, day: 1),
            Lunar("Second day of Lunar New Year", month: 1, day: 2),
            Lunar("Third day of Lunar New Year", month: 1, day: 3),
            Lunar("Day after the Mid-Autumn Festival", month: 8, day: 16),
        ];

    private static HolidayRule[] Singapore() =>
        [
            NewYearsDay.With(AfterSunday),
            Lunar("Chinese New Year", month: 1, day: 1).With(AfterSunday),
            Lunar("Second day of Chinese New Year", month: 1, day: 2).With(AfterSunday),
            GoodFriday,
            LabourDay.With(AfterSunday),
            Fixed("National Day", August, 9).With(AfterSunday),
            ChristmasDay.With(AfterSunday),
            On(
                    "Hari Raya Puasa",
                    "2005-11-03",
                    "2006-10-24",
                    "2007-10-13",
                    "2008-10-01",
                    "2009-09-20",
                    "2010-09-10",
                    "2011-08-30",
                    "2012-08-19",
                    "2013-08-08",
                    "2014-07-28",
                    "2015-07-17",
                    "2016-07-06",
                    "2017-06-25",
                    "2018-06-15",
                    "2019-06-05",
                    "2020-05-24",
                    "2021-05-13",
                    "2022-05-03",
                    "2023-04-22",
                    "2024-04-10",
                    "2025-03-31",
                    "2026-03-21",
                    "2027-03-10"
                )
                .With(AfterSunday),
            On(
                    "Hari Raya Haji",
                    "2005-01-21",
                    "2006-01-10",
                    "2006-12-31",
                    "2007-12-20",
                    "2008-12-08",
                    "2009-11-27",
                    "2010-11-17",
                    "2011-11-06",
                    "2012-10-26",
                    "2013-10-15",
                    "2014-10-05",
                    "2015-09-24",
                    "2016-09-12",
                    "2017-09-01",
                    "2018-08-22",
                    "2019-08-11",
                    "2020-07-31",
                    "2021-07-20",
                    "2022-07-10",
                    "2023-06-29",
                    "2024-06-17",
                    "2025-06-07",
                    "2026-05-27",
                    "2027-05-17"
                )
                .With(AfterSunday),
            On(
                    "Vesak Day",
                    "2005-05-22",
                    "2006-05-12",
                    "2007-05-31",
                    "2008-05-19",
                    "2009-05-09",
                    "2010-05-28",
                    "2011-05-17",
                    "2012-05-05",
                    "2013-05-24",
                    "2014-05-13",
                    "2015-06-01",
                    "2016-05-21",
                    "2017-05-10",
                    "2018-05-29",
                    "2019-05-19",
                    "2020-05-07",
                    "2021-05-26",
                    "2022-05-15",
                    "2023-06-02",
                    "2024-05-22",
                    "2025-05-12",
                    "2026-05-31",
                    "2027-05-20"
                )
                .With(AfterSunday),
            On(
                    "Deepavali",
                    "2005-11-01",
                    "2006-10-21",
                    "2007-11-08",
                    "2008-10-27",
                    "2009-10-17",
                    "2010-11-05",
                    "2011-10-26",
                    "2012-11-13",
                    "2013-11-02",
                    "2014-10-22",
                    "2015-11-10",
                    "2016-10-29",
                    "2017-10-18",
                    "2018-11-06",
                    "2019-10-27",
                    "2020-11-14",
                    "2021-11-04",
                    "2022-10-24",
                    "2023-11-12",
                    "2024-10-31",
                    "2025-10-20",
                    "2026-11-08",
                    "2027-10-28"
                )
                .With(AfterSunday),
            On("50th anniversary of independence", "2015-08-07"),
            On("Polling Day", "2015-09-11", "2020-07-10", "2023-09-01"),
        ];

    private static HolidayRule Lunar(string name, int month, int day) =>
        Yearly(name, year => AsianDates.Lunar(year, month, day));

    /// <summary>In Japan, a single day between two national holidays is a holiday too.</summary>
    private static DateOnly? DayBetweenSeptemberHolidays(int year)
    {
        var dayAfter = RespectForTheAgedDay.DatesIn(year).Single().AddDays(1);
        return dayAfter.AddDays(1) == AsianDates.AutumnalEquinox(year) ? dayAfter : null;
    }
}
