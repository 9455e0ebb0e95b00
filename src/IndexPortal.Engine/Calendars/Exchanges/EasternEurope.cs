using static IndexPortal.Engine.Calendars.CommonHolidays;
using static IndexPortal.Engine.Calendars.ExtraDay;
using static IndexPortal.Engine.Calendars.HolidayRule;
using static IndexPortal.Engine.Calendars.Month;

namespace IndexPortal.Engine.Calendars;

/// <summary>The holidays of the exchanges of Central Europe and Greece.</summary>
internal static class EasternEurope
{
    public static Exchange[] Exchanges() =>
        [
            new("ASEX", "Athens Exchange", "GR", firstYear: 2005, Exchange.LastYearProclaimed, Athens())
            {
                SiblingCodes = ["XATH"],
            },
            new("XBUD", "Budapest Stock Exchange", "HU", firstYear: 2005, Exchange.LastYearProclaimed, Budapest()),
            new("XPRA", "Prague Stock Exchange", "CZ", firstYear: 2005, Exchange.LastYearByRules, Prague()),
            new("XWAR", "Warsaw Stock Exchange", "PL", firstYear: 2005, Exchange.LastYearByRules, Warsaw()),
        ];

    private static HolidayRule[] Athens() =>
        [
            NewYearsDay,
            Epiphany,
            FromOrthodoxEaster("Clean Monday", days: -48),
            Fixed("Independence Day", March, 25),
            GoodFriday,
            EasterMonday,
            FromOrthodoxEaster("Orthodox Good Friday", days: -2),
            FromOrthodoxEaster("Orthodox Easter Monday", days: 1),
            LabourDay,
            // The government may move a Labour Day that falls near Easter or on a Sunday. 1 May itself stays shut.
            On("Labour Day (moved)", "2013-05-07", "2016-05-03", "2021-05-04", "2022-05-02", "2024-05-07"),
            FromOrthodoxEaster("Orthodox Whit Monday", days: 50),
            AssumptionDay,
            Fixed("Ochi Day", October, 28),
            ChristmasEve.From(2009),
            ChristmasDay,
            BoxingDay,
            NewYearsEve.OnlyIn(2014),
            On("Strike", "2008-03-04", "2008-03-05"),
            Between("Closure of the banks", "2015-06-29", "2015-07-31"),
        ];

    private static HolidayRule[] Budapest() =>
        [
            NewYearsDay.With(BridgeToWeekend),
            Fixed("National Day", March, 15).With(BridgeToWeekend),
            GoodFriday.From(2012),
            EasterMonday,
            LabourDay.With(BridgeToWeekend),
            WhitMonday,
            Fixed("State Foundation Day", August, 20).With(BridgeToWeekend),
            Fixed("Republic Day", October, 23).With(BridgeToWeekend),
            AllSaintsDay.With(BridgeToWeekend),
            ChristmasEve,
            ChristmasDay,
            BoxingDay.Through(2012),
            BoxingDay.With(BridgeToWeekend).From(2013),
            NewYearsEve.From(2011),
        ];

    private static HolidayRule[] Prague() =>
        [
            NewYearsDay,
            GoodFriday.From(2013),
            EasterMonday,
            LabourDay,
            Fixed("Liberation Day", May, 8),
            Fixed("Saints Cyril and Methodius Day", July, 5),
            Fixed("Jan Hus Day", July, 6),
            Fixed("Statehood Day", September, 28),
            Fixed("Independence Day", October, 28),
            Fixed("Freedom and Democracy Day", November, 17),
            ChristmasEve,
            ChristmasDay,
            StStephensDay,
            NewYearsEve,
            On("Exchange holiday", "2005-01-03"),
        ];

    private static HolidayRule[] Warsaw() =>
        [
            NewYearsDay,
            Epiphany.From(2011),
            GoodFriday,
            EasterMonday,
            LabourDay,
            Fixed("Constitution Day", May, 3),
            CorpusChristi,
            AssumptionDay,
            AllSaintsDay,
            Fixed("Independence Day", November, 11),
            ChristmasEve,
            ChristmasDay,
            BoxingDay,
            NewYearsEve.ExceptIn(2008, 2009, 2010),
            On("Funeral of John Paul II", "2005-04-08"),
            On("Exchange holiday", "2008-05-02", "2009-01-02", "2013-04-16", "2018-01-02"),
            On("Centenary of independence", "2018-11-12"),
        ];
}
