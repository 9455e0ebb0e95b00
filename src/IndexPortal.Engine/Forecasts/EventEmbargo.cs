using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Forecasts;

/// <summary>Tells the events that may be spoken of on a day from those that are delivered but not public yet.</summary>
/// <param name="isInDoubt">Whether an event waits for someone to decide that its data is right.</param>
public sealed class EventEmbargo(RuleBook rules, DateOnly today, Func<CorporateAction, bool> isInDoubt)
{
    /// <summary>
    /// The data was delivered long after the day. An event was then known on that day only if it was announced
    /// or had happened, and nobody knew beforehand when a bid would become unconditional.
    /// </summary>
    public bool IsBackTest { get; init; }

    public bool Withholds(CorporateAction action)
    {
        if (action.Terms.Announced > today || isInDoubt(action))
        {
            return true;
        }

        return IsBackTest && action.Date > today && (action.Terms.Announced is null || action.Type == ActionType.Bid);
    }

    public bool Withholds(EventChange change) =>
        change.Actions.Any(Withholds)
        || (change.Leaves && !change.Actions.Any() && IsRatedOutLater(change))
        || (IsBackTest && FollowsLaterCount(change));

    /// <summary>
    /// A delivery that would take the withheld events and ratings out of the market, as far as they bear on the index.
    /// It is for a forecast, and never stored. Null if there are none.
    /// </summary>
    public MarketTables? Retraction(IndexState state)
    {
        var held = EventForecast.HeldIn(state);
        var buyersAndChildren = held.SelectMany(security => security.Actions.Entries)
            .Select(entry => entry.Value.Other)
            .OfType<Security>();
        var tables = new MarketTables();
        foreach (var security in held.Union(buyersAndChildren))
        {
            tables.Actions.AddRange(RetractActions(security, state.Date));
            tables.Research.AddRange(RetractRatings(security));
        }

        return tables.Actions.Count + tables.Research.Count == 0 ? null : tables;
    }

    /// <summary>
    /// The rows that take a security's withheld events out. A delivery replaces a day's events of one type, so those
    /// that stay are sent again.
    /// </summary>
    private IEnumerable<ActionRow> RetractActions(Security security, DateOnly closed)
    {
        var groups = security
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Date > closed || action.Type == ActionType.Bid)
            .GroupBy(action => (action.Date, action.Type))
            .Where(group => group.Any(Withholds));
        foreach (var group in groups)
        {
            var staying = group.Where(action => !Withholds(action)).Select(action => action.Terms).ToList();
            var cancellations = group.Select(action => action.Terms with { Cancelled = true });
            foreach (var row in staying.Count > 0 ? staying : cancellations)
            {
                yield return row;
            }
        }
    }

    /// <summary>
    /// The rows that take a security's coming ratings out. A rating is public from its own date, so until then today's
    /// stands.
    /// </summary>
    private IEnumerable<ResearchRow> RetractRatings(Security security)
    {
        if (rules.Actions.RatingExit is not { } exit || !security.Research.TryGetValue(exit.Field, out var ratings))
        {
            return [];
        }

        var current = security.ResearchOn(exit.Field, today);
        var values = new Dictionary<string, Value> { [exit.Field] = current };
        return ratings
            .Entries.Where(rating => rating.Date > today && exit.Matches(rating.Value) != exit.Matches(current))
            .Select(rating => new ResearchRow(rating.Date, security.Id, values, new Origin("the embargo", 0)));
    }

    /// <summary>Nobody knew a share count before its date.</summary>
    private bool FollowsLaterCount(EventChange change) =>
        rules.Actions.FollowedShares is not null
        && change.Causes.Any(cause => cause.Type == FollowedShares.TypeName)
        && change.Security.Shares.On(FollowedShares.CountedBy(change.Day))?.Date > today;

    private bool IsRatedOutLater(EventChange change) =>
        rules.Actions.RatingExit is { } exit
        && exit.Matches(change.Security.ResearchOn(exit.Field, change.Day))
        && !exit.Matches(change.Security.ResearchOn(exit.Field, today));
}
