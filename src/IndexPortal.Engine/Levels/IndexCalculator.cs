using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Calculates an index. From a state and a market it gives the next state, with the levels, adjustments and decisions
/// that led there. It has no clock, file or database, so a command, a job and a replay that call it cannot disagree.
/// Use an instance from one thread at a time.
/// </summary>
/// <remarks>
/// This class says what is due and hands it on: a launch to <see cref="IndexLauncher"/>, a close to
/// <see cref="DayCloser"/>, and the stages of a review to <see cref="ReviewStages"/>.
/// </remarks>
public sealed class IndexCalculator
{
    private readonly Reviewer reviewer;
    private readonly ReviewTimetable timetable;
    private readonly IndexLauncher launcher;
    private readonly DayCloser closer;
    private readonly ReviewStages stages;

    public IndexCalculator(RuleBook rules, MarketData market, Directions? directions = null)
    {
        Quotes = new Quotes(market, rules, directions);
        reviewer = new Reviewer(Quotes);
        timetable = new ReviewTimetable(Quotes);
        Lookahead = new Lookahead(Quotes, timetable);
        launcher = new IndexLauncher(Quotes, reviewer, timetable);
        closer = new DayCloser(Quotes);
        stages = new ReviewStages(Quotes, reviewer, Lookahead);
    }

    public RuleBook Rules => Quotes.Rules;

    public MarketData Market => Quotes.Market;

    public TradingCalendar Calendar => Quotes.Calendar;

    internal Quotes Quotes { get; }

    internal Lookahead Lookahead { get; }

    /// <summary>
    /// Starts the index with a full review whose three dates are the start date, or with a given composition.
    /// </summary>
    public Step Launch(Launch launch) => launcher.Launch(launch);

    /// <summary>What the index has to do next: a stage of a review that is due, or else the next close.</summary>
    public Work NextWork(IndexState state)
    {
        for (var index = 0; index < state.Reviews.Count; index++)
        {
            var review = state.Reviews[index];
            var (kind, due) = NextStage(review);
            if (due <= state.Date)
            {
                return new Work(kind, state.Date, review.Dates);
            }
        }

        return new Work(WorkKind.Close, Calendar.Next(state.Date));
    }

    /// <summary>Does the <see cref="NextWork"/>.</summary>
    /// <exception cref="RefusalException">
    /// If the data or the rules do not allow it. The state given stays good.
    /// </exception>
    public Step Advance(IndexState state) => Advance(state, NextWork(state));

    /// <summary>
    /// Does one piece of work, whether it is due or not. So days can be closed while a review is blocked, and a
    /// selection can be done again, on other dates too. A selection always looks at its cut-off, and a pricing catches
    /// up on the events since its date.
    /// </summary>
    /// <param name="dates">The review that the work is for, if it is for one.</param>
    public Step Do(IndexState state, WorkKind kind, ReviewDates? dates = null)
    {
        var open = dates is null ? null : state.OpenReviewOf(dates);
        return kind switch
        {
            WorkKind.Close => Close(state, Calendar.Next(state.Date)),
            WorkKind.Select when dates is not null => stages.Select(state, dates),
            WorkKind.Price when open?.Selection is { } selection => stages.Price(state, open, selection),
            WorkKind.Implement when open?.Pending is { } pending => stages.Implement(state, open.Dates, pending),
            WorkKind.Cancel when dates is not null => ReviewStages.Cancel(state, dates),
            WorkKind.Rebase => launcher.Rebase(state),
            _ => throw new InvalidOperationException($"The review {dates?.Key} is not ready for {kind}."),
        };
    }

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

    /// <summary>
    /// The weighting that a selection would get. Before its pricing date, the state's closes are used.
    /// </summary>
    public ReviewReport Preview(IndexState state, ReviewDates dates) => stages.Preview(state, dates);

    /// <summary>True if an exception cancels the review.</summary>
    public bool IsCancelled(ReviewDates dates)
    {
        var rulings = Quotes.Directions.Rulings;
        return rulings.Count > 0
            && rulings.Any(ruling => ruling.Kind == RulingKind.CancelReview && ruling.Review == dates.Key);
    }

    /// <summary>The arithmetic of a close, security by security and series by series.</summary>
    /// <param name="before">The state that the close started from; null for the launch.</param>
    public DayExplanation Explain(IndexState? before, Step close) => new DayExplainer(before, close, Quotes).Explain();

    /// <summary>The index at the state's close.</summary>
    /// <param name="before">The state that the close started from; null for the launch.</param>
    public IndexPosition AtClose(IndexState? before, IndexState state) =>
        IndexPosition.AtClose(before, state, closer, Quotes);

    /// <summary>The index at the open after the state's close, with that morning's events applied.</summary>
    public IndexPosition AtNextOpen(IndexState state) => IndexPosition.AtNextOpen(state, closer, Quotes);

    /// <summary>The live composition at the state's close.</summary>
    public IReadOnlyList<Constituent> Constituents(IndexState state) => state.Live.Constituents(Quotes, state.Date);

    /// <summary>A review's pending composition at the state's close. It is empty until the review is priced.</summary>
    public IReadOnlyList<Constituent> ProForma(IndexState state, ReviewDates dates)
    {
        var review = state.Reviews.FirstOrDefault(open => open.Dates.Key == dates.Key);
        return review?.Pending?.Constituents(Quotes, state.Date) ?? [];
    }

    /// <summary>The constituents that are suspended on the trading day after the state's.</summary>
    public IEnumerable<Suspension> Suspensions(IndexState state)
    {
        var policy = Rules.Actions;
        foreach (var held in state.Live.Positions)
        {
            if (held.Security.SuspensionOn(Calendar.Next(state.Date)) is { } suspension)
            {
                var deadline = policy.SuspensionDeadline?.After(suspension.Date, Calendar);
                var section = policy.SectionOf(ActionType.Suspension);
                yield return new Suspension(held.Security.Id, suspension.Date, deadline, section);
            }
        }
    }

    /// <summary>
    /// The part of the index that changes hands from the live composition of one state to that of another.
    /// </summary>
    internal double OneWayTurnover(IndexState before, IndexState after) =>
        new Valuation(before.Live, Quotes, before.Date).OneWayTurnoverTo(reviewer.Valued(after.Live, after.Date));

    /// <param name="work">The state's <see cref="NextWork"/>.</param>
    internal Step Advance(IndexState state, Work work) =>
        work.Kind == WorkKind.Close ? Close(state, work.Date) : Do(state, work.Kind, work.Review);

    /// <summary>What a review under way has to do next, and the day after whose close that is due.</summary>
    private (WorkKind Kind, DateOnly Due) NextStage(OpenReview review)
    {
        var dates = review.Dates;
        if (IsCancelled(dates))
        {
            return (WorkKind.Cancel, dates.CutOff);
        }

        if (review.Pending is not null)
        {
            return (WorkKind.Implement, dates.Effective);
        }

        return review.Selection is not null ? (WorkKind.Price, dates.Pricing) : (WorkKind.Select, dates.CutOff);
    }

    /// <summary>Closes a day, and opens each review whose cut-off that reaches.</summary>
    private Step Close(IndexState state, DateOnly day)
    {
        Calendar.RequireKnown(day);
        var step = closer.Close(state, day, Lookahead.For(state, day));
        Lookahead.Closed(state.Date, day);
        foreach (var dates in timetable.Around(day))
        {
            if (dates.CutOff > state.Date && dates.CutOff <= day)
            {
                var opened = new OpenReview(dates, step.State.Live);
                step = step with { State = step.State.WithReview(opened) };
            }
        }

        return step;
    }
}
