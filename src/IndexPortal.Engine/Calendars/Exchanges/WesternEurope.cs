using static System.DayOfWeek;
using static IndexPortal.Engine.Calendars.CommonHolidays;
using static IndexPortal.Engine.Calendars.ExtraDay;
using static IndexPortal.Engine.Calendars.HolidayRule;
using static IndexPortal.Engine.Calendars.Month;

namespace IndexPortal.Engine.Calendars;

/// <summary>The holidays of Western Europe's exchanges.</summary>
internal static class WesternEurope
{
    public static Exchange[] Exchanges() =>
        [
            new("XAMS", "Euronext Amsterdam", "NL", firstYear: 2002, Exchange.LastYearByRules, Euronext()),
            new("XBRU", "Euronext Brussels", "BE", firstYear: 2002, Exchange.LastYearByRules, Euronext()),
            new("XPAR", "Euronext Paris", "FR", firstYear: 2002, Exchange.LastYearByRules, Euronext()),
            new("XLIS", "Euronext Lisbon", "PT", firstYear: 2002, Exchange.LastYearByRules, Lisbon()),
            new("XLUX", "Luxembourg Stock Exchange", "LU", firstYear: 2008, Exchange.LastYearByRules, Euronext()),
            new("XDUB", "Euronext Dublin", "IE", firstYear: 2004, Exchange.LastYearByRules, Dublin())
            {
                SiblingCodes = ["XMSM"],
            },
            new("XLON", "London Stock Exchange", "GB", firstYear: 2004, Exchange.LastYearByRules, London())
            {
                SiblingCodes = ["AIMX"],
            },
            new("XETR", "Xetra", "DE", firstYear: 2004, Exchange.LastYearByRules, Xetra()) { SiblingCodes = ["XFRA"] },
            new("XSWX", "SIX Swiss Exchange", "CH", firstYear: 2004, Exchange.LastYearByRules, Zurich())
            {
                SiblingCodes = ["XVTX"],
            },
            new("XWBO", "Vienna Stock Exchange", "AT", firstYear: 2004, Exchange.LastYearByRules, Vienna())
            {
                SiblingCodes = ["WBAH"],
            },
            new("XMIL", "Borsa Italiana", "IT", firstYear: 2004, Exchange.LastYearByRules, Milan())
            {
                SiblingCodes = ["MTAA"],
            },
            new("XMAD", "Madrid Stock Exchange", "ES", firstYear: 2004, Exchange.LastYearByRules, Madrid())
            {
                SiblingCodes = ["BMEX", "XMCE"],
            },
        ];

    private static HolidayRule[] Euronext() =>
        [NewYearsDay, GoodFriday, EasterMonday, LabourDay, ChristmasDay, BoxingDay];

    private static HolidayRule[] Lisbon() =>
        [
            .. Euronext(),
            FromEaster("Carnival", days: -47).Through(2002),
            Fixed("Liberty Day", April, 25).Through(2002),
            CorpusChristi.Through(2002),
            Fixed("Portugal Day", June, 10).Through(2002),
            AssumptionDay.Through(2002),
            AllSaintsDay.Through(2002),
            ChristmasEve.Through(2002),
        ];

    private static HolidayRule[] Dublin() =>
        [
            NewYearsDay.With(AfterWeekend),
            GoodFriday,
            EasterMonday,
            LabourDay.OnlyIn(2008, 2009),
            // Dublin took on Euronext's days in 2019, and went back to keeping the May bank holiday as well in 2021.
            LabourDay.From(2019),
            Nth("May Bank Holiday", 1, Monday, May).ExceptIn(2019, 2020),
            Nth("June Bank Holiday", 1, Monday, June).Through(2018),
            ChristmasEve.Through(2004),
            ChristmasDay.With(AfterWeekend),
            StStephensDay.With(AfterWeekend),
            On("Snowstorm", "2018-03-02"),
        ];

    private static HolidayRule[] London() =>
        [
            NewYearsDay.With(AfterWeekend),
            GoodFriday,
            EasterMonday,
            Nth("Early May Bank Holiday", 1, Monday, May).MovedTo("2020-05-08"),
            Last("Spring Bank Holiday", Monday, May).MovedTo("2012-06-04", "2022-06-02"),
            Last("Summer Bank Holiday", Monday, August),
            ChristmasDay.With(AfterWeekend),
            BoxingDay.With(AfterWeekend),
            On("Royal wedding", "2011-04-29"),
            On("Diamond Jubilee", "2012-06-05"),
            On("Platinum Jubilee", "2022-06-03"),
            On("State funeral of Elizabeth II", "2022-09-19"),
            On("Coronation of Charles III", "2023-05-08"),
        ];

    private static HolidayRule[] Xetra() =>
        [
            NewYearsDay,
            GoodFriday,
            EasterMonday,
            LabourDay,
            WhitMonday.OnlyIn(2007),
            WhitMonday.From(2015).Through(2021),
            Fixed("Day of German Unity", October, 3).From(2014).Through(2021),
            ChristmasEve,
            ChristmasDay,
            BoxingDay,
            NewYearsEve,
            On("500th anniversary of the Reformation", "2017-10-31"),
        ];

    private static HolidayRule[] Zurich() =>
        [
            NewYearsDay,
            Fixed("St Berchtold's Day", January, 2),
            GoodFriday,
            EasterMonday,
            LabourDay,
            AscensionDay,
            WhitMonday,
            Fixed("National Day", August, 1),
            ChristmasEve,
            ChristmasDay,
            StStephensDay,
            NewYearsEve,
        ];

    private static HolidayRule[] Vienna() =>
        [
            NewYearsDay,
            Epiphany.Through(2018),
            GoodFriday,
            EasterMonday,
            LabourDay,
            AscensionDay.Through(2018),
            WhitMonday.Through(2022),
            CorpusChristi.Through(2018),
            AssumptionDay.Through(2018),
            Fixed("National Day", October, 26),
            AllSaintsDay.Through(2018),
            ImmaculateConception.Through(2018),
            ChristmasEve,
            ChristmasDay,
            StStephensDay,
            NewYearsEve.With(BeforeWeekend).Through(2015),
            NewYearsEve.From(2016),
        ];

    private static HolidayRule[] Milan() =>
        [
            NewYearsDay,
            GoodFriday,
            EasterMonday,
            LabourDay,
            AssumptionDay,
            ChristmasEve,
            ChristmasDay,
            StStephensDay,
            NewYearsEve,
        ];

    private static HolidayRule[] Madrid() =>
        [
            NewYearsDay,
            Epiphany.Through(2006),
            GoodFriday,
            EasterMonday,
            LabourDay,
            AssumptionDay.With(AfterSunday).Through(2004),
            Fixed("National Day", October, 12).Through(2004),
            AllSaintsDay.Through(2004),
            Fixed("Constitution Day", December, 6).Through(2004),
            ImmaculateConception.Through(2004),
            ChristmasEve.Through(2010),
            ChristmasEve.OnlyIn(2021),
            ChristmasDay,
            StStephensDay,
            NewYearsEve.Through(2010),
            NewYearsEve.OnlyIn(2021),
        ];
}
