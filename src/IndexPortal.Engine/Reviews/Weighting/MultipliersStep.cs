using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>multipliers</c> tilts each group towards its weight in a parent index. A group's multiplier goes into
/// the capping factors of its stocks.
/// </summary>
internal sealed class MultipliersStep : WeightingStep
{
    private const double MostMultiplier = 100;

    private readonly Field group;
    private readonly string parent;
    private readonly bool sharesNameWithUniverse;

    /// <summary>Only the parent's members that are in this universe count.</summary>
    private readonly string universe;

    /// <summary>The months whose scheduled review sets the multipliers anew.</summary>
    private readonly IReadOnlyList<int> months;

    private readonly double roundTo;
    private readonly Interval bounds;

    /// <summary>A multiplier in this interval becomes 1.</summary>
    private readonly Interval neutral;

    public MultipliersStep(StepSetting setting)
        : base(setting)
    {
        setting.MustComeAfter(Milestone.Shares, "the step that sets shares");
        setting.Context.Reach(Milestone.Multipliers);
        group = setting.Field("group");
        parent = setting["parent"].Text();
        sharesNameWithUniverse = setting.Context.Universes.Contains(parent);
        universe = setting.Universe("among");
        months = [.. setting["set_in"].Items().Select(month => DateRule.Month(month.Text(), month))];
        roundTo = setting.Part("round_to");
        bounds = ReadInterval(setting, "bounds");
        neutral = ReadInterval(setting, "one_between");
    }

    public override string Description =>
        $"Each {group.Label} is multiplied by its weight in {parent} over its weight here, "
        + $"rounded to {roundTo.Plain()}, held within {bounds.InWords}, and 1 from {neutral.InWords}. "
        + $"The multipliers are set at the launch{MonthsInWords}, and any other review keeps them";

    /// <summary>The name under which the parent's members are frozen if a universe has the parent's own.</summary>
    private string NameApart => $"{parent} (the parent index)";

    private string MonthsInWords
    {
        get
        {
            var names = months.Order().Select(CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName);
            return months.Count == 0 ? "" : $" and reset at the scheduled review of {string.Join(" and ", names)}";
        }
    }

    public override void Freeze(Freezer freezer)
    {
        var members = IsDue(freezer.Scope.Dates) ? MembersOfParent(freezer) : [];
        var isKeptApart = sharesNameWithUniverse && freezer.Scope.Market.Arithmetic.KeepsParentApart;
        freezer.KeepUniverse(isKeptApart ? NameApart : parent, members, group);
        freezer.CheckGroups(group, members);
    }

    public override void Apply(Portfolio portfolio)
    {
        var multipliers = IsDue(portfolio.Dates) ? Compute(portfolio) : InForce(portfolio);
        portfolio.Memory = portfolio.Memory with { Multipliers = multipliers };
        foreach (var pick in portfolio.Picks)
        {
            var groupName = portfolio.Label(group, pick.Security);
            pick.Capping *= multipliers.GetValueOrDefault(groupName, 1);
        }
    }

    private static Interval ReadInterval(StepSetting setting, string key)
    {
        if (setting[key].Items() is not [var first, var second])
        {
            throw setting[key].Error($"'{key}' must be two numbers, such as [0.5, 1.5].");
        }

        var least = first.Number(SettingLimits.LeastPart, MostMultiplier);
        return new Interval(least, second.Number(least, MostMultiplier));
    }

    /// <summary>Whether this review sets the multipliers anew. An extraordinary review never does.</summary>
    private bool IsDue(ReviewDates dates)
    {
        var isScheduled = dates.Serial == 0;
        return dates.Kind == ReviewDates.LaunchKind || (isScheduled && months.Contains(dates.Scheduled.Month));
    }

    private List<Security> MembersOfParent(Freezer freezer)
    {
        var scope = freezer.Scope;
        var members = freezer
            .Universe(universe)
            .Where(security => scope.Market.IsMember(security, parent, scope.Date))
            .ToList();
        if (members.Count == 0)
        {
            throw scope.Refusal($"{parent} has no members on {scope.Date.Iso()}. Add them to the members table.");
        }

        return members;
    }

    private Dictionary<string, double> Compute(Portfolio portfolio)
    {
        var members = portfolio.Universe(portfolio.HasUniverse(NameApart) ? NameApart : parent);
        var inParent = GroupWeights(members, portfolio);
        var inIndex = GroupWeights(portfolio.Picks.Select(pick => pick.Security), portfolio);
        return inIndex
            .Where(held => held.Value > 0)
            .ToDictionary(held => held.Key, held => Multiplier(inParent.GetValueOrDefault(held.Key), held.Value));
    }

    private Dictionary<string, double> GroupWeights(IEnumerable<Security> securities, Portfolio portfolio) =>
        Groups.Weights(securities.Select(security => (portfolio.Label(group, security), portfolio.Ffmc(security))));

    private double Multiplier(double weightInParent, double weightInIndex)
    {
        var rounded = Decimals.RoundToStep(weightInParent / weightInIndex, roundTo);
        var bounded = Math.Clamp(rounded, bounds.Least, bounds.Most);
        var isNeutral = Decimals.AtLeast(bounded, neutral.Least) && Decimals.AtMost(bounded, neutral.Most);
        return isNeutral ? 1 : bounded;
    }

    /// <summary>
    /// The multipliers that an earlier review has set. An index that was taken over has them only as capping factors,
    /// so there the commonest factor of each group counts.
    /// </summary>
    private IReadOnlyDictionary<string, double> InForce(Portfolio portfolio)
    {
        if (portfolio.Memory.Multipliers is { } remembered)
        {
            return remembered;
        }

        var scope = new ReviewScope(portfolio.Quotes, portfolio.Dates, portfolio.Live) { Section = Section };
        var factorsByGroup = portfolio.Live.Positions.GroupBy(
            held => scope.Label(group, held.Security),
            held => held.Capping
        );
        return factorsByGroup.ToDictionary(factors => factors.Key, factors => Commonest(factors));

        static double Commonest(IEnumerable<double> factors) =>
            factors.CountBy(factor => factor).MaxBy(count => count.Value).Key;
    }

    /// <summary>The numbers between two bounds, inclusive of both.</summary>
    private sealed record Interval(double Least, double Most)
    {
        public string InWords => $"{Least.Plain()} to {Most.Plain()}";
    }
}
