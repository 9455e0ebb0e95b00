using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Intraday;

/// <summary>A time of day in an IANA time zone.</summary>
public readonly record struct LocalTime(TimeOnly Time, string Zone);

/// <summary>When an index is calculated during the day, and which level is its official opening.</summary>
public sealed class PublicationRules
{
    private const string Paris = "Europe/Paris";

    private readonly LocalTime? from;
    private readonly LocalTime? until;
    private readonly OpeningRule opening;
    private readonly (int Minutes, double Share)? fallback;

    internal PublicationRules(Setting setting)
    {
        Section = setting.Section();
        IsLive = setting["frequency"].Choice<Frequency>() == Frequency.Live;
        (from, until) = (Read(setting.Find("from")), Read(setting.Find("until")));
        opening = setting["opens"].Choice<OpeningRule>();
        if (opening == OpeningRule.WhenAllHaveTraded && setting.Find("or_after") is { } later)
        {
            fallback = (later["minutes"].Whole(0, 600), later["traded_share"].Number(0, 1));
        }
    }

    private enum Frequency
    {
        Live,
        Daily,
    }

    private enum OpeningRule
    {
        WithFirstLevel,
        AtFirstTrade,
        WhenAllHaveTraded,
    }

    public string Section { get; }

    /// <summary>A level every 15 seconds. Otherwise the day is followed, for its open, high and low, but only the close is published.</summary>
    public bool IsLive { get; }

    public bool PublishesBeforeOpening => opening == OpeningRule.WhenAllHaveTraded;

    /// <summary>Euronext's hours, half days too, unless the rule book gives its own.</summary>
    public (LocalTime Start, LocalTime End) HoursOn(DateOnly day)
    {
        var session = EuronextCalendar.Instance.SessionOn(day) ?? new Session(new TimeOnly(9, 0), new TimeOnly(17, 30));
        return (from ?? new LocalTime(session.Open, Paris), until ?? new LocalTime(session.Close, Paris));
    }

    public bool CanOpen(TimeSpan sinceStart, LiveValue value) => opening switch
    {
        OpeningRule.WithFirstLevel => true,
        OpeningRule.AtFirstTrade => value.Traded > 0,
        _ => value.Traded == value.Constituents || (fallback is var (minutes, share) && sinceStart >= TimeSpan.FromMinutes(minutes) && Decimals.AtLeast(value.TradedShare, share)),
    };

    private static LocalTime? Read(Setting? setting) => setting is null ? null
        : setting.Text().Split(' ') is [var time, var zone] && TimeOnly.TryParseExact(time, "HH:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var parsed)
            && TimeZoneInfo.TryFindSystemTimeZoneById(zone, out _)
            ? new LocalTime(parsed, zone)
            : throw setting.Error($"'{setting.Text()}' is not a time with its zone. Write it like '16:00 America/New_York'.");
}
