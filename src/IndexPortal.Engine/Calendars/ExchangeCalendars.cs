namespace IndexPortal.Engine.Calendars;

/// <summary>The last day for which an exchange's holidays are known.</summary>
public sealed record CalendarEnd(string Code, string Name, DateOnly LastDay);

/// <summary>The shipped exchange calendars, with the days that the holidays table adds or overrules.</summary>
public sealed class ExchangeCalendars
{
    /// <summary>The days of the holidays table, each with whether the exchange was open.</summary>
    private readonly IReadOnlyDictionary<(string Exchange, DateOnly Date), bool> listed;

    /// <summary>A year for which the table lists an exchange's holidays counts as known.</summary>
    private readonly HashSet<(string Exchange, int Year)> listedYears;

    /// <param name="listed">True for a day on which the exchange traded after all.</param>
    internal ExchangeCalendars(IReadOnlyDictionary<(string Exchange, DateOnly Date), bool> listed)
    {
        this.listed = listed;
        listedYears = [.. listed.Where(day => !day.Value).Select(day => (day.Key.Exchange, day.Key.Date.Year))];
    }

    public static ExchangeCalendars Shipped { get; } = new(new Dictionary<(string, DateOnly), bool>());

    /// <summary>
    /// The one code under which an exchange is known here: XNAS gives XNYS. An unknown one stays as it is.
    /// </summary>
    public static string CodeOf(string exchange) => Exchange.Find(exchange)?.Code ?? exchange.ToUpperInvariant();

    /// <summary>
    /// Whether an exchange trades on a day. Null if nothing is known about it; such a day is never taken for a holiday.
    /// </summary>
    /// <param name="exchange">Its code, as <see cref="CodeOf"/> gives it.</param>
    public bool? IsOpen(string exchange, DateOnly date)
    {
        if (listed.TryGetValue((exchange, date), out var isOpen))
        {
            return isOpen;
        }

        if (Exchange.Find(exchange)?.IsOpenOn(date) is { } isOpenByRules)
        {
            return isOpenByRules;
        }

        return ListsYear(exchange, date.Year) ? !date.IsWeekend() : null;
    }

    /// <summary>
    /// Where each calendar ends: the shipped ones, and those that the holidays table gives for that day's year or an
    /// earlier one. Delivered years that follow without a gap count.
    /// </summary>
    public IEnumerable<CalendarEnd> EndsFrom(DateOnly today)
    {
        var shipped = Exchange.All.Select(exchange => new CalendarEnd(
            exchange.Code,
            exchange.Name,
            exchange.KnownThrough
        ));
        var delivered = listedYears
            .Where(listing => listing.Year <= today.Year && Exchange.Find(listing.Exchange) is null)
            .GroupBy(listing => listing.Exchange, listing => listing.Year)
            .OrderBy(years => years.Key, StringComparer.Ordinal)
            .Select(years => new CalendarEnd(years.Key, years.Key, Month.December.Day(31, years.Max())));
        return shipped.Concat(delivered).Select(Extended);
    }

    /// <summary>The days that either lists, and on which the two say different things.</summary>
    internal IEnumerable<(string Exchange, DateOnly Date)> DaysThatDifferFrom(ExchangeCalendars other) =>
        listed
            .Keys.Union(other.listed.Keys)
            .Where(day => IsOpen(day.Exchange, day.Date) != other.IsOpen(day.Exchange, day.Date));

    /// <summary>True if the holidays table has a day of that year on which the exchange is shut.</summary>
    private bool ListsYear(string exchange, int year) => listedYears.Contains((exchange, year));

    /// <summary>Moves a calendar's end on, over the delivered years that follow it without a gap.</summary>
    private CalendarEnd Extended(CalendarEnd end)
    {
        var last = end.LastDay;
        while (ListsYear(end.Code, last.Year + 1))
        {
            last = last.AddYears(1);
        }

        return end with
        {
            LastDay = last,
        };
    }
}
