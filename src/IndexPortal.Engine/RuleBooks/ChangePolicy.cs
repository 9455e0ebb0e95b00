using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>What a later version of a rule book must respect.</summary>
public sealed class ChangePolicy
{
    private readonly RuleBook rules;
    private readonly string? section;
    private readonly Period notice;

    internal ChangePolicy(RuleBook rules, Setting? setting)
    {
        (this.rules, section) = (rules, setting?.Section());
        notice = setting is null ? new Period(1, InMonths: true) : Period.Read(setting["notice"]);
    }

    /// <summary>The first trading day on which a change that is announced that day can be in force.</summary>
    public DateOnly Earliest(DateOnly announced) =>
        rules.CalendarFor(null) is var calendar && notice.After(announced, calendar) is var day && day > announced
            ? calendar.OnOrAfter(day)
            : calendar.Next(announced);

    /// <summary>Why the index cannot go on under the other rule book: its levels and its state would no longer mean what they did.</summary>
    public IReadOnlyList<string> Breaks(RuleBook next) =>
        [
            .. new (string Key, bool IsSame)[]
            {
                ("id", next.Id == rules.Id),
                ("currency", next.Currency == rules.Currency),
                ("calendar", next.CalendarName == rules.CalendarName),
                ("base_date", next.BaseDate == rules.BaseDate && next.StartsAtFirstPrice == rules.StartsAtFirstPrice),
                ("base_value", next.BaseValue == rules.BaseValue),
                ("returns.method", next.Returns.HasOwnCoefficients == rules.Returns.HasOwnCoefficients),
                (
                    "multipliers.group",
                    next.Carried.MultiplierGroup is not { } group || group == (rules.Carried.MultiplierGroup ?? group)
                ),
            }
                .Where(pair => !pair.IsSame)
                .Select(pair => $"'{pair.Key}' cannot change in a running index. Put it back, or launch a new index."),
            .. next.Series.Select(Identity).SequenceEqual(rules.Series.Select(Identity))
                ? Array.Empty<string>()
                :
                [
                    "The series of a running index keep their codes, kinds, bases and order. Put them back, or launch a new index.",
                ],
            .. rules
                .Reviews.Where(review => next.Reviews.All(other => other.Kind != review.Kind))
                .Select(review =>
                    $"The review '{review.Kind}' is part of the index's history, so its key stays. To end it, remove its 'dates'."
                ),
        ];

    /// <summary>Why the other rule book's carbon trajectory would start from a figure of another year or measure, or from none; null if it would not.</summary>
    public string? BrokenTrajectory(RuleBook next, DateOnly from)
    {
        if (next.Carried.Trajectory is not { } wanted || wanted == rules.Carried.Trajectory)
        {
            return null;
        }

        var first = Enumerable
            .Range(from.Year, 3)
            .SelectMany(year => next.ReviewsEffectiveIn(year))
            .FirstOrDefault(review => review.CutOff >= from && next.HasClimateTargetsAt(review.Kind));
        var hasBase = wanted.Published is null
            ? !(wanted.Year < first?.Effective.Year)
            : wanted.Published != rules.Carried.Trajectory?.Published
                || wanted.Intensity == rules.Carried.Trajectory?.Intensity;
        return hasBase
            ? null
            : "The carbon trajectory is new, or has another base year or intensity, so the index has no starting figure for it. "
                + $"Give one as 'base_waci', or leave that out and make 'base_year' {first?.Effective.Year ?? from.Year} or later.";
    }

    /// <summary>A review of this rule book that would be under way if it came into force, or ended, on that day.</summary>
    public ReviewDates? UnderWayOn(DateOnly day) =>
        rules
            .ReviewsEffectiveIn(day.Year)
            .Concat(rules.ReviewsEffectiveIn(day.Year + 1))
            .FirstOrDefault(review => review.CutOff < day && day <= review.Effective);

    public override string ToString()
    {
        var source = section ?? "Our default, not taken from the rule book";
        return $"{source}: a change to the rules is announced at least {notice} before it comes into force.";
    }

    private static (string, SeriesKind, string?, DateOnly?, double?) Identity(SeriesRules series) =>
        (series.Code, series.Kind, series.Underlying?.Code, series.BaseDate, series.BaseValue);
}
