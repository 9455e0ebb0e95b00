using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Intraday;

/// <summary>When an index is calculated during the day, and which level is its official opening.</summary>
public sealed class PublicationRules
{
    /// <summary>Euronext's usual hours, in Paris time.</summary>
    private static readonly Session FullDay = new(new TimeOnly(9, 0), new TimeOnly(17, 30));

    private readonly LocalTime? from;
    private readonly LocalTime? until;
    private readonly OpeningRule opening;
    private readonly LateOpening? lateOpening;

    internal PublicationRules(Setting setting)
    {
        Section = setting.Section();
        IsLive = setting["frequency"].Choice<Frequency>() == Frequency.Live;
        from = LocalTime.Read(setting.Find("from"));
        until = LocalTime.Read(setting.Find("until"));
        WaitsForClosesUntil = LocalTime.Read(setting.Find("wait_for_closes_until"));
        opening = setting["opens"].Choice<OpeningRule>();
        if (opening == OpeningRule.WhenAllHaveTraded && setting.Find("or_after") is { } later)
        {
            var minutes = later["minutes"].Whole(least: 0, most: 600);
            var tradedShare = later["traded_share"].Number(least: 0, most: 1);
            lateOpening = new LateOpening(minutes, tradedShare);
        }
    }

    /// <summary>How often a level is published.</summary>
    private enum Frequency
    {
        Live,
        Daily,
    }

    /// <summary>Which of the day's levels is the official opening.</summary>
    private enum OpeningRule
    {
        WithFirstLevel,
        AtFirstTrade,
        WhenAllHaveTraded,
    }

    public string Section { get; }

    /// <summary>
    /// True if a level is published every 15 seconds. Otherwise the day is followed for its open, high and low, but
    /// only the close is published.
    /// </summary>
    public bool IsLive { get; }

    public bool PublishesBeforeOpening => opening == OpeningRule.WhenAllHaveTraded;

    /// <summary>
    /// The latest time to which the calculation goes on after the usual hours, while a constituent lacks its official
    /// close. It is null if the calculation ends with the usual hours.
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
            var otherwise = lateOpening is { } late
                ? $" or, from {Words.Count(late.Minutes, "minute")} after the start, once those that have traded "
                    + $"make up {late.TradedShare.Percent()} of the value at the previous close"
                : "";
            return $"{first}{otherwise}. A share that has not traded counts at its last close, adjusted for events";
        }
    }

    internal string EndInWords =>
        WaitsForClosesUntil is { } latest
            ? "The calculation goes on after these hours until every constituent has its official close, "
                + $"and ends at {latest.InWords()} if one is still missing"
            : "The calculation ends with these hours";

    /// <summary>
    /// The hours of calculation on a day. They are Euronext's, on half days too, unless the rule book gives its own.
    /// </summary>
    public (LocalTime Start, LocalTime End) HoursOn(DateOnly day)
    {
        var session = EuronextCalendar.Instance.SessionOn(day) ?? FullDay;
        return (from ?? LocalTime.InParis(session.Open), until ?? LocalTime.InParis(session.Close));
    }

    /// <summary>True if a level with so much traded, so long after the start, can be the official opening.</summary>
    public bool CanOpen(TimeSpan sinceStart, LiveValue value) =>
        opening switch
        {
            OpeningRule.WithFirstLevel => true,
            OpeningRule.AtFirstTrade => value.Traded > 0,
            _ => value.Traded == value.Constituents || CanOpenLate(sinceStart, value),
        };

    private bool CanOpenLate(TimeSpan sinceStart, LiveValue value) =>
        lateOpening is not null
        && sinceStart >= TimeSpan.FromMinutes(lateOpening.Minutes)
        && Decimals.AtLeast(value.TradedShare, lateOpening.TradedShare);

    /// <summary>
    /// Lets the index open before every constituent has traded: so many minutes after the start, once those that have
    /// traded make up this part of its value.
    /// </summary>
    private sealed record LateOpening(int Minutes, double TradedShare);
}
