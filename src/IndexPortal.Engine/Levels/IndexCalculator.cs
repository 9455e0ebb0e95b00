using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// The engine's one function: state + market → new state + journal. It has no clock, file or database,
/// so a command, a job and a replay that call it cannot disagree. Use an instance from one thread at a time.
/// </summary>
public sealed class IndexCalculator
{
    private readonly Quotes quotes;
    private readonly Reviewer reviewer;
    private readonly DayCloser closer;
    private readonly Lookahead lookahead;
    private readonly Dictionary<int, ReviewDates[]> reviewsAround = [];

    public IndexCalculator(RuleBook rules, MarketData market, Directions? directions = null)
    {
        quotes = new Quotes(market, rules, directions);
        (reviewer, closer) = (new Reviewer(quotes), new DayCloser(quotes));
        lookahead = new Lookahead(quotes, day => Array.Find(Around(day), review => review.Effective >= day)?.Effective);
    }

    public RuleBook Rules => quotes.Rules;

    public MarketData Market => quotes.Market;

    public TradingCalendar Calendar => quotes.Calendar;

    internal Quotes Quotes => quotes;

    internal Lookahead Lookahead => lookahead;

    /// <summary>Starts the index with a full review whose three dates are the start date, or with a given composition.</summary>
    public Step Launch(Launch launch)
    {
        var start = launch.StartDate(Rules, Market);
        Calendar.RequireKnown(start);
        var dates = ReviewDates.Launch(start);
        var (memory, report) = (new ReviewMemory(start.Year), new ReviewReport(dates));
        if (launch.Basket(Market) is not { } basket)
        {
            (var selection, report) = reviewer.Select(dates, Basket.Empty);
            (basket, memory, var priced) = reviewer.Price(dates, selection, Basket.Empty, memory);
            (basket, report) = (reviewer.Finish(dates, basket), report.Then(priced));
        }

        var (value, level) = (basket.Value(quotes, start), launch.Level(Rules));
        var series = new Dictionary<string, SeriesState>();
        foreach (
            var rules in Rules.Series.Where(rules =>
                launch.Start is not null || !(rules.WaitsForBaseDate && rules.BaseDate > start)
            )
        )
        {
            if (rules.Underlying is null || series.ContainsKey(rules.Underlying.Code))
            {
                series[rules.Code] = closer.StartSeries(
                    rules,
                    launch.Start is null && rules.BaseDate == start ? rules.BaseValue ?? level : level,
                    value
                );
            }
        }

        var state = new IndexState
        {
            Date = start,
            Live = basket,
            PriceLevel = level,
            Divisor = value / level,
            BaseDivisor = value / level,
            Series = series,
            Memory = memory,
            Reviews = launch.Composition is null
                ? []
                :
                [
                    .. Around(start)
                        .Where(review => review.CutOff <= start && review.Effective > start)
                        .Select(review => new OpenReview(review, basket)),
                ],
        };
        return new Step(state)
        {
            Levels = closer.Levels(series, start),
            Review = report with { Composition = basket.Constituents(quotes, start) },
            Implemented = true,
        };
    }

    public Work NextWork(IndexState state)
    {
        for (var index = 0; index < state.Reviews.Count; index++)
        {
            var review = state.Reviews[index];
            var (kind, due) =
                IsCancelled(review.Dates) ? (WorkKind.Cancel, review.Dates.CutOff)
                : review.Pending is not null ? (WorkKind.Implement, review.Dates.Effective)
                : review.Selection is not null ? (WorkKind.Price, review.Dates.Pricing)
                : (WorkKind.Select, review.Dates.CutOff);
            if (due <= state.Date)
            {
                return new Work(kind, state.Date, review.Dates);
            }
        }

        return new Work(WorkKind.Close, Calendar.Next(state.Date));
    }

    /// <summary>Does the <see cref="NextWork"/>.</summary>
    /// <exception cref="RefusalException">If the data or the rules do not allow it. The state given stays good.</exception>
    public Step Advance(IndexState state) => Advance(state, NextWork(state));

    /// <summary>
    /// Does one piece of work, due or not. So days can be closed while a review is blocked, and a selection done again, on other dates too:
    /// it always looks at the cut-off, and a pricing catches up on the events since its date.
    /// </summary>
    public Step Do(IndexState state, WorkKind kind, ReviewDates? dates = null) =>
        (
            kind,
            dates,
            dates is null ? null : state.Reviews.FirstOrDefault(open => open.Dates.IsSameReview(dates))
        ) switch
        {
            (WorkKind.Close, _, _) => Close(state, Calendar.Next(state.Date)),
            (WorkKind.Select, { } given, var open) => Select(
                Unpriced(state, open),
                new OpenReview(given, open?.Current ?? state.Live)
            ),
            (WorkKind.Price, _, { Selection: { } selection } open) => Price(state, open, selection),
            (WorkKind.Implement, _, { Pending: { } pending } open) => Implement(state, open, pending),
            (WorkKind.Cancel, { } given, var open) => new Step(Replace(Unpriced(state, open), given, null)),
            (WorkKind.Rebase, _, _) => Rebase(state),
            _ => throw new InvalidOperationException($"The review {dates?.Key} is not ready for {kind}."),
        };

    /// <summary>The weighting that a selection would get. Before its pricing date, on the state's closes.</summary>
    public ReviewReport Preview(IndexState state, ReviewDates dates)
    {
        var selection = state.Reviews.First(open => open.Dates.Key == dates.Key).Selection
            ?? throw new InvalidOperationException($"The review {dates.Key} has no selection waiting.");
        return reviewer
            .Price(
                dates with
                {
                    Pricing = dates.Pricing < state.Date ? dates.Pricing : state.Date,
                },
                selection,
                state.Live.WithoutStrangers(),
                state.Memory
            )
            .Report with
        {
            Dates = dates,
        };
    }

    public bool IsCancelled(ReviewDates dates) =>
        quotes.Directions.Rulings.Count > 0
        && quotes.Directions.Rulings.Any(ruling =>
            ruling.Kind == RulingKind.CancelReview && ruling.Review == dates.Key
        );

    /// <param name="before">The state that the close started from; null for the launch.</param>
    public DayExplanation Explain(IndexState? before, Step close) => DayExplanation.Of(before, close, closer, quotes);

    /// <param name="before">The state that the close started from; null for the launch.</param>
    public IndexPosition AtClose(IndexState? before, IndexState state) =>
        IndexPosition.AtClose(before, state, closer, quotes);

    public IndexPosition AtNextOpen(IndexState state) => IndexPosition.AtNextOpen(state, closer, quotes);

    /// <summary>A review's pending composition at the state's close; empty until it is priced.</summary>
    public IReadOnlyList<Constituent> ProForma(IndexState state, ReviewDates dates) =>
        state.Reviews.FirstOrDefault(open => open.Dates.Key == dates.Key)?.Pending?.Constituents(quotes, state.Date)
        ?? [];

    public IEnumerable<Suspension> Suspensions(IndexState state) =>
        from held in state.Live.Positions
        let suspension = held.Security.SuspensionOn(Calendar.Next(state.Date))
        where suspension is not null
        select new Suspension(
            held.Security.Id,
            suspension.Date,
            Rules.Actions.SuspensionDeadline?.After(suspension.Date, Calendar),
            Rules.Actions.SectionOf(ActionType.Suspension)
        );

    /// <summary>Every step up to and including the work after the last day's close.</summary>
    public IEnumerable<Step> Run(IndexState state, DateOnly through)
    {
        for (var work = NextWork(state); work.Date <= through; work = NextWork(state))
        {
            var step = Advance(state, work);
            state = step.State;
            yield return step;
        }
    }

    /// <summary>The live composition at the state's close.</summary>
    public IReadOnlyList<Constituent> Constituents(IndexState state) => state.Live.Constituents(quotes, state.Date);

    /// <summary>From the live composition of one state to that of another.</summary>
    internal double OneWayTurnover(IndexState before, IndexState after) =>
        new Valuation(before.Live, quotes, before.Date).OneWayTurnoverTo(reviewer.Valued(after.Live, after.Date));

    /// <param name="work">The state's <see cref="NextWork"/>.</param>
    internal Step Advance(IndexState state, Work work) =>
        work.Kind == WorkKind.Close ? Close(state, work.Date) : Do(state, work.Kind, work.Review);

    private static IndexState Unpriced(IndexState state, OpenReview? review) =>
        state with
        {
            Memory = review?.MemoryBefore ?? state.Memory,
        };

    private static IndexState Replace(IndexState state, ReviewDates dates, OpenReview? next) =>
        state with
        {
            Reviews = With([.. state.Reviews.Where(review => !review.Dates.IsSameReview(dates))], next),
        };

    private static OpenReview[] With(IReadOnlyList<OpenReview> reviews, OpenReview? added) =>
        added is null ? [.. reviews]
        : reviews.Count == 0 ? [added]
        : [.. reviews.Append(added).OrderBy(review => review.Dates.Effective)];

    /// <summary>The reviews whose cut-off can fall in the date's year.</summary>
    private ReviewDates[] Around(DateOnly date) =>
        date.Year is var year && reviewsAround.TryGetValue(year, out var known)
            ? known
            : reviewsAround[year] = [
                .. quotes
                    .Directions.Reviews.UnionBy(
                        [.. Rules.ReviewsEffectiveIn(year, Market), .. Rules.ReviewsEffectiveIn(year + 1, Market)],
                        review => review.Key
                    )
                    .OrderBy(review => review.Effective),
            ];

    private Step Close(IndexState state, DateOnly day)
    {
        Calendar.RequireKnown(day);
        var step = closer.Close(state, day, lookahead.For(state, day));
        lookahead.Closed(state.Date, day);
        foreach (var review in Around(day))
        {
            if (review.CutOff > state.Date && review.CutOff <= day)
            {
                step = step with
                {
                    State = step.State with
                    {
                        Reviews = With(step.State.Reviews, new OpenReview(review, step.State.Live)),
                    },
                };
            }
        }

        return step;
    }

    private Step Select(IndexState state, OpenReview review)
    {
        var (selection, report) = reviewer.Select(review.Dates, review.Current.WithoutStrangers());
        return new Step(Replace(state, review.Dates, review with { Selection = selection })) { Review = report };
    }

    private Step Price(IndexState state, OpenReview review, Reviews.Weighting.FrozenSelection selection)
    {
        var (pending, memory, report) = reviewer.Price(
            review.Dates,
            selection,
            state.Live.WithoutStrangers(),
            state.Memory
        );

        // There are days to catch up on after a takeover, and when a review is computed again.
        foreach (var day in Calendar.Between(review.Dates.Pricing.AddDays(1), state.Date))
        {
            pending = Opening.Apply(quotes, pending, Calendar.Previous(day), day, state.ShareUpdates).After();
        }

        return new Step(
            Replace(
                state with
                {
                    Memory = memory,
                },
                review.Dates,
                review with
                {
                    Selection = null,
                    Pending = pending,
                    MemoryBefore = memory == state.Memory ? null : state.Memory,
                }
            )
        )
        {
            Review = report,
        };
    }

    /// <summary>The launch's composition stands, and is worth the base value on this market's closes.</summary>
    private Step Rebase(IndexState launch)
    {
        var value = launch.Live.Value(quotes, launch.Date);
        var divisor = value / launch.PriceLevel;
        var series = Rules
            .Series.Where(rules => launch.Series.ContainsKey(rules.Code))
            .ToDictionary(
                rules => rules.Code,
                rules => closer.StartSeries(rules, launch.Series[rules.Code].Level, value)
            );
        return new Step(launch with { Divisor = divisor, BaseDivisor = divisor, Series = series })
        {
            Implemented = true,
        };
    }

    /// <summary>The divisors are reset so that no level moves.</summary>
    private Step Implement(IndexState state, OpenReview review, Basket pending)
    {
        var basket = reviewer.Finish(review.Dates, pending);
        var (before, valued) = (lookahead.Value(state.Live, state.Date), reviewer.Valued(basket, state.Date));
        var after = valued.Value;
        var divisor = Reset(state.Divisor);
        var rules = Rules.Review(review.Dates.Kind);
        var detail =
            $"{rules.Name}: {Words.Count(state.Live.Positions.Length, "constituent")} worth {before.Plain()} become {basket.Positions.Length} worth {after.Plain()}";
        var next = Replace(state, review.Dates, null) with
        {
            Live = basket,
            Divisor = divisor,
            Series = state.Series.ToDictionary(
                series => series.Key,
                series => series.Value.Divisor is { } own ? series.Value with { Divisor = Reset(own) } : series.Value
            ),
        };
        return new Step(next)
        {
            Adjustments = [new Adjustment(state.Date, "", "review", rules.Section, detail, state.Divisor, divisor)],
            Review = new ReviewReport(review.Dates) { Composition = valued.Constituents },
            Implemented = true,
        };

        double Reset(double old) => Rules.Returns.RoundDivisor(old * after / before, state.BaseDivisor);
    }
}
