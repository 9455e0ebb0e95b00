using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>The date rules of one kind of review.</summary>
internal sealed partial class ReviewSchedule
{
    private readonly string kind;
    private readonly Setting setting;
    private readonly DateRule effective;
    private readonly FromEffective cutOff;
    private readonly FromEffective pricing;
    private readonly FromEffective compositionAnnouncement;
    private readonly FromEffective? announcement;

    public ReviewSchedule(string kind, Setting setting)
    {
        (this.kind, this.setting) = (kind, setting);
        effective = DateRule.Read(setting["effective"]);
        cutOff = Read(setting["cut_off"], canFollowCutOff: false);
        pricing = Read(setting["pricing"]);
        compositionAnnouncement = Read(setting["composition_announcement"]);
        announcement = setting.Find("announcement") is { } given ? Read(given) : null;
    }

    private delegate DateOnly FromEffective(DateOnly effective, DateOnly cutOff, TradingCalendar calendar);

    public IEnumerable<ReviewDates> EffectiveIn(int year, TradingCalendar calendar) =>
        effective
            .In(year, calendar)
            .Concat(effective.In(year + 1, calendar))
            .Where(day => day.Year == year)
            .Select(day => For(day, null, calendar))
            .Select(dates =>
                dates.AreInOrder
                    ? dates
                    : throw setting.Error(
                        $"the dates of the review effective {dates.Effective.Iso()} are out of order: {dates}. Nothing can be priced or announced before it is known."
                    )
            );

    /// <param name="givenCutOff">Null for the rule's.</param>
    public ReviewDates For(DateOnly day, DateOnly? givenCutOff, TradingCalendar calendar)
    {
        var cut = givenCutOff ?? cutOff(day, day, calendar);
        return new ReviewDates(
            kind,
            cut,
            announcement?.Invoke(day, cut, calendar),
            pricing(day, cut, calendar),
            compositionAnnouncement(day, cut, calendar),
            day
        );
    }

    private static FromEffective Read(Setting rule, bool canFollowCutOff = true)
    {
        var text = rule.Text();
        if (text == "effective")
        {
            return (day, _, _) => day;
        }

        if (text == "cut_off" && canFollowCutOff)
        {
            return (_, cut, _) => cut;
        }

        if (DaysBefore().Match(text) is { Success: true } match)
        {
            var days = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
            return (day, _, calendar) => calendar.Add(day, -days);
        }

        var dateRule = DateRule.Read(rule);
        return (day, _, calendar) => dateRule.LatestOnOrBefore(day, calendar);
    }

    [GeneratedRegex("^([0-9]{1,2}) trading days? before effective$")]
    private static partial Regex DaysBefore();
}
