using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Sets the capping factors that give the weights at the pricing date's closes, the largest being 1.</summary>
internal sealed class CappingFromWeightsStep : WeightingStep
{
    public CappingFromWeightsStep(StepSetting setting)
        : base(setting)
    {
        setting.After(Milestone.Weights, "'weigh'");
        setting.After(Milestone.Shares, "'listed_shares'");
        setting.Before(Milestone.Multipliers, "'multipliers', whose factors it would overwrite");
        setting.Context.Reach(Milestone.WeightsUsed);
    }

    public override string Description =>
        "Capping factors give these weights at the pricing date's closes; the largest is 1";

    public override void Apply(Portfolio portfolio)
    {
        foreach (var pick in portfolio.Picks)
        {
            var value = pick.Shares * pick.FreeFloat * portfolio.Quotes.Price(pick.Security, portfolio.Dates.Pricing);
            pick.Capping =
                value > 0
                    ? pick.Weight / value
                    : throw portfolio.Refusal(
                        $"{pick.Security.Id} has no free float, so no capping factor gives it a weight."
                    );
        }

        var largest = portfolio.Picks.Max(pick => pick.Capping);
        portfolio.Picks.ForEach(pick => pick.Capping /= largest);
    }
}

/// <summary>Caps each stock on the effective date's closes. A stock under the cap keeps its factor.</summary>
internal sealed class CapAtEffectiveStep : WeightingStep
{
    private readonly double max;

    public CapAtEffectiveStep(StepSetting setting)
        : base(setting)
    {
        setting.After(Milestone.Shares, "the step that sets shares");
        max = setting["max"].Number(0.0001, 1);
    }

    public override string Description =>
        $"On the effective date's closes, capping factors hold each stock to {max.Percent()}";

    /// <summary>The factors have to wait, but a cap that cannot hold is known already.</summary>
    public override void Apply(Portfolio portfolio)
    {
        if (Decimals.Below(portfolio.Picks.Count * max, 1))
        {
            throw portfolio.Refusal(Capping.DoesNotFit(1 - (portfolio.Picks.Count * max), portfolio.Picks.Count, max));
        }
    }

    public override Basket OnEffectiveDate(Basket pending, Quotes quotes, ReviewDates dates)
    {
        var weights = pending.Constituents(quotes, dates.Effective).Select(constituent => constituent.Weight).ToList();
        var picks = pending
            .Positions.Zip(weights, (position, weight) => new Pick(position.Security) { Weight = weight })
            .ToList();
        if (Capping.Cap(picks, max) is var left and > 0)
        {
            throw dates.Refusal(Section, Capping.DoesNotFit(left, picks.Count, max));
        }

        var uncapped = picks.Zip(weights, (pick, weight) => weight > 0 ? pick.Weight / weight : 0).Max();
        return pending with
        {
            Positions =
            [
                .. pending.Positions.Select(
                    (position, index) =>
                        Capping.HasRoom(picks[index], max)
                            ? position
                            : position with
                            {
                                Capping = position.Capping * picks[index].Weight / weights[index] / uncapped,
                            }
                ),
            ],
        };
    }
}
