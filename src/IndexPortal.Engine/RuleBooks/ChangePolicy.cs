using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>What a later version of a rule book must respect.</summary>
public sealed class ChangePolicy
{
    /// <summary>The first review under new rules is looked for in this many calendar years.</summary>
    private const int YearsToSearch = 3;

    private static readonly Period UsualNotice = new(1, InMonths: true);

    private readonly RuleBook rules;
    private readonly string? section;
    private readonly Period notice;

    internal ChangePolicy(RuleBook rules, Setting? setting)
    {
        this.rules = rules;
        section = setting?.Section();
        notice = setting is null ? UsualNotice : Period.Read(setting["notice"]);
    }

    /// <summary>The first trading day on which a change that is announced that day can be in force.</summary>
    public DateOnly Earliest(DateOnly announced)
    {
        var calendar = rules.CalendarFor(market: null);
        var endOfNotice = notice.After(announced, calendar);
        return endOfNotice > announced ? calendar.OnOrAfter(endOfNotice) : calendar.Next(announced);
    }

    /// <summary>
    /// The reasons why the index cannot go on under the other rule book. With any of them, its levels and its state
    /// would no longer mean what they did.
    /// </summary>
    public IReadOnlyList<string> Breaks(RuleBook next)
    {
        var breaks = new List<string>();
        foreach (var (key, _) in FixedSettings(next).Where(setting => !setting.IsSame))
        {
            breaks.Add($"'{key}' cannot change in a running index. Put it back, or launch a new index.");
        }

        if (!next.Series.Select(SeriesIdentity.Of).SequenceEqual(rules.Series.Select(SeriesIdentity.Of)))
        {
            breaks.Add(
                "The series of a running index keep their codes, kinds, bases and order, and their currencies and "
                    + "factors. Put them back, or launch a new index."
            );
        }

        var nextKinds = next.Reviews.Select(review => review.Kind).ToHashSet();
        foreach (var dropped in rules.Reviews.Where(review => !nextKinds.Contains(review.Kind)))
        {
            breaks.Add(
                $"The review '{dropped.Kind}' is part of the index's history, so its key stays. "
                    + "To end it, remove its 'dates'."
            );
        }

        return breaks;
    }

    /// <summary>
    /// Says why the other rule book's carbon trajectory would start from a figure of another year or measure, or from
    /// none. It gives null if the trajectory has a sound start.
    /// </summary>
    /// <param name="from">The day on which the other rule book comes into force.</param>
    public string? BrokenTrajectory(RuleBook next, DateOnly from)
    {
        if (next.Carried.Trajectory is not { } wanted || wanted == rules.Carried.Trajectory)
        {
            return null;
        }

        var firstYear = FirstClimateReview(next, from)?.Effective.Year;
        if (HasStartingFigure(wanted, firstYear))
        {
            return null;
        }

        return "The carbon trajectory is new, or has another base year or intensity, "
            + "so the index has no starting figure for it. "
            + $"Give one as 'base_waci', or leave that out and make 'base_year' {firstYear ?? from.Year} or later.";
    }

    /// <summary>
    /// A review of this rule book that would be under way if it came into force, or ended, on that day.
    /// </summary>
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

    private static ReviewDates? FirstClimateReview(RuleBook book, DateOnly from) =>
        Enumerable
            .Range(from.Year, YearsToSearch)
            .SelectMany(year => book.ReviewsEffectiveIn(year))
            .FirstOrDefault(review => review.CutOff >= from && book.HasClimateTargetsAt(review.Kind));

    private bool HasStartingFigure(TrajectoryBase wanted, int? yearOfFirstReview)
    {
        if (wanted.Published is null)
        {
            // A review in the base year will measure it, unless that year is over by then.
            return yearOfFirstReview is null || wanted.Year >= yearOfFirstReview;
        }

        // A figure that is left as it was is still in the old intensity.
        var current = rules.Carried.Trajectory;
        return wanted.Published != current?.Published || wanted.Intensity == current?.Intensity;
    }

    /// <summary>The settings that cannot change, and whether the other rule book keeps each.</summary>
    private (string Key, bool IsSame)[] FixedSettings(RuleBook next)
    {
        var group = rules.Carried.MultiplierGroup;
        var nextGroup = next.Carried.MultiplierGroup;
        return
        [
            ("id", next.Id == rules.Id),
            ("currency", next.Currency == rules.Currency),
            ("calendar", next.CalendarName == rules.CalendarName),
            ("base_date", next.BaseDate == rules.BaseDate && next.StartsAtFirstPrice == rules.StartsAtFirstPrice),
            ("base_value", next.BaseValue == rules.BaseValue),
            ("returns.method", next.Returns.HasOwnCoefficients == rules.Returns.HasOwnCoefficients),
            ("multipliers.group", group is null || nextGroup is null || nextGroup == group),
        ];
    }

    /// <summary>What must stay the same for a series to go on.</summary>
    private sealed record SeriesIdentity(
        string Code,
        SeriesKind Kind,
        string? Underlying,
        DateOnly? BaseDate,
        double? BaseValue,
        string Currency,
        double? Factor
    )
    {
        public static SeriesIdentity Of(SeriesRules series) =>
            new(
                series.Code,
                series.Kind,
                series.Underlying?.Code,
                series.BaseDate,
                series.BaseValue,
                series.Currency,
                series.Factor
            );
    }
}
