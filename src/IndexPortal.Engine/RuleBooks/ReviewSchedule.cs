using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>
/// The date rules of one kind of review. The effective date comes first, and the others follow from it.
/// </summary>
internal sealed partial class ReviewSchedule
{
    private readonly string kind;
    private readonly Setting setting;
    private readonly DateRule effective;
    private readonly DerivedDate cutOff;
    private readonly DerivedDate pricing;
    private readonly DerivedDate compositionAnnouncement;
    private readonly DerivedDate? announcement;

    public ReviewSchedule(string kind, Setting setting)
    {
        this.kind = kind;
        this.setting = setting;
        effective = DateRule.Read(setting["effective"]);
        cutOff = Read(setting["cut_off"], canFollowCutOff: false);
        pricing = Read(setting["pricing"]);
        compositionAnnouncement = Read(setting["composition_announcement"]);
        announcement = setting.Find("announcement") is { } given ? Read(given) : null;
    }

    /// <summary>Works out one of a review's dates from its effective date and its cut-off.</summary>
    private delegate DateOnly DerivedDate(DateOnly effective, DateOnly cutOff, TradingCalendar calendar);

    /// <summary>
    /// The reviews that take effect in a year. That can include one of the next January, if a holiday moves it back.
    /// </summary>
    public IEnumerable<ReviewDates> EffectiveIn(int year, TradingCalendar calendar)
    {
        var days = effective.In(year, calendar).Concat(effective.In(year + 1, calendar));
        foreach (var day in days.Where(day => day.Year == year))
        {
            var dates = For(day, givenCutOff: null, calendar);
            if (!dates.AreInOrder)
            {
                throw setting.Error(
                    $"the dates of the review effective {dates.Effective.Iso()} are out of order: {dates}. "
                        + "Nothing can be priced or announced before it is known."
                );
            }

            yield return dates;
        }
    }

    /// <summary>The dates of a review that takes effect on that day.</summary>
    /// <param name="givenCutOff">A cut-off to use in place of the rule's, or null.</param>
    public ReviewDates For(DateOnly day, DateOnly? givenCutOff, TradingCalendar calendar)
    {
        // The cut-off's own rule cannot refer to the cut-off, so it ignores its second argument.
        var cutOffDay = givenCutOff ?? cutOff(day, day, calendar);
        return new ReviewDates(
            kind,
            cutOffDay,
            announcement?.Invoke(day, cutOffDay, calendar),
            pricing(day, cutOffDay, calendar),
            compositionAnnouncement(day, cutOffDay, calendar),
            day
        );
    }

    private static DerivedDate Read(Setting rule, bool canFollowCutOff = true)
    {
        var text = rule.Text();
        if (text == "effective")
        {
            return (effectiveDay, _, _) => effectiveDay;
        }

        if (text == "cut_off" && canFollowCutOff)
        {
            return (_, cutOffDay, _) => cutOffDay;
        }

        if (DaysBefore().Match(text) is { Success: true } match)
        {
            var tradingDays = int.Parse(match.Groups["days"].Value, CultureInfo.InvariantCulture);
            return (effectiveDay, _, calendar) => calendar.Add(effectiveDay, -tradingDays);
        }

        var dateRule = DateRule.Read(rule);
        return (effectiveDay, _, calendar) => dateRule.LatestOnOrBefore(effectiveDay, calendar);
    }

    [GeneratedRegex("^(?<days>[0-9]{1,2}) trading days? before effective$")]
    private static partial Regex DaysBefore();
}
