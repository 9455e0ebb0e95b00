using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Tilts each group towards its weight in a parent index. The multiplier is the capping factor.</summary>
internal sealed class MultipliersStep : WeightingStep
{
    private readonly Field group;
    private readonly string parent;
    private readonly string among;
    private readonly IReadOnlyList<int> months;
    private readonly double step;
    private readonly (double Least, double Most) bounds;
    private readonly (double Least, double Most) neutral;

    public MultipliersStep(StepSetting setting)
        : base(setting)
    {
        setting.After(Milestone.Shares, "the step that sets shares");
        setting.Context.Reach(Milestone.Multipliers);
        (group, parent, among) = (setting.Field("group"), setting["parent"].Text(), setting.Universe("among"));
        months = [.. setting["set_in"].Items().Select(month => DateRule.Month(month.Text(), month))];
        step = setting["round_to"].Number(0.0001, 1);
        (bounds, neutral) = (Range("bounds"), Range("one_between"));

        (double, double) Range(string key) =>
            setting[key].Items() is [var least, var most]
                ? (least.Number(0.0001, 100), most.Number(least.Number(), 100))
                : throw setting[key].Error($"'{key}' must be two numbers, such as [0.5, 1.5].");
    }

    public override string Description =>
        $"Each {group.Label} is multiplied by its weight in {parent} over its weight here, rounded to {step.Plain()}, "
        + $"held within {bounds.Least.Plain()} to {bounds.Most.Plain()}, "
        + $"and 1 from {neutral.Least.Plain()} to {neutral.Most.Plain()}. "
        + $"The multipliers are set at the launch{MonthsInWords}, and any other review keeps them";

    private string MonthsInWords =>
        months.Count == 0
            ? ""
            : " and reset at the scheduled review of "
                + string.Join(" and ", months.Order().Select(CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName));

    public override void Freeze(Freezer freezer)
    {
        var scope = freezer.Scope;
        List<Security> members = IsDue(scope.Dates)
            ? [.. freezer.Universe(among).Where(security => scope.Market.IsMember(security, parent, scope.Date))]
            : [];
        if (IsDue(scope.Dates) && members.Count == 0)
        {
            throw scope.Refusal($"{parent} has no members on {scope.Date.Iso()}. Add them to the members table.");
        }

        freezer.Keep(parent, members, group);
    }

    public override void Apply(Portfolio portfolio)
    {
        var multipliers = IsDue(portfolio.Dates)
            ? Compute(portfolio)
            : portfolio.Memory.Multipliers ?? InForce(portfolio);
        portfolio.Memory = portfolio.Memory with { Multipliers = multipliers };
        portfolio.Picks.ForEach(pick =>
            pick.Capping *= multipliers.GetValueOrDefault(portfolio.Label(group, pick.Security), 1)
        );
    }

    private bool IsDue(ReviewDates dates) =>
        dates.Kind == ReviewDates.LaunchKind || (dates.Serial == 0 && months.Contains(dates.Scheduled.Month));

    private Dictionary<string, double> Compute(Portfolio portfolio)
    {
        var wanted = Weights(portfolio.Universe(parent));
        return Weights(portfolio.Picks.Select(pick => pick.Security))
            .Where(held => held.Value > 0)
            .ToDictionary(
                held => held.Key,
                held =>
                {
                    var multiplier = Math.Clamp(
                        Decimals.RoundToStep(wanted.GetValueOrDefault(held.Key) / held.Value, step),
                        bounds.Least,
                        bounds.Most
                    );
                    return Decimals.AtLeast(multiplier, neutral.Least) && Decimals.AtMost(multiplier, neutral.Most)
                        ? 1
                        : multiplier;
                }
            );

        Dictionary<string, double> Weights(IEnumerable<Security> securities) =>
            Groups.Weights(securities.Select(security => (portfolio.Label(group, security), portfolio.Ffmc(security))));
    }

    /// <summary>An index that was taken over has its multipliers only as capping factors: the commonest of each group.</summary>
    private Dictionary<string, double> InForce(Portfolio portfolio)
    {
        var scope = new ReviewScope(portfolio.Quotes, portfolio.Dates, portfolio.Live) { Section = Section };
        return portfolio
            .Live.Positions.GroupBy(position => scope.Label(group, position.Security), position => position.Capping)
            .ToDictionary(peers => peers.Key, peers => peers.CountBy(factor => factor).MaxBy(count => count.Value).Key);
    }
}
