using System.Globalization;

namespace IndexPortal.Engine.Calendars;

/// <summary>A reason for which an exchange shuts, and the dates on which it falls.</summary>
internal sealed record HolidayRule
{
    private HolidayRule(string name, Func<int, IEnumerable<DateOnly>> datesIn)
    {
        Name = name;
        DatesIn = datesIn;
    }

    public string Name { get; }

    /// <summary>The holiday's own dates in a year, weekends included.</summary>
    public Func<int, IEnumerable<DateOnly>> DatesIn { get; private init; }

    public ExtraDay ExtraDay { get; private init; }

    /// <summary>A holiday whose date is worked out from the year. Null means that the year has none.</summary>
    public static HolidayRule Yearly(string name, Func<int, DateOnly?> dateIn) =>
        new(name, year => dateIn(year) is { } date ? [date] : []);

    public static HolidayRule Fixed(string name, Month month, int day) => Yearly(name, year => month.Day(day, year));

    public static HolidayRule FromEaster(string name, int days) =>
        Yearly(name, year => Easter.Western(year).AddDays(days));

    public static HolidayRule FromOrthodoxEaster(string name, int days) =>
        Yearly(name, year => Easter.Orthodox(year).AddDays(days));

    /// <summary>A holiday such as the third Monday of January.</summary>
    public static HolidayRule Nth(string name, int nth, DayOfWeek weekday, Month month) =>
        OnOrAfter(name, weekday, month, 1 + ((nth - 1) * HolidayDates.DaysInWeek));

    /// <summary>A holiday such as the last Monday of May.</summary>
    public static HolidayRule Last(string name, DayOfWeek weekday, Month month) =>
        Yearly(name, year => month.Day(DateTime.DaysInMonth(year, (int)month), year).LastOnOrBefore(weekday));

    /// <summary>A holiday such as the first Friday on or after 19 June.</summary>
    public static HolidayRule OnOrAfter(string name, DayOfWeek weekday, Month month, int day) =>
        Yearly(name, year => month.Day(day, year).FirstOnOrAfter(weekday));

    /// <summary>One-off closures, and festivals whose dates are proclaimed. Dates are written 2021-01-29.</summary>
    public static HolidayRule On(string name, params string[] dates) =>
        new(name, year => dates.Select(Parse).Where(date => date.Year == year));

    /// <summary>One closure of many days, inclusive of both ends.</summary>
    public static HolidayRule Between(string name, string first, string last)
    {
        var start = Parse(first);
        var length = Parse(last).DayNumber - start.DayNumber + 1;
        return new(name, year => Enumerable.Range(0, length).Select(start.AddDays).Where(date => date.Year == year));
    }

    /// <summary>The same holiday, but only in that year and later ones.</summary>
    public HolidayRule From(int firstYear) => OnlyIf(year => year >= firstYear);

    /// <summary>The same holiday, but only in that year and earlier ones.</summary>
    public HolidayRule Through(int lastYear) => OnlyIf(year => year <= lastYear);

    public HolidayRule OnlyIn(params int[] years) => OnlyIf(year => years.Contains(year));

    public HolidayRule ExceptIn(params int[] years) => OnlyIf(year => !years.Contains(year));

    /// <summary>In the year of each of these dates, the holiday was held on that date instead.</summary>
    public HolidayRule MovedTo(params string[] dates)
    {
        var moved = dates.Select(Parse).ToDictionary(date => date.Year);
        return this with { DatesIn = year => moved.TryGetValue(year, out var date) ? [date] : DatesIn(year) };
    }

    public HolidayRule With(ExtraDay extraDay) => this with { ExtraDay = extraDay };

    private static DateOnly Parse(string date) => DateOnly.ParseExact(date, "yyyy-MM-dd", CultureInfo.InvariantCulture);

    private HolidayRule OnlyIf(Func<int, bool> appliesIn) =>
        this with
        {
            DatesIn = year => appliesIn(year) ? DatesIn(year) : [],
        };
}
