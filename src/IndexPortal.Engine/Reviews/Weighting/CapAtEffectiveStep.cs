using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// The step <c>cap_at_effective</c> caps each stock through its capping factor, on the effective date's closes.
/// A stock under the cap keeps its factor. Wherever the step stands in the list, it acts after all other kinds of
/// step, so none can undo it and it needs no <see cref="Portfolio.MustHold"/>.
/// </summary>
internal sealed class CapAtEffectiveStep : WeightingStep
{
    private readonly double max;

    public CapAtEffectiveStep(StepSetting setting)
        : base(setting)
    {
        setting.MustComeAfter(Milestone.Shares, "the step that sets shares");
        max = setting.Part("max");
    }

    public double Max => max;

    public override string Description =>
        $"On the effective date's closes, capping factors hold each stock to {max.Percent()}";

    /// <summary>
    /// Refuses a cap that so few stocks can never meet. The factors have to wait for the effective date.
    /// </summary>
    public override void Apply(Portfolio portfolio)
    {
        var room = portfolio.Picks.Count * max;
        if (Decimals.Below(room, 1))
        {
            throw portfolio.Refusal(Capping.DoesNotFit(1 - room, portfolio.Picks.Count, max));
        }
    }

    public override Basket OnEffectiveDate(Basket pending, Quotes quotes, ReviewDates dates)
    {
        var weights = pending.Constituents(quotes, dates.Effective).Select(constituent => constituent.Weight).ToList();
        var picks = pending
            .Positions.Zip(weights, (held, weight) => new Pick(held.Security) { Weight = weight })
            .ToList();
        var left = Capping.Cap(picks, max);
        if (left > 0)
        {
            throw dates.Refusal(Section, Capping.DoesNotFit(left, picks.Count, max));
        }

        // The stocks under the cap all grow by this ratio. They keep their factors, so the others are divided by it.
        var growthOfUncapped = picks.Zip(weights, (pick, weight) => weight > 0 ? pick.Weight / weight : 0).Max();
        Position[] positions = [.. pending.Positions];
        foreach (var (index, pick) in picks.Index())
        {
            if (!Capping.HasRoom(pick, max))
            {
                var factor = positions[index].Capping * pick.Weight / weights[index] / growthOfUncapped;
                positions[index] = positions[index] with { Capping = factor };
            }
        }

        return pending with
        {
            Positions = positions,
        };
    }
}
