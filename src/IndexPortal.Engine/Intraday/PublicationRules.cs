using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Intraday;

/// <summary>A time of day in an IANA time zone.</summary>
public readonly record struct LocalTime(TimeOnly Time, string Zone)
{
    internal static LocalTime InParis(TimeOnly time) => new(time, "Europe/Paris");

    /// <summary>Such as "16:00 New York time".</summary>
    internal string InWords()
    {
        var place = Zone[(Zone.LastIndexOf('/') + 1)..].Replace('_', ' ');
        return string.Create(CultureInfo.InvariantCulture, $"{Time:HH:mm} {place} time");
    }
}

/// <summary>When an index is calculated during the day, and which level is its official opening.</summary>
public sealed class PublicationRules
{
    private static readonly Session FullDay = new(new TimeOnly(9, 0), new TimeOnly(17, 30));

    private readonly LocalTime? from;
    private readonly LocalTime? until;
    private readonly OpeningRule opening;
    private readonly (int Minutes, double Share)? fallback;

    internal PublicationRules(Setting setting)
    {
        Section = setting.Section();
        IsLive = setting["frequency"].Choice<Frequency>() == Frequency.Live;
        (from, until) = (Read(setting.Find("from")), Read(setting.Find("until")));
        WaitsForClosesUntil = Read(setting.Find("wait_for_closes_until"));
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

    /// <summary>
    /// The calculation goes on after the usual hours while a constituent lacks its official close, but no longer
    /// than this. Null if it ends with the usual hours.
    /// </summary>
    public LocalTime? WaitsForClosesUntil { get; }

    internal string FrequencyInWords =>
        IsLive
            ? "A level every 15 seconds"
            : "Once a day, at the close. The day is followed for its open, high and low";

    internal string HoursInWords
    {
        get
        {
            var start = from ?? LocalTime.InParis(FullDay.Open);
            var end = until ?? LocalTime.InParis(FullDay.Close);
            var halfDays = until is null ? ", or to the earlier end of a Euronext half day" : "";
            return $"On each trading day from {start.InWords()} to {end.InWords()}{halfDays}";
        }
    }

    internal string OpeningInWords
    {
        get
        {
            var first = opening switch
            {
                OpeningRule.WithFirstLevel => "The official opening is the day's first level",
                OpeningRule.AtFirstTrade => "The official opening is the first level after any constituent has traded",
                _ => "The official opening is the first level after every constituent has traded",
            };
            var otherwise = fallback is var (minutes, share)
                ? $" or, from {Words.Count(minutes, "minute")} after the start, once those that have traded make up "
                    + $"{share.Percent()} of the value at the previous close"
                : "";
            return $"{first}{otherwise}. A share that has not traded counts at its last close, adjusted for events";
        }
    }

    internal string EndInWords =>
        WaitsForClosesUntil is { } latest
            ? "The calculation goes on after these hours until every constituent has its official close, "
                + $"and ends at {latest.InWords()} if one is still missing"
            : "The calculation ends with these hours";

    /// <summary>Euronext's hours, half days too, unless the rule book gives its own.</summary>
    public (LocalTime Start, LocalTime End) HoursOn(DateOnly day)
    {
        var session = EuronextCalendar.Instance.SessionOn(day) ?? FullDay;
        return (from ?? LocalTime.InParis(session.Open), until ?? LocalTime.InParis(session.Close));
    }

    public bool CanOpen(TimeSpan sinceStart, LiveValue value) =>
        opening switch
        {
            OpeningRule.WithFirstLevel => true,
            OpeningRule.AtFirstTrade => value.Traded > 0,
            _ => value.Traded == value.Constituents
                || (
                    fallback is var (minutes, share)
                    && sinceStart >= TimeSpan.FromMinutes(minutes)
                    && Decimals.AtLeast(value.TradedShare, share)
                ),
        };

    private static LocalTime? Read(Setting? setting) =>
        setting is null ? null
        : setting.Text().Split(' ') is [var time, var zone]
        && TimeOnly.TryParseExact(time, "HH:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var parsed)
        && TimeZoneInfo.TryFindSystemTimeZoneById(zone, out _)
            ? new LocalTime(parsed, zone)
        : throw setting.Error(
            $"'{setting.Text()}' is not a time with its zone. Write it like '16:00 America/New_York'."
        );
}
