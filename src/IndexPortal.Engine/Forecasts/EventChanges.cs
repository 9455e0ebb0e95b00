using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Forecasts;

/// <summary>
/// Reads the changes out of a close that the calculator has made, by comparing the positions before and after.
/// It knows no rule of any index, so it cannot disagree with the calculation.
/// </summary>
public sealed class EventChanges(IndexCalculator calculator)
{
    /// <summary>An event that applies on another day than its date does so within so many days of it.</summary>
    private const int MostDaysApart = 100;

    /// <summary>The changes to the live composition, and to those that only a pending composition holds.</summary>
    /// <param name="announced">The reviews whose composition is public. Any other is passed over.</param>
    public IReadOnlyList<EventChange> Of(IndexState before, Step close, IEnumerable<ReviewDates> announced)
    {
        var pending = announced.SelectMany(review => InPending(before, close.State, review));
        return [.. Between(before, close, close.State.Live).Concat(pending).DistinctBy(change => change.Security)];
    }

    internal static Basket? PendingOf(IndexState state, ReviewDates review) =>
        state.Reviews.FirstOrDefault(open => open.Dates.Key == review.Key)?.Pending;

    /// <summary>
    /// The state without its series. A close then needs no tax rate or forward rate, which have no bearing on
    /// positions.
    /// </summary>
    internal static IndexState WithoutSeries(IndexState state) =>
        state with
        {
            Series = new Dictionary<string, SeriesState>(),
        };

    /// <summary>
    /// The changes to a review's pending composition. The calculator keeps no journal of one, so it is closed as if it
    /// were live.
    /// </summary>
    internal IReadOnlyList<EventChange> InPending(IndexState before, IndexState after, ReviewDates review)
    {
        if (PendingOf(before, review) is not { } was || PendingOf(after, review) is not { } now)
        {
            return [];
        }

        List<EventChange> changes;
        try
        {
            var asIfLive = WithoutSeries(before) with { Live = was, Reviews = [] };
            changes = Between(asIfLive, calculator.Do(asIfLive, WorkKind.Close), now);
        }
        catch (RefusalException)
        {
            changes = [.. was.Positions.SelectMany(held => NotWorkedOut(held.Security, before.Date, after.Date))];
        }

        return changes.ConvertAll(change =>
            change with
            {
                IsPending = true,
                DivisorBefore = null,
                DivisorAfter = null,
            }
        );
    }

    /// <summary>
    /// A security's events that fall due after the first day, through the second, without a treatment.
    /// </summary>
    internal IEnumerable<EventChange> NotWorkedOut(Security security, DateOnly after, DateOnly through)
    {
        var policy = calculator.Rules.Actions;
        return security
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type is not (ActionType.Dividend or ActionType.Resumption or ActionType.Relisting))
            .GroupBy(DueOn)
            .Where(day => day.Key > after && day.Key <= through)
            .Select(day => new EventChange(day.Key, security, [.. day.Select(CauseOf)]) { IsWorkedOut = false });

        ChangeCause CauseOf(CorporateAction action) => new(action.Type.Name(), policy.SectionOf(action.Type), [action]);

        DateOnly DueOn(CorporateAction action) =>
            action.Type == ActionType.Bid
                ? policy.Bids.LatestOutFrom(action, calculator.Quotes)
                : calculator.Calendar.OnOrAfter(action.Date);
    }

    private List<EventChange> Between(IndexState before, Step close, Basket after)
    {
        var rows = close.Adjustments.Where(row => row.Type != ActionType.Dividend.Name()).ToLookup(row => row.Id);
        if (rows.Count == 0)
        {
            return [];
        }

        var lines = calculator.Explain(before, close).Lines.ToLookup(line => line.Id);
        var lastClose = calculator.Constituents(before).ToDictionary(held => held.Id);
        var open = new Open(rows, lines, lastClose, after);
        var changes = new List<EventChange>();
        foreach (var security in rows.Select(own => calculator.Market.Find(own.Key)).OfType<Security>())
        {
            var causes = rows[security.Id].DistinctBy(row => row.Type).Select(row => Cause(security, row, before.Date));
            var change = new EventChange(close.State.Date, security, [.. causes])
            {
                Before = lastClose.GetValueOrDefault(security.Id),
                After = open.HoldingOf(security),
                Exit = after.Contains(security) ? null : lines[security.Id].LastOrDefault(),
                DivisorBefore = before.Divisor,
                DivisorAfter = close.State.Divisor,
            };
            var received = OthersInvolved(change, before.Live, after).Select(open.Received).OfType<SharesReceived>();
            changes.Add(change with { Received = [.. received], IsRoutine = IsRoutine(change) });
        }

        return changes;
    }

    private bool IsRoutine(EventChange change)
    {
        if (
            calculator.Rules.Actions.FollowedShares is not { } rule
            || change is not { Causes: [{ Type: FollowedShares.TypeName }], Before: { } was, After: { } now }
        )
        {
            return false;
        }

        var floatShares = was.Shares * was.FreeFloat;
        return Decimals.Below(Math.Abs((now.Shares * now.FreeFloat) - floatShares), rule.AnnounceFrom * floatShares);
    }

    /// <summary>
    /// The buyers, spun-off companies and rights whose shares a change may have brought into the index.
    /// </summary>
    private static IEnumerable<Security> OthersInvolved(EventChange change, Basket before, Basket after)
    {
        var named = change.Actions.Select(action => action.Other).OfType<Security>();

        // A detached right is handed out by an exception, so no event names it.
        var newSpinOffs = after.SpinOffs.Except(before.SpinOffs);
        var handedOut = newSpinOffs
            .Where(spinOff => spinOff.Parent == change.Security)
            .Select(spinOff => spinOff.Child);
        return named.Union(handedOut);
    }

    /// <summary>
    /// An adjustment's events are those of its type that are dated since the previous close.
    /// One that applies on another day than its date, such as a bid, is the nearest of its type.
    /// </summary>
    private static ChangeCause Cause(Security security, Adjustment row, DateOnly previous)
    {
        var ofType = security
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type.Name() == row.Type)
            .ToList();
        var actions = ofType.FindAll(action => action.Date > previous && action.Date <= row.Date);
        if (actions.Count == 0)
        {
            actions = [.. ofType.Where(action => DaysApart(action) <= MostDaysApart).OrderBy(DaysApart).Take(1)];
        }

        return new ChangeCause(row.Type, row.Rule, actions);

        int DaysApart(CorporateAction action) => Math.Abs(action.Date.DayNumber - row.Date.DayNumber);
    }

    /// <summary>What one open has done to an index. Its adjustments, lines and last holdings are keyed by id.</summary>
    /// <param name="lines">Each holding's part in the day's level, from the calculator's explanation.</param>
    /// <param name="after">The composition after the open.</param>
    private sealed class Open(
        ILookup<string, Adjustment> adjustments,
        ILookup<string, Contribution> lines,
        Dictionary<string, Constituent> lastClose,
        Basket after
    )
    {
        /// <summary>A security as the index holds it after the open. Null if it does not.</summary>
        public Constituent? HoldingOf(Security security)
        {
            if (after.Find(security) is not { } held || lines[security.Id].FirstOrDefault() is not { } line)
            {
                return null;
            }

            return new Constituent(
                security.Id,
                held.Shares,
                held.FreeFloat,
                held.Capping,
                line.Open,
                line.Currency,
                line.OpenRate,
                line.Weight
            );
        }

        /// <summary>The shares of another company that the index has received. Null if it has got none.</summary>
        public SharesReceived? Received(Security other)
        {
            if (HoldingOf(other) is not { } now)
            {
                return null;
            }

            if (!lastClose.TryGetValue(other.Id, out var was))
            {
                return new SharesReceived(other, now, IsNew: true);
            }

            // A company with an event of its own may only have split, which leaves its value as it was.
            var hasGrown = adjustments.Contains(other.Id)
                ? Decimals.Above(now.Shares * now.Close, was.Shares * was.Close)
                : Decimals.Above(now.Shares, was.Shares);
            return hasGrown ? new SharesReceived(other, now, IsNew: false) : null;
        }
    }
}
