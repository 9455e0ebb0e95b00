using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for the prices and rates that an index needs on a day and does not have.</summary>
internal sealed class GapChecks(Quotes quotes)
{
    private CheckLimits Limits => quotes.Rules.Checks;

    /// <param name="outlook">If there is one, it covers the state's basket on both days.</param>
    public IEnumerable<Finding> Run(IndexState state, DateOnly day, Outlook? outlook) =>
        outlook is { MayLackClose.Count: 0 } && quotes.Market.Rates.Count == 0 ? [] : Find(state, day, outlook);

    private static DateOnly? LastClose(Security security, DateOnly day) =>
        security.Prices.RowOn(day) is var row and >= 0 ? security.Prices.Date(row) : null;

    private Finding[] Find(IndexState state, DateOnly day, Outlook? outlook)
    {
        double? total = null;
        double Weight(IEnumerable<Position> positions) =>
            positions.Sum(held => held.ValueOn(quotes, state.Date))
            / (total ??= outlook?.ValueOf(state.Live, state.Date) ?? state.Live.Value(quotes, state.Date));
        var absent = (outlook?.MayLackClose ?? (IEnumerable<Position>)state.Live.Positions)
            .Where(held => LastClose(held.Security, day) != day && NeedsClose(held.Security, day))
            .ToList();
        if (absent.Count > 0)
        {
            absent.RemoveAll(held => IsSplitUp(held, state, day));
        }

        return [.. absent.Count == 0 ? [] : Prices(state, day, absent, Weight), .. Rates(state, day, Weight)];
    }

    private IEnumerable<Finding> Prices(
        IndexState state,
        DateOnly day,
        List<Position> absent,
        Func<IEnumerable<Position>, double> weight
    )
    {
        foreach (var held in absent)
        {
            if (
                held.Security.SuspensionOn(day) is { } suspension
                && quotes.Rules.Actions.SuspensionDeadline is { } period
                && period.After(suspension.Date, quotes.Calendar) is var deadline
                && deadline >= state.Date
                && deadline < day
            )
            {
                yield return new Finding(
                    FindingKind.SuspensionOverdue,
                    Severity.Warning,
                    held.Security.Id,
                    day,
                    $"it is suspended since {suspension.Date.Iso()} and weighs {Share(weight([held]))}. {quotes.Rules.Actions.SectionOf(ActionType.Suspension)} asks for a decision within {period}."
                );
            }
        }

        absent.RemoveAll(held => held.Security.SuspensionOn(day) is not null);
        var shut = absent.FindAll(held => IsShut(held.Security, day));
        foreach (var peers in shut.GroupBy(held => held.Security.ExchangeOn(day)))
        {
            var country = peers.First().Security.AttributeOn(SecurityRow.Country, day);
            var detail = $"{peers.Key} is shut by its calendar. Earlier closes stand for {Share(weight(peers))}.";
            yield return new Finding(FindingKind.MarketShut, Severity.Note, country ?? peers.Key, day, detail);
        }

        // A whole exchange without closes is the gate's matter: it waits for them.
        var missing = absent
            .Except(shut)
            .GroupBy(held => held.Security.ExchangeOn(day))
            .Where(peers => HasDelivered(peers.Key, day))
            .SelectMany(peers => peers)
            .OrderBy(held => held.Security.Key)
            .ToList();
        var heavy = missing.Count > 0 && weight(missing) >= Limits.MissingWeight;
        if (heavy)
        {
            yield return new Finding(
                FindingKind.MissingPrice,
                Severity.Serious,
                quotes.Rules.Id,
                day,
                $"there is no close for {Words.Some(missing.Select(held => held.Security.Id))}, together {Share(weight(missing))}. Earlier closes stand."
            );
        }

        foreach (var held in absent.Except(shut))
        {
            var last = LastClose(held.Security, day) ?? held.Security.SpunOffBy?.Date ?? state.Date;
            var age = quotes.Calendar.Between(last.AddDays(1), day).Count(date => !IsShut(held.Security, date));
            if (age % Limits.StaleTradingDays == 0 && age > 0)
            {
                yield return new Finding(
                    FindingKind.StalePrice,
                    Severity.Serious,
                    held.Security.Id,
                    day,
                    $"it has had no close for {Words.Count(age, "trading day")}. {Standing()}"
                );
            }
            else if (age == 1 && !heavy && missing.Contains(held))
            {
                yield return new Finding(
                    FindingKind.MissingPrice,
                    Severity.Warning,
                    held.Security.Id,
                    day,
                    $"it has no close. {Standing()}"
                );
            }

            string Standing() =>
                $"Its price of {quotes.Close(held.Security, state.Date).Plain()} from {last.Iso()} stands for {Share(weight([held]))}.";
        }
    }

    private IEnumerable<Finding> Rates(IndexState state, DateOnly day, Func<IEnumerable<Position>, double> weight)
    {
        // No rates are fixed on Euronext's holidays, which are those of the euro's payment system.
        if (!EuronextCalendar.Instance.IsTradingDay(day))
        {
            yield break;
        }

        var own = quotes.Rules.Currency;
        foreach (var (currency, rates) in quotes.Market.Rates)
        {
            if (rates.Spot.On(day) is not { } last || last.Date == day)
            {
                continue;
            }

            var exposed = state
                .Live.Positions.Where(held =>
                    Currencies.Major(held.Security.CurrencyOn(day)) is var major
                    && major != own
                    && (major == currency || own == currency)
                )
                .ToList();
            var age = exposed.Count == 0 ? 0 : Age(last.Date, day);
            var stale = age > 0 && age % Limits.StaleTradingDays == 0;
            if (stale || age == 1)
            {
                yield return new Finding(
                    stale ? FindingKind.StaleRate : FindingKind.MissingRate,
                    stale || weight(exposed) >= Limits.MissingWeight ? Severity.Serious : Severity.Warning,
                    currency,
                    day,
                    $"there is no exchange rate{(stale ? $" for {Words.Count(age, "trading day")}" : "")}. The rate of {last.Value.Plain()} from {last.Date.Iso()} stands for {Share(weight(exposed))}."
                );
            }
        }
    }

    /// <summary>A company on its way out needs none, unless an exception keeps it in.</summary>
    private bool NeedsClose(Security security, DateOnly day) =>
        quotes.Directions.For(RulingKind.RemovalTerms, security, day)?.Date != day
        && (
            security.LeftBy(day) is null
            || quotes.Directions.For(RulingKind.BidTreatment, security, day)?.Treatment == BidTreatment.Stay
        );

    /// <summary>True if the share leaves on the eve of its split-up, and so needs no close either.</summary>
    private bool IsSplitUp(Position held, IndexState state, DateOnly day) =>
        SplitUps.NothingStays(new OpeningBook(quotes, state.Live, state.Date, day), held.Security);

    /// <summary>The index's trading days since a rate, without those on which none is fixed.</summary>
    private int Age(DateOnly last, DateOnly day) =>
        quotes.Calendar.Between(last.AddDays(1), day).Count(EuronextCalendar.Instance.IsTradingDay);

    private string Share(double weight) => $"{weight.Percent()} of {quotes.Rules.Id}";

    /// <summary>Only a calendar says so. A day about which nothing is known is never taken for a holiday.</summary>
    private bool IsShut(Security security, DateOnly day) =>
        quotes.Market.Exchanges.IsOpen(security.ExchangeOn(day), day) == false;

    private bool HasDelivered(string exchange, DateOnly day) =>
        quotes.Market.Securities.Any(security =>
            LastClose(security, day) == day && security.ExchangeOn(day) == exchange
        );
}
