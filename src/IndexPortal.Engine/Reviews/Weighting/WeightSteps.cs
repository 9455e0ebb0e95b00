using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Sets the first weights: equal, or in proportion to a field on the cut-off date.</summary>
internal sealed class WeighStep : WeightingStep
{
    private readonly Field? field;

    public WeighStep(StepSetting setting)
        : base(setting)
    {
        setting.Before(Milestone.Weights, "another 'weigh'");
        setting.Context.Reach(Milestone.Weights);
        field = setting["by"].Text() == "equal" ? null : setting.Field("by");
    }

    public bool IsEqual => this.field is null;

    public override string Description =>
        this.field is null
            ? "Every constituent has the same weight"
            : $"Weights are in proportion to {this.field.Label}";

    public override void Freeze(Freezer freezer) => freezer.Keep(field is null ? [] : [field]);

    public override void Apply(Portfolio portfolio)
    {
        var sizes = portfolio.Picks.ConvertAll(pick => field is null ? 1 : portfolio.Number(field, pick.Security));
        if (sizes.FindIndex(size => size <= 0) is var wrong and >= 0)
        {
            throw portfolio.Refusal(
                $"{portfolio.Picks[wrong].Security.Id} has {sizes[wrong].Plain()} for {field?.Label}, which cannot be a weight. Screen such securities out first."
            );
        }

        var total = sizes.Sum();
        for (var index = 0; index < sizes.Count; index++)
        {
            portfolio.Picks[index].Weight = sizes[index] / total;
        }
    }
}

/// <summary>Scales each group to its weight in a universe.</summary>
internal sealed class AlignWeightsStep(StepSetting setting) : ReweightingStep(setting)
{
    private readonly Field group = setting.Field("group");
    private readonly string universe = setting.Universe("with");

    public override string Description => $"Each {group.Label} is scaled to its weight in the {universe}";

    public override void Freeze(Freezer freezer) => freezer.Keep(universe, freezer.Universe(universe), group);

    public override void Apply(Portfolio portfolio)
    {
        var ratios = Groups.AlignmentRatios(
            portfolio.Picks.Select(pick => (Label(pick.Security), pick.Weight)),
            portfolio.Universe(universe).Select(security => (Label(security), portfolio.Ffmc(security)))
        );
        portfolio.Picks.ForEach(pick => pick.Weight *= ratios[Label(pick.Security)]);

        string Label(Security security) => portfolio.Label(group, security);
    }
}

/// <summary>Caps each stock. The surplus stays in the stock's group as far as it fits there.</summary>
internal sealed class CapStep(StepSetting setting) : ReweightingStep(setting)
{
    private readonly double max = setting["max"].Number(0.0001, 1);
    private readonly Field? group = setting.FindField("surplus_within");

    public override string Description =>
        $"No stock weighs more than {max.Percent()}; the surplus goes pro rata to {(group is null ? "the others" : $"its {group.Label}, and what does not fit there to all others")}";

    public override void Freeze(Freezer freezer) => freezer.Keep(group is null ? [] : [group]);

    public override void Apply(Portfolio portfolio)
    {
        var left = portfolio
            .Picks.GroupBy(pick => group is null ? "" : portfolio.Label(group, pick.Security))
            .Sum(peers => Capping.Cap([.. peers], max));
        left = Capping.Spread(left, portfolio.Picks, max, pick => pick.Weight);
        if (left > 0)
        {
            throw portfolio.Refusal(Capping.DoesNotFit(left, portfolio.Picks.Count, max));
        }

        portfolio.MustHold("cap", final => final.AboveCap(security => security.Id, max));
    }
}
