namespace IndexPortal.Engine.Calendars;

/// <summary>A stock exchange, and the days on which it trades. Safe to use from several threads.</summary>
public sealed class Exchange
{
    /// <summary>The last known year of an exchange whose holidays all follow from rules.</summary>
    internal const int LastYearByRules = 2030;

    /// <summary>The last known year of an exchange with holidays that a government proclaims year by year.</summary>
    internal const int LastYearProclaimed = 2027;

    private readonly Lazy<Dictionary<DateOnly, string>> closedWeekdays;

    internal Exchange(string code, string name, string country, int firstYear, int lastYear, HolidayRule[] holidays)
    {
        Code = code;
        Name = name;
        Country = country;
        KnownFrom = Month.January.Day(1, firstYear);
        KnownThrough = Month.December.Day(31, lastYear);
        closedWeekdays = new(() => ClosedWeekdays.Of(holidays, firstYear, lastYear));
    }

    /// <summary>Every exchange with a calendar, in order of code. No country has more than one.</summary>
    public static IReadOnlyList<Exchange> All => ExchangeList.All;

    /// <summary>The market identifier code (MIC, ISO 10383), such as XNYS.</summary>
    public string Code { get; }

    public string Name { get; }

    /// <summary>The country's two letters (ISO 3166), such as US.</summary>
    public string Country { get; }

    /// <summary>1 January of the first known year.</summary>
    public DateOnly KnownFrom { get; }

    /// <summary>31 December of the last known year.</summary>
    public DateOnly KnownThrough { get; }

    /// <summary>The codes of other markets that use this calendar.</summary>
    internal IReadOnlyList<string> SiblingCodes { get; init; } = [];

    /// <summary>
    /// The exchange whose calendar that market uses, so XNAS gives XNYS. Any letter case. Null if there is none.
    /// </summary>
    public static Exchange? Find(string mic) => ExchangeList.ByCode.GetValueOrDefault(mic);

    /// <summary>The main exchange of a country, given as two letters in any case. Null if there is none.</summary>
    public static Exchange? MainOf(string country) => ExchangeList.ByCountry.GetValueOrDefault(country);

    /// <summary>
    /// Whether the exchange trades on a day. A weekend is closed in any year, and a half day is open.
    /// Null for a weekday outside the known years.
    /// </summary>
    public bool? IsOpenOn(DateOnly date)
    {
        if (date.IsWeekend())
        {
            return false;
        }

        if (date < KnownFrom || date > KnownThrough)
        {
            return null;
        }

        return !closedWeekdays.Value.ContainsKey(date);
    }

    /// <summary>
    /// Why the exchange is shut on a weekday. Null on a trading day, on a weekend, and outside the known years.
    /// </summary>
    public string? HolidayOn(DateOnly date) => closedWeekdays.Value.GetValueOrDefault(date);

    public override string ToString() => Code;
}
