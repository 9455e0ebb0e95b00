using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Reviews;

/// <summary>Runs a review's steps, one stage at a time.</summary>
internal sealed class Reviewer(Quotes quotes)
{
    private Valuation? lastValuation;

    /// <summary>On the cut-off date. Whatever the weighting needs from that day is frozen with the result.</summary>
    public (FrozenSelection Selection, ReviewReport Report) Select(ReviewDates dates, Basket current)
    {
        var rules = quotes.Rules.Review(dates.Kind);
        var funnel = new Funnel(new ReviewScope(quotes, dates, current));

        // An excluded company still counts in the universes that the index is measured against.
        var universeSteps = rules
            .Selection.Select((step, index) => step is UniverseStep or ConstituentsStep ? index + 1 : 0)
            .Max();
        rules.Selection.Take(universeSteps).ToList().ForEach(funnel.Run);
        funnel.ExcludeByException();
        rules.Selection.Skip(universeSteps).ToList().ForEach(funnel.Run);

        if (funnel.Pool.Count == 0)
        {
            throw dates.Refusal(
                funnel.Stages.First(stage => stage.After == 0).Rule,
                "no security passes this step, and an index needs at least one."
            );
        }

        var freezer = new Freezer(funnel, keepReserve: rules.HasClimateTargets);
        foreach (var step in rules.Weighting)
        {
            funnel.Scope.Section = step.Section;
            step.Freeze(freezer);
        }

        return (
            freezer.Selection,
            new ReviewReport(dates)
            {
                Funnel = funnel.Stages,
                Decisions = funnel.Decisions(),
                Warnings = funnel.Scope.Warnings,
            }
        );
    }

    /// <summary>On the pricing date.</summary>
    public (Basket Basket, ReviewMemory Memory, ReviewReport Report) Price(
        ReviewDates dates,
        FrozenSelection selection,
        Basket live,
        ReviewMemory memory
    )
    {
        var rules = quotes.Rules.Review(dates.Kind);
        var portfolio = new Portfolio(quotes, dates, selection, live, memory);
        portfolio.DropLeavers(rules.Section);

        // A step may swap a stock for one from the reserve, which starts the weighting again. The reserve only shrinks, so this ends.
        var index = 0;
        while (index < rules.Weighting.Count)
        {
            var swaps = portfolio.Swaps;
            portfolio.Section = rules.Weighting[index].Section;
            rules.Weighting[index].Apply(portfolio);
            index = portfolio.Swaps == swaps ? index + 1 : 0;
        }

        var basket = portfolio.ToBasket();
        if (portfolio.Limits.Count > 0 && quotes.Arithmetic.TestsFinalWeights)
        {
            FinalWeights.Verify(portfolio, Finish(dates with { Effective = dates.Pricing }, basket));
        }

        var staleBefore = quotes.Calendar.Add(dates.Pricing, -quotes.Rules.Checks.StaleTradingDays);
        var stale = Array.FindAll(basket.Positions, held =>
            held.Security.Prices.RowOn(dates.Pricing) is var row and >= 0
            && held.Security.Prices.Date(row) <= staleBefore
        );
        var report = new ReviewReport(dates)
        {
            Decisions = portfolio.Decisions,
            Warnings =
                stale.Length == 0
                    ? portfolio.Warnings
                    :
                    [
                        .. portfolio.Warnings,
                        new ReviewWarning(
                            rules.Section,
                            $"priced on a close of {staleBefore.Iso()} or earlier",
                            Array.ConvertAll(stale, held => held.Security.Id)
                        ),
                    ],
            Climate = portfolio.Climate,
            Composition = Valued(basket, dates.Pricing).Constituents,
        };
        return (basket, portfolio.Memory, report);
    }

    /// <summary>A review that is priced on its effective date asks twice.</summary>
    public Valuation Valued(Basket basket, DateOnly date) =>
        lastValuation is { } last && last.IsOf(basket, date)
            ? last
            : lastValuation = new Valuation(basket, quotes, date);

    /// <summary>After the effective date's close.</summary>
    public Basket Finish(ReviewDates dates, Basket pending) =>
        quotes
            .Rules.Review(dates.Kind)
            .Weighting.Aggregate(pending, (basket, step) => step.OnEffectiveDate(basket, quotes, dates));

    /// <summary>Whether the security would reach a universe of the main review if the cut-off were that day, and if not, why.</summary>
    public Decision? ExclusionFrom(string universe, Security security, DateOnly date, Basket current)
    {
        var funnel = new Funnel(
            new ReviewScope(
                quotes,
                ReviewDates.Launch(date) with
                {
                    Kind = quotes.Rules.MainReviewKind,
                    Scheduled = DateOnly.MinValue,
                },
                current
            )
        );
        foreach (
            var step in quotes
                .Rules.Reviews[0]
                .Selection.TakeWhile(_ =>
                    !funnel.Universes.ContainsKey(universe) && funnel.ExclusionOf(security) is null
                )
        )
        {
            funnel.Run(step);
        }

        return funnel.ExclusionOf(security);
    }
}
