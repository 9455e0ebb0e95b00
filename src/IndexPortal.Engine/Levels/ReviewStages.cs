using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Takes an index's state through the stages of a review: selection at the cut-off, pricing, and taking effect.
/// <see cref="Reviewer"/> runs the rule book's steps, and this class keeps their results in the state.
/// </summary>
internal sealed class ReviewStages(Quotes quotes, Reviewer reviewer, Lookahead lookahead)
{
    /// <summary>Drops a review, and undoes what its pricing left for later reviews.</summary>
    public static Step Cancel(IndexState state, ReviewDates dates) => new(WithoutTraceOf(dates, state));

    /// <summary>
    /// Selects on the cut-off's data. If the review is under way already, it starts again on these dates.
    /// </summary>
    public Step Select(IndexState state, ReviewDates dates)
    {
        var current = state.OpenReviewOf(dates)?.Current ?? state.Live;
        var (selection, report) = reviewer.Select(dates, current.WithoutStrangers());
        var selected = new OpenReview(dates, current, selection);
        return new Step(WithoutTraceOf(dates, state).WithReview(selected)) { Review = report };
    }

    /// <summary>Turns a selection into a pending composition, on the closes of the pricing date.</summary>
    public Step Price(IndexState state, OpenReview review, FrozenSelection selection)
    {
        var live = state.Live.WithoutStrangers();
        var (basket, memory, report) = reviewer.Price(review.Dates, selection, live, state.Memory, state.Date);
        var priced = review with
        {
            Selection = null,
            Pending = CatchUp(basket, review.Dates.Pricing, state),
            MemoryBefore = memory == state.Memory ? null : state.Memory,
        };
        var next = state.WithoutReview(review.Dates).WithReview(priced) with { Memory = memory };
        return new Step(next) { Review = report };
    }

    /// <summary>The report that pricing would give, without changing the state.</summary>
    public ReviewReport Preview(IndexState state, ReviewDates dates)
    {
        var selection = state.Reviews.First(open => open.Dates.Key == dates.Key).Selection
            ?? throw new InvalidOperationException($"The review {dates.Key} has no selection waiting.");
        var pricedBy = dates.Pricing < state.Date ? dates : dates with { Pricing = state.Date };
        var priced = reviewer.Price(pricedBy, selection, state.Live.WithoutStrangers(), state.Memory, state.Date);
        return priced.Report with { Dates = dates };
    }

    /// <summary>Makes the pending composition the live one, and resets the divisors so that no level moves.</summary>
    public Step Implement(IndexState state, ReviewDates dates, Basket pending)
    {
        var basket = reviewer.Finish(dates, pending);
        var valueBefore = lookahead.Value(state.Live, state.Date);
        var after = reviewer.Valued(basket, state.Date);
        var next = WithDivisorsReset(state.WithoutReview(dates), basket, valueBefore, after.Value);

        var rules = quotes.Rules.Review(dates.Kind);
        var detail =
            $"{rules.Name}: {Words.Count(state.Live.Positions.Length, "constituent")} worth {valueBefore.Plain()} "
            + $"become {basket.Positions.Length} worth {after.Value.Plain()}";
        var adjustment = new Adjustment(
            state.Date,
            Id: "",
            "review",
            rules.Section,
            detail,
            state.Divisor,
            next.Divisor
        );
        return new Step(next)
        {
            Adjustments = [adjustment],
            Review = new ReviewReport(dates) { Composition = after.Constituents },
            Implemented = true,
        };
    }

    /// <summary>The state without a review, and with the memory that it had before that review was priced.</summary>
    private static IndexState WithoutTraceOf(ReviewDates dates, IndexState state)
    {
        var memory = state.OpenReviewOf(dates)?.MemoryBefore ?? state.Memory;
        return state.WithoutReview(dates) with { Memory = memory };
    }

    /// <summary>
    /// Takes a composition through the events from its pricing date to the state's close. There are such days when an
    /// index is taken over during a review, and when a review is computed again.
    /// </summary>
    private Basket CatchUp(Basket pending, DateOnly pricedOn, IndexState state)
    {
        var calendar = quotes.Calendar;
        foreach (var day in calendar.Between(pricedOn.AddDays(1), state.Date))
        {
            pending = Opening.Apply(quotes, pending, calendar.Previous(day), day, state.ShareUpdates).After();
        }

        return pending;
    }

    /// <summary>
    /// The state with a new live composition, and with every divisor changed as the index's value changes.
    /// </summary>
    private IndexState WithDivisorsReset(IndexState state, Basket live, double valueBefore, double valueAfter)
    {
        var series = state.Series.ToDictionary(pair => pair.Key, pair => ResetSeries(pair.Value));
        return state with { Live = live, Divisor = Reset(state.Divisor), Series = series };

        SeriesState ResetSeries(SeriesState last) =>
            last.Divisor is { } own ? last with { Divisor = Reset(own) } : last;

        double Reset(double divisor) =>
            quotes.Rules.Returns.RoundDivisor(divisor * valueAfter / valueBefore, state.BaseDivisor);
    }
}
