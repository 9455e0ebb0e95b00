using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for the constituents that have no close on a day, and says what that means for each.</summary>
internal sealed class PriceGapChecks(Quotes quotes)
{
    private CheckLimits Limits => quotes.Rules.Checks;

    /// <param name="positions">The constituents that may lack a close.</param>
    /// <param name="state">The index at the close before the day.</param>
    public void Run(
        IEnumerable<Position> positions,
        IndexState state,
        DateOnly day,
        WeightsAtClose weights,
        List<Finding> findings
    )
    {
        var absent = positions.Where(held => LacksClose(held.Security, state, day)).ToList();
        if (absent.Count > 0)
        {
            findings.AddRange(Explain(absent, new Gap(state.Date, day, weights)));
        }
    }

    private static DateOnly? LastClose(Security security, DateOnly day)
    {
        var row = security.Prices.RowOn(day);
        return row >= 0 ? security.Prices.Date(row) : null;
    }

    /// <summary>A share without a close is suspended, or its exchange is shut, or else its close is missing.</summary>
    private IEnumerable<Finding> Explain(List<Position> absent, Gap gap)
    {
        var suspended = absent.FindAll(held => held.Security.SuspensionOn(gap.Day) is not null);
        var shut = absent.Except(suspended).Where(held => IsShut(held.Security, gap.Day)).ToList();
        var unexplained = absent.Except(suspended).Except(shut).ToList();
        return OverdueSuspensions(suspended, gap)
            .Concat(ShutMarkets(shut, gap))
            .Concat(MissingCloses(unexplained, gap));
    }

    /// <summary>
    /// Warns once of a suspension that the rule book wants decided: on the first day after its deadline.
    /// </summary>
    private IEnumerable<Finding> OverdueSuspensions(List<Position> suspended, Gap gap)
    {
        var policy = quotes.Rules.Actions;
        foreach (var held in suspended)
        {
            if (
                policy.SuspensionDeadline is not { } period
                || held.Security.SuspensionOn(gap.Day) is not { } suspension
            )
            {
                continue;
            }

            var deadline = period.After(suspension.Date, quotes.Calendar);
            if (deadline >= gap.Eve && deadline < gap.Day)
            {
                var detail =
                    $"it is suspended since {suspension.Date.Iso()} and weighs {gap.Weights.InWords([held])}. "
                    + $"{policy.SectionOf(ActionType.Suspension)} asks for a decision within {period}.";
                yield return new Finding(
                    FindingKind.SuspensionOverdue,
                    Severity.Warning,
                    held.Security.Id,
                    gap.Day,
                    detail
                );
            }
        }
    }

    private static IEnumerable<Finding> ShutMarkets(List<Position> shut, Gap gap)
    {
        foreach (var peers in shut.GroupBy(held => held.Security.ExchangeOn(gap.Day)))
        {
            var exchange = peers.Key;
            var country = peers.First().Security.AttributeOn(SecurityRow.Country, gap.Day);
            var detail = $"{exchange} is shut by its calendar. Earlier closes stand for {gap.Weights.InWords(peers)}.";
            yield return new Finding(FindingKind.MarketShut, Severity.Note, country ?? exchange, gap.Day, detail);
        }
    }

    /// <summary>
    /// Missing closes that weigh much together make one serious finding. Lighter ones are warned of one by one, on
    /// their first day. Any close is serious each time that it has been missing for another stale period.
    /// </summary>
    private IEnumerable<Finding> MissingCloses(List<Position> unexplained, Gap gap)
    {
        var missing = OnDeliveredExchanges(unexplained, gap.Day);
        var isHeavy = missing.Count > 0 && gap.Weights.Of(missing) >= Limits.MissingWeight;
        if (isHeavy)
        {
            var ids = Words.Some(missing.Select(held => held.Security.Id));
            var detail = $"there is no close for {ids}, together {gap.Weights.InWords(missing)}. Earlier closes stand.";
            yield return new Finding(FindingKind.MissingPrice, Severity.Serious, quotes.Rules.Id, gap.Day, detail);
        }

        foreach (var held in unexplained)
        {
            var security = held.Security;
            var last = LastClose(security, gap.Day) ?? security.SpunOffBy?.Date ?? gap.Eve;
            var age = quotes.Calendar.Between(last.AddDays(1), gap.Day).Count(date => !IsShut(security, date));
            if (age > 0 && age % Limits.StaleTradingDays == 0)
            {
                var detail =
                    $"it has had no close for {Words.Count(age, "trading day")}. {WhatStands(held, last, gap)}";
                yield return new Finding(FindingKind.StalePrice, Severity.Serious, security.Id, gap.Day, detail);
            }
            else if (age == 1 && !isHeavy && missing.Contains(held))
            {
                var detail = $"it has no close. {WhatStands(held, last, gap)}";
                yield return new Finding(FindingKind.MissingPrice, Severity.Warning, security.Id, gap.Day, detail);
            }
        }
    }

    private string WhatStands(Position held, DateOnly lastClose, Gap gap) =>
        $"Its price of {quotes.Close(held.Security, gap.Eve).Plain()} from {lastClose.Iso()} "
        + $"stands for {gap.Weights.InWords([held])}.";

    /// <summary>
    /// The positions whose exchange has delivered some close of the day, in order of id. A whole exchange without
    /// closes is the gate's matter: it waits for them.
    /// </summary>
    private List<Position> OnDeliveredExchanges(List<Position> positions, DateOnly day)
    {
        var byExchange = positions.GroupBy(held => held.Security.ExchangeOn(day));
        var delivered = byExchange.Where(peers => HasDelivered(peers.Key, day)).SelectMany(peers => peers);
        return [.. delivered.OrderBy(held => held.Security.Key)];
    }

    private bool LacksClose(Security security, IndexState state, DateOnly day) =>
        LastClose(security, day) != day && !IsOnItsWayOut(security, day) && !LeavesBeforeSplitUp(security, state, day);

    /// <summary>Whether an event, an exception or its membership takes it out, and no exception keeps it in.</summary>
    private bool IsOnItsWayOut(Security security, DateOnly day)
    {
        var directions = quotes.Directions;
        if (
            directions.For(RulingKind.RemovalTerms, security, day)?.Date == day
            || FollowedMembers.IsDropped(security, day, quotes)
        )
        {
            return true;
        }

        return security.LeftBy(day) is not null
            && directions.For(RulingKind.BidTreatment, security, day)?.Treatment != BidTreatment.Stay;
    }

    private bool LeavesBeforeSplitUp(Security security, IndexState state, DateOnly day) =>
        SplitUps.NothingStays(new OpeningBook(quotes, state.Live, state.Date, day), security);

    /// <summary>
    /// Whether a calendar says that its exchange is shut. A day about which nothing is known is no holiday.
    /// </summary>
    private bool IsShut(Security security, DateOnly day) =>
        quotes.Market.Exchanges.IsOpen(security.ExchangeOn(day), day) == false;

    private bool HasDelivered(string exchange, DateOnly day) =>
        quotes.Market.Securities.Any(security =>
            LastClose(security, day) == day && security.ExchangeOn(day) == exchange
        );

    /// <summary>A day on which closes are lacking.</summary>
    /// <param name="Eve">The index's last close before it.</param>
    private sealed record Gap(DateOnly Eve, DateOnly Day, WeightsAtClose Weights);
}
