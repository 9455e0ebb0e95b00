using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Forecasts;

/// <summary>
/// What the known events will do to an index. The calculator closes the days ahead on the last prices,
/// so each event gets the day and the treatment that the real close would give it.
/// </summary>
public sealed class EventForecast
{
    private readonly IndexCalculator calculator;
    private readonly EventChanges reader;
    private readonly DateOnly through;
    private readonly List<EventChange> changes = [];

    /// <summary>The securities that had to be set aside, each with the last day that was calculated with it.</summary>
    private readonly Dictionary<string, DateOnly> setAside = [];

    /// <param name="announced">The reviews whose composition is public. They take effect; no other is run.</param>
    public EventForecast(
        IndexCalculator calculator,
        IndexState state,
        IReadOnlyList<ReviewDates> announced,
        DateOnly through
    )
    {
        this.calculator = calculator;
        this.through = through;
        reader = new EventChanges(calculator);
        try
        {
            while (calculator.Calendar.Next(state.Date) <= through)
            {
                state = WithReviewsInEffect(state, announced);
                state = CloseNextDay(state, announced);
            }
        }
        catch (RefusalException)
        {
            // Nothing can be calculated from here on. The events are still known.
            SetAside(HeldIn(OnlyAnnounced(state, announced)), state.Date);
        }
    }

    /// <summary>In order of day.</summary>
    public IReadOnlyList<EventChange> Changes => [.. changes.OrderBy(change => change.Day)];

    /// <summary>Whether that day was calculated with the security, if the index holds it by then.</summary>
    public bool Covers(string id, DateOnly day) =>
        day <= through && (!setAside.TryGetValue(id, out var lastDay) || day <= lastDay);

    /// <summary>The securities of the live composition and of each pending one.</summary>
    internal static List<Security> HeldIn(IndexState state) =>
        [
            .. state
                .Reviews.SelectMany(review => review.Pending?.Positions ?? [])
                .Concat(state.Live.Positions)
                .Select(position => position.Security)
                .Distinct(),
        ];

    private static IndexState OnlyAnnounced(IndexState state, IReadOnlyList<ReviewDates> announced)
    {
        var reviews = state.Reviews.Where(open =>
            open.Pending is not null && announced.Any(review => review.Key == open.Dates.Key)
        );
        return EventChanges.WithoutSeries(state) with { Reviews = [.. reviews] };
    }

    private static IndexState Without(IndexState state, IReadOnlyCollection<Security> securities)
    {
        var reviews = state.Reviews.Select(open => open with { Pending = Less(open.Pending ?? Basket.Empty) });
        var aside = securities.Concat(state.SetAside ?? Enumerable.Empty<Security>()).ToHashSet();
        return state with { Live = Less(state.Live), Reviews = [.. reviews], SetAside = aside };

        Basket Less(Basket basket) =>
            basket with
            {
                Positions = [.. basket.Positions.Where(held => !securities.Contains(held.Security))],
            };
    }

    private IndexState WithReviewsInEffect(IndexState state, IReadOnlyList<ReviewDates> announced)
    {
        state = OnlyAnnounced(state, announced);
        foreach (var review in state.Reviews.Where(open => open.Dates.Effective <= state.Date).ToList())
        {
            state = calculator.Do(state, WorkKind.Implement, review.Dates).State;
        }

        return state;
    }

    private IndexState CloseNextDay(IndexState state, IReadOnlyList<ReviewDates> announced)
    {
        if (TryClose(state) is not { } close)
        {
            var obstacles = Obstacles(state);
            changes.AddRange(NewMembers(state).Intersect(obstacles).Select(joiner => Joining(joiner, state)));
            SetAside(obstacles, state.Date);
            state = Without(state, obstacles);
            close = calculator.Do(state, WorkKind.Close);
        }

        // A divisor that is worked out without some of the constituents would be wrong.
        var found = reader.Of(state, close, announced);
        changes.AddRange(
            setAside.Count == 0
                ? found
                : found.Select(change => change with { DivisorBefore = null, DivisorAfter = null })
        );
        return close.State;
    }

    /// <summary>
    /// The securities whose events keep the next day from being closed, such as an unpriced spin-off, and the
    /// joiners that have no close or share count yet.
    /// </summary>
    private List<Security> Obstacles(IndexState state)
    {
        var day = calculator.Calendar.Next(state.Date);
        var obstacles = HeldIn(state).FindAll(HasEventDue).Union(NewMembers(state)).ToList();
        foreach (var security in obstacles.ToList())
        {
            var others = obstacles.FindAll(other => other != security);
            if (TryClose(Without(state, others)) is not null)
            {
                obstacles = others;
            }
        }

        return obstacles;

        bool HasEventDue(Security security) =>
            !security.Actions.Between(state.Date, day).IsEmpty || security.LeftBy(day) is not null;
    }

    /// <summary>The members that join at the next open with their listed shares, unless they are set aside.</summary>
    private List<Security> NewMembers(IndexState state)
    {
        if (calculator.Rules.Actions.FollowedShares is null)
        {
            return [];
        }

        var joiners = JoinerCloses.NewMembers(
            calculator.Quotes,
            state.Live,
            state.Date,
            calculator.Calendar.Next(state.Date)
        );
        return joiners.FindAll(joiner => !setAside.ContainsKey(joiner.Id));
    }

    /// <summary>The change for a member that is known to join, although not yet with what.</summary>
    private EventChange Joining(Security joiner, IndexState state)
    {
        var cause = new ChangeCause(FollowedMembers.Joins, calculator.Rules.Actions.Section, []);
        return new EventChange(calculator.Calendar.Next(state.Date), joiner, [cause]) { IsWorkedOut = false };
    }

    private Step? TryClose(IndexState state)
    {
        try
        {
            return calculator.Do(state, WorkKind.Close);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private void SetAside(List<Security> securities, DateOnly lastDay)
    {
        foreach (var security in securities)
        {
            if (setAside.TryAdd(security.Id, lastDay))
            {
                changes.AddRange(reader.NotWorkedOut(security, lastDay, through));
            }
        }
    }
}
