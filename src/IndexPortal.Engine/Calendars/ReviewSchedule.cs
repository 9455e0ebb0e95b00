using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Calendars;

/// <summary>A review selects on the cut-off's data, fixes shares on the pricing date and goes live after the effective date's close.</summary>
/// <param name="Kind">The review's key in the rule book.</param>
/// <param name="Announcement">Of the selection, where the rule book announces it before the composition.</param>
public sealed record ReviewDates(string Kind, DateOnly CutOff, DateOnly? Announcement, DateOnly Pricing, DateOnly CompositionAnnouncement, DateOnly Effective)
{
    public const string LaunchKind = "launch";

    internal static ReviewDates Launch(DateOnly day) => new(LaunchKind, day, null, day, day, day);

    internal RefusalException Refusal(string section, string cause) =>
        new($"The {(Kind == LaunchKind ? "launch on" : "review effective")} {Effective.Iso()} stops at {section}: {cause}");
}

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
        cutOff = Read(setting["cut_off"], null);
        pricing = Read(setting["pricing"], cutOff);
        compositionAnnouncement = Read(setting["composition_announcement"], cutOff);
        announcement = setting.Find("announcement") is { } given ? Read(given, cutOff) : null;
    }

    private delegate DateOnly FromEffective(DateOnly effective, TradingCalendar calendar);

    public IEnumerable<ReviewDates> EffectiveIn(int year, TradingCalendar calendar) =>
        effective.In(year, calendar).Concat(effective.In(year + 1, calendar)).Where(day => day.Year == year).Select(day => For(day, calendar));

    private ReviewDates For(DateOnly day, TradingCalendar calendar)
    {
        var dates = new ReviewDates(
            kind, cutOff(day, calendar), announcement?.Invoke(day, calendar), pricing(day, calendar), compositionAnnouncement(day, calendar), day);
        var inOrder = dates.CutOff <= dates.Pricing && dates.Pricing <= dates.CompositionAnnouncement
            && (dates.Announcement is not { } announced || (dates.CutOff <= announced && announced <= dates.CompositionAnnouncement));
        return inOrder ? dates : throw setting.Error(
            $"the dates of the review effective {day.Iso()} are out of order: cut-off {dates.CutOff.Iso()}, pricing {dates.Pricing.Iso()}, "
            + $"composition announcement {dates.CompositionAnnouncement.Iso()}. Nothing can be priced or announced before it is known.");
    }

    private static FromEffective Read(Setting rule, FromEffective? cutOff)
    {
        var text = rule.Text();
        if (text == "effective")
        {
            return (day, _) => day;
        }

        if (text == "cut_off" && cutOff is not null)
        {
            return cutOff;
        }

        if (DaysBefore().Match(text) is { Success: true } match)
        {
            var days = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
            return (day, calendar) => calendar.Add(day, -days);
        }

        return DateRule.Read(rule).LatestOnOrBefore;
    }

    [GeneratedRegex("^([0-9]{1,2}) trading days? before effective$")]
    private static partial Regex DaysBefore();
}
