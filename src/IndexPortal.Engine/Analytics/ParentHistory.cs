using System.Collections.Immutable;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>Why a parent's calculation goes no further.</summary>
/// <param name="IsAtReview">True if it stops at its launch or a review, whose message may cite research values.</param>
public sealed record ParentStop(DateOnly Date, bool IsAtReview, string Cause);

/// <summary>
/// A parent that is ours, calculated from its start through some day. It keeps a state every few months, so it can be
/// extended, taken back to before a change of data, or walked through any period, without starting again. It never
/// changes, so any thread may read it.
/// </summary>
/// <param name="Rules">What <see cref="ParentRules.BookFor"/> gives.</param>
/// <param name="Start">The index's first day.</param>
/// <param name="Directions">The index's moved and cancelled reviews, which the parent follows.</param>
public sealed record ParentHistory(RuleBook Rules, DateOnly Start, Directions Directions, MarketData Market)
{
    private const int DaysBetweenKeptStates = 91;

    /// <summary>Why the history ends early. Null if it does not.</summary>
    public ParentStop? Stop { get; private init; }

    /// <summary>The last day closed. Null before the launch.</summary>
    public DateOnly? ClosedThrough => Head?.Date;

    /// <summary>The days on which it rests on old closes, in date order.</summary>
    public ImmutableList<StaleDay> StaleDays { get; private init; } = [];

    private IndexState? Head { get; init; }

    private ImmutableArray<KeptState> Kept { get; init; } = [];

    private ImmutableList<Level> Levels { get; init; } = [];

    private BasketLog Baskets { get; init; } = BasketLog.Empty;

    /// <summary>The one-way turnover of each review, on its effective date.</summary>
    private ImmutableList<Dated<double>> Turnovers { get; init; } = [];

    /// <summary>The history extended through a day, or as far as the data allows.</summary>
    /// <param name="heldFrom">
    /// The effective date of a review that the index has not put into effect. The parent's waits for it.
    /// </param>
    public ParentHistory Through(DateOnly last, DateOnly? heldFrom = null, CancellationToken stopping = default)
    {
        var history = this;
        var calculator = NewCalculator();
        var work = new Work(WorkKind.Implement, Start);
        try
        {
            history = Head is null && Stop is null ? Launched(calculator) : this;
            while (history is { Stop: null, Head: { } state })
            {
                stopping.ThrowIfCancellationRequested();
                work = calculator.NextWork(state);
                if (work.Date > last || (work.Kind == WorkKind.Implement && work.Date >= heldFrom))
                {
                    break;
                }

                history = history.With(calculator.Advance(state, work), state, calculator);
            }

            return history;
        }
        catch (RefusalException refusal)
        {
            return history with { Stop = new ParentStop(work.Date, work.Kind != WorkKind.Close, refusal.Message) };
        }
    }

    /// <summary>As much of the history as stands on a later market.</summary>
    /// <param name="changesFrom">The first day on which that market differs. Null if it does not.</param>
    public ParentHistory On(MarketData market, DateOnly? changesFrom)
    {
        var firstChange = changesFrom ?? DateOnly.MaxValue;
        ImmutableArray<KeptState> standing = [.. Kept.TakeWhile(kept => kept.DependsOnDataThrough < firstChange)];
        var fresh = new ParentHistory(Rules, Start, Directions, market);
        if (standing is not [.., var last])
        {
            return fresh;
        }

        try
        {
            return fresh with
            {
                Head = last.On(market),
                Kept = standing,
                Baskets = Baskets.AtCloseOf(last.Date),
                Levels = Levels.RemoveAll(level => level.Date > last.Date),
                StaleDays = StaleDays.RemoveAll(stale => stale.Date > last.Date),
                Turnovers = Turnovers.RemoveAll(turnover => turnover.Date >= last.Date),
            };
        }
        catch (RefusalException)
        {
            // A security that the state holds has been withdrawn.
            return fresh;
        }
    }

    /// <summary>One series' levels, with two decimals as an index's are published. Null if it has none.</summary>
    public Track? TrackOf(string code)
    {
        List<Dated<double>> points =
        [
            .. Levels
                .Where(level => level.Series == code)
                .Select(level => new Dated<double>(level.Date, level.Published)),
        ];
        return points.Count == 0 ? null : new Track(points);
    }

    /// <summary>The one-way turnover of the reviews after one day and through another.</summary>
    public double Turnover(DateOnly after, DateOnly through) =>
        Turnovers.Where(review => review.Date > after && review.Date <= through).Sum(review => review.Value);

    /// <summary>
    /// The constituents at the last close on or before the date, after any review that took effect on it. Null outside
    /// the days that have been calculated.
    /// </summary>
    public IReadOnlyList<Constituent>? ConstituentsOn(DateOnly date)
    {
        var calculator = NewCalculator();
        if (Head is null || date < Start || date >= calculator.Calendar.Next(Head.Date))
        {
            return null;
        }

        var day = calculator.Calendar.OnOrBefore(date);
        return Baskets.On(day, Market).Constituents(calculator.Quotes, day);
    }

    /// <summary>The closes after one day and through another, as far as they have been calculated.</summary>
    public IEnumerable<ClosedDay> Walk(DateOnly after, DateOnly through)
    {
        if (Head is null)
        {
            yield break;
        }

        var calculator = NewCalculator();
        var last = calculator.Calendar.OnOrBefore(through < Head.Date ? through : Head.Date);
        var state = StateNear(after);
        while (state.Date < last)
        {
            var step = calculator.Advance(state);
            if (step.State.Date > state.Date && step.State.Date > after)
            {
                yield return new ClosedDay(calculator, state, step);
            }

            state = step.State;
        }
    }

    private IndexCalculator NewCalculator() => new(Rules, Market, Directions);

    /// <summary>The last kept state on or before the date or, if the date is earlier, the launch.</summary>
    private IndexState StateNear(DateOnly date) =>
        (Kept.LastOrDefault(kept => kept.Date <= date) ?? Kept[0]).On(Market);

    private ParentHistory Launched(IndexCalculator calculator)
    {
        var launch = calculator.Launch(new Launch(Start));
        return this with
        {
            Head = launch.State,
            Kept = [new KeptState(launch.State)],
            Levels = [.. launch.Levels],
            StaleDays = StaleDay.Of(calculator.Quotes, launch.State, launch.State) is { } stale ? [stale] : [],
            Baskets = BasketLog.Empty.WithWhole(Start, launch.State.Live),
        };
    }

    private ParentHistory With(Step step, IndexState before, IndexCalculator calculator)
    {
        var state = step.State;
        if (step.Implemented)
        {
            var turnover = new Dated<double>(state.Date, calculator.OneWayTurnover(before, state));
            var reviewed = Baskets.WithWhole(state.Date, state.Live);
            return this with { Head = state, Baskets = reviewed, Turnovers = Turnovers.Add(turnover) };
        }

        var baskets = Baskets.WithChange(state.Date, before.Live, state.Live);
        var next = this with { Head = state, Baskets = baskets, Levels = Levels.AddRange(step.Levels) };
        if (state.Date > before.Date && StaleDay.Of(calculator.Quotes, before, state) is { } stale)
        {
            next = next with { StaleDays = StaleDays.Add(stale) };
        }

        var isDueToBeKept = state.Date >= Kept[^1].Date.AddDays(DaysBetweenKeptStates);
        return isDueToBeKept ? next with { Kept = Kept.Add(new KeptState(state)) } : next;
    }
}
