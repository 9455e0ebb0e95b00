using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>group_weights</c> scales each group to the weight that the rule book gives it. The stocks of a group
/// keep their proportions.
/// </summary>
internal sealed class GroupWeightsStep : ReweightingStep
{
    private readonly Field group;
    private readonly OrderedDictionary<string, double> weights;

    public GroupWeightsStep(StepSetting setting)
        : base(setting)
    {
        group = setting.Field("group");
        weights = NamedNumbers.Read(setting["weights"], SettingLimits.LeastPart, 1);
        var total = weights.Values.Sum();
        if (Decimals.Above(total, 1) || Decimals.Below(total, 1))
        {
            var shown = Words.ShowBeside(total, 1, Unit.Fraction);
            throw setting["weights"].Error($"the 'weights' add up to {shown}. Make them add up to 100%.");
        }
    }

    public override string Description =>
        $"Each {group.Label} is scaled to a fixed weight: "
        + string.Join(", ", weights.Select(named => $"{named.Key} {named.Value.Percent()}"));

    public override void Freeze(Freezer freezer) => freezer.Keep(group);

    public override void Apply(Portfolio portfolio)
    {
        RequireNamedGroups(portfolio);
        var groups = portfolio.Picks.ToLookup(pick => portfolio.Label(group, pick.Security), weights.Comparer);
        foreach (var (name, wanted) in weights)
        {
            Scale(name, [.. groups[name]], wanted, portfolio);
            portfolio.MustHold("group_weights", final => Miss(name, final.WeightOf(IsIn), wanted));

            bool IsIn(Security security) => weights.Comparer.Equals(portfolio.Label(group, security), name);
        }
    }

    private static string? Miss(string name, double held, double wanted) =>
        FinalWeights.Exceeds(held, wanted) || FinalWeights.Exceeds(wanted, held)
            ? $"{name} weighs {Words.ShowBeside(held, wanted, Unit.Fraction)} against a target of {wanted.Percent()}"
            : null;

    private void RequireNamedGroups(Portfolio portfolio)
    {
        foreach (var pick in portfolio.Picks)
        {
            var name = portfolio.Label(group, pick.Security);
            if (!weights.ContainsKey(name))
            {
                throw portfolio.Refusal(
                    $"{pick.Security.Id} has '{name}' for {group.Label}, and 'weights' names only "
                        + $"{Words.Some(weights.Keys)}. Correct the value, give that group a weight, "
                        + "or screen such securities out first."
                );
            }
        }
    }

    private void Scale(string name, List<Pick> picks, double wanted, Portfolio portfolio)
    {
        var held = picks.Sum(pick => pick.Weight);
        if (held <= 0)
        {
            throw portfolio.Refusal(
                $"no selected stock with a weight has '{name}' for {group.Label}, and that group must weigh "
                    + $"{wanted.Percent()}. Check the data, include a stock by an exception, or change 'weights'."
            );
        }

        var reason = $"its {group.Label}, {name}, is scaled from {held.Percent()} to {wanted.Percent()}";
        foreach (var pick in picks)
        {
            pick.Reweigh(pick.Weight / held * wanted, Section, reason);
        }
    }
}
