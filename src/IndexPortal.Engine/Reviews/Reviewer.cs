using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Reviews;

/// <summary>
/// Runs a review's steps in its three stages: <see cref="Select"/> on the cut-off date, <see cref="Price"/> on the
/// pricing date, and <see cref="Finish"/> after the effective date's close.
/// </summary>
internal sealed class Reviewer(Quotes quotes)
{
    private Valuation? lastValuation;

    /// <summary>Runs the selection steps, and freezes whatever the weighting will need from the cut-off date.</summary>
    /// <param name="current">The constituents at the cut-off's close.</param>
    public (FrozenSelection Selection, ReviewReport Report) Select(ReviewDates dates, Basket current)
    {
        var rules = quotes.Rules.Review(dates.Kind);
        var funnel = new Funnel(new ReviewScope(quotes, dates, current));
        RunSelection(rules.Selection, funnel);

        var freezer = new Freezer(funnel, keepReserve: rules.SwapsStocks);
        foreach (var step in rules.Weighting)
        {
            funnel.Scope.Section = step.Section;
            step.Freeze(freezer);
        }

        var report = new ReviewReport(dates)
        {
            Funnel = funnel.Stages,
            Decisions = funnel.Decisions(),
            Warnings = funnel.Scope.Warnings,
        };
        return (freezer.Selection, report);
    }

    /// <summary>Runs the weighting steps, which turn the selection into shares and factors.</summary>
    /// <param name="live">The index as it stands on the pricing date.</param>
    /// <param name="liveDate">The day that it stands on instead, if the review is priced late.</param>
    public (Basket Basket, ReviewMemory Memory, ReviewReport Report) Price(
        ReviewDates dates,
        FrozenSelection selection,
        Basket live,
        ReviewMemory memory,
        DateOnly? liveDate = null
    )
    {
        var rules = quotes.Rules.Review(dates.Kind);
        var portfolio = new Portfolio(quotes, dates, selection, live, memory)
        {
            Section = rules.Section,
            LiveDate = liveDate ?? dates.Pricing,
        };
        Leavers.DropFrom(portfolio);
        RunWeighting(rules.Weighting, portfolio);

        var basket = portfolio.ToBasket();
        var needsFinalWeights = portfolio.Limits.Count > 0 || portfolio.ReportOn is not null;
        if (needsFinalWeights && quotes.Arithmetic.TestsFinalWeights)
        {
            var asIfEffectiveNow = dates with { Effective = dates.Pricing };
            FinalWeights.Verify(portfolio, Finish(asIfEffectiveNow, basket));
        }

        if (StaleCloses(basket, dates.Pricing, rules.Section) is { } warning)
        {
            portfolio.Warnings.Add(warning);
        }

        var report = new ReviewReport(dates)
        {
            Decisions = portfolio.Decisions,
            WeightChanges = Pick.ChangesOf(portfolio.Picks),
            Warnings = portfolio.Warnings,
            Climate = portfolio.Climate,
            Optimisation = portfolio.Optimisation,
            Composition = Valued(basket, dates.Pricing).Constituents,
        };
        return (basket, portfolio.Memory, report);
    }

    /// <summary>Lets each weighting step change the priced composition once more, just before it goes live.</summary>
    public Basket Finish(ReviewDates dates, Basket pending)
    {
        var basket = pending;
        foreach (var step in quotes.Rules.Review(dates.Kind).Weighting)
        {
            basket = step.OnEffectiveDate(basket, quotes, dates);
        }

        return basket;
    }

    /// <summary>
    /// Values a basket at a day's closes. The last result is kept, because a review that is priced on its effective
    /// date asks twice.
    /// </summary>
    public Valuation Valued(Basket basket, DateOnly date)
    {
        if (lastValuation is null || !lastValuation.IsOf(basket, date))
        {
            lastValuation = new Valuation(basket, quotes, date);
        }

        return lastValuation;
    }

    /// <summary>
    /// Why the security would not reach a universe of the main review, if the cut-off were that day. Null if it would.
    /// </summary>
    public Decision? ExclusionFrom(string universe, Security security, DateOnly date, Basket current)
    {
        // These dates are those of no real review, so no review's exceptions apply.
        var dates = ReviewDates.Launch(date) with
        {
            Kind = quotes.Rules.MainReviewKind,
            Scheduled = DateOnly.MinValue,
        };
        var funnel = new Funnel(new ReviewScope(quotes, dates, current));
        foreach (var step in quotes.Rules.Reviews[0].Selection)
        {
            if (funnel.Universes.ContainsKey(universe) || funnel.ExclusionOf(security) is not null)
            {
                break;
            }

            funnel.Run(step);
        }

        return funnel.ExclusionOf(security);
    }

    private static void RunSelection(IReadOnlyList<SelectionStep> steps, Funnel funnel)
    {
        // A company that an exception excludes still counts in the universes that the index is measured against.
        var universeSteps = CountStepsThroughLastUniverse(steps);
        foreach (var step in steps.Take(universeSteps))
        {
            funnel.Run(step);
        }

        funnel.ExcludeByException();
        foreach (var step in steps.Skip(universeSteps))
        {
            funnel.Run(step);
        }

        if (funnel.Pool.Count == 0)
        {
            var emptiedBy = funnel.Stages.First(stage => stage.After == 0).Rule;
            var dates = funnel.Scope.Dates;
            throw dates.Refusal(emptiedBy, "no security passes this step, and an index needs at least one.");
        }
    }

    private static int CountStepsThroughLastUniverse(IReadOnlyList<SelectionStep> steps)
    {
        var count = steps.Count;
        while (count > 0 && steps[count - 1] is not (UniverseStep or ConstituentsStep))
        {
            count--;
        }

        return count;
    }

    /// <summary>
    /// A step may swap a stock for one from the reserve, which starts the weighting again.
    /// The reserve only shrinks, so this ends.
    /// </summary>
    internal static void RunWeighting(IReadOnlyList<WeightingStep> steps, Portfolio portfolio)
    {
        var index = 0;
        while (index < steps.Count)
        {
            var swapsBefore = portfolio.Swaps;
            portfolio.Section = steps[index].Section;
            steps[index].Apply(portfolio);
            var hasSwapped = portfolio.Swaps != swapsBefore;
            index = hasSwapped ? 0 : index + 1;
        }
    }

    /// <summary>The warning about stocks that were priced on an old close. Null if there are none.</summary>
    private ReviewWarning? StaleCloses(Basket basket, DateOnly pricing, string section)
    {
        var lastStaleDay = quotes.Calendar.Add(pricing, -quotes.Rules.Checks.StaleTradingDays);
        var ids = new List<string>();
        foreach (var held in basket.Positions)
        {
            var prices = held.Security.Prices;
            var row = prices.RowOn(pricing);
            if (row >= 0 && prices.Date(row) <= lastStaleDay)
            {
                ids.Add(held.Security.Id);
            }
        }

        return ids.Count == 0
            ? null
            : new ReviewWarning(section, $"priced on a close of {lastStaleDay.Iso()} or earlier", ids);
    }
}
