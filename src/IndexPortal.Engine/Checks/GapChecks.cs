using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for the prices and rates that an index needs on a day and does not have.</summary>
internal sealed class GapChecks(Quotes quotes)
{
    /// <summary>With fewer securities than this in a country, a day without closes says nothing about its exchange.</summary>
    private const int LeastForHoliday = 3;

    private readonly Lazy<ILookup<string?, Security>> byCountry = new(() => quotes.Market.Securities.ToLookup(security => Country(security, DateOnly.MaxValue)));

    private CheckLimits Limits => quotes.Rules.Checks;

    /// <param name="outlook">If there is one, it covers the state's basket on both days.</param>
    public IEnumerable<Finding> Run(IndexState state, DateOnly day, Outlook? outlook) =>
        outlook is { MayLackClose.Count: 0 } && quotes.Market.Rates.Count == 0 ? [] : Find(state, day, outlook);

    private static string? Country(Security security, DateOnly day) => security.AttributeOn(SecurityRow.Country, day);

    private static DateOnly? LastClose(Security security, DateOnly day) => security.Prices.RowOn(day) is var row and >= 0 ? security.Prices.Date(row) : null;

    private Finding[] Find(IndexState state, DateOnly day, Outlook? outlook)
    {
        double? total = null;
        double Weight(IEnumerable<Position> positions) =>
            positions.Sum(held => held.ValueOn(quotes, state.Date)) / (total ??= outlook?.ValueOf(state.Live, state.Date) ?? state.Live.Value(quotes, state.Date));
        var absent = (outlook?.MayLackClose ?? (IEnumerable<Position>)state.Live.Positions).Where(held => LastClose(held.Security, day) != day && NeedsClose(held.Security, day)).ToList();
        return [.. absent.Count == 0 ? [] : Prices(state, day, absent, Weight), .. Rates(state, day, Weight)];
    }

    private IEnumerable<Finding> Prices(IndexState state, DateOnly day, List<Position> absent, Func<IEnumerable<Position>, double> weight)
    {
        foreach (var held in absent)
        {
            if (held.Security.SuspensionOn(day) is { } suspension && quotes.Rules.Actions.SuspensionDeadline is { } period
                && period.After(suspension.Date, quotes.Calendar) is var deadline && deadline >= state.Date && deadline < day)
            {
                yield return new Finding(
                    FindingKind.SuspensionOverdue, Severity.Warning, held.Security.Id, day,
                    $"it is suspended since {suspension.Date.Iso()} and weighs {Share(weight([held]))}. {quotes.Rules.Actions.SectionOf(ActionType.Suspension)} asks for a decision within {period}.");
            }
        }

        absent.RemoveAll(held => held.Security.SuspensionOn(day) is not null);
        var shut = absent.Count == state.Live.Positions.Length ? [] : absent.GroupBy(held => Country(held.Security, day)).Where(peers => IsShut(peers.Key, day)).ToList();
        foreach (var peers in shut)
        {
            yield return new Finding(
                FindingKind.MarketShut, Severity.Note, peers.Key ?? "", day, $"no security of this country has a close, as on a holiday. Earlier closes stand for {Share(weight(peers))}.");
        }

        var missing = absent.Except(shut.SelectMany(peers => peers)).ToList();
        var heavy = missing.Count > 0 && weight(missing) >= Limits.MissingWeight;
        if (heavy)
        {
            yield return new Finding(
                FindingKind.MissingPrice, Severity.Serious, quotes.Rules.Id, day,
                $"there is no close for {Words.Some(missing.Select(held => held.Security.Id))}, together {Share(weight(missing))}. Earlier closes stand.");
        }

        foreach (var held in absent)
        {
            var last = LastClose(held.Security, day) ?? held.Security.SpunOffBy?.Date ?? state.Date;
            var age = Age(last, day);
            if (age % Limits.StaleTradingDays == 0 && age > 0)
            {
                yield return new Finding(FindingKind.StalePrice, Severity.Serious, held.Security.Id, day, $"it has had no close for {Words.Count(age, "trading day")}. {Standing()}");
            }
            else if (age == 1 && !heavy && missing.Contains(held))
            {
                yield return new Finding(FindingKind.MissingPrice, Severity.Warning, held.Security.Id, day, $"it has no close. {Standing()}");
            }

            string Standing() => $"Its price of {quotes.Close(held.Security, state.Date).Plain()} from {last.Iso()} stands for {Share(weight([held]))}.";
        }
    }

    private IEnumerable<Finding> Rates(IndexState state, DateOnly day, Func<IEnumerable<Position>, double> weight)
    {
        var own = quotes.Rules.Currency;
        foreach (var (currency, rates) in quotes.Market.Rates)
        {
            if (rates.Spot.On(day) is not { } last || last.Date == day)
            {
                continue;
            }

            var exposed = state.Live.Positions.Where(held => Currencies.Major(held.Security.CurrencyOn(day)) is var major && major != own && (major == currency || own == currency)).ToList();
            var age = exposed.Count == 0 ? 0 : Age(last.Date, day);
            var stale = age > 0 && age % Limits.StaleTradingDays == 0;
            if (stale || age == 1)
            {
                yield return new Finding(
                    stale ? FindingKind.StaleRate : FindingKind.MissingRate, stale || weight(exposed) >= Limits.MissingWeight ? Severity.Serious : Severity.Warning, currency, day,
                    $"there is no exchange rate{(stale ? $" for {Words.Count(age, "trading day")}" : "")}. The rate of {last.Value.Plain()} from {last.Date.Iso()} stands for {Share(weight(exposed))}.");
            }
        }
    }

    /// <summary>A company on its way out needs none, unless an exception keeps it in.</summary>
    private bool NeedsClose(Security security, DateOnly day) =>
        quotes.Directions.For(RulingKind.RemovalTerms, security, day)?.Date != day
        && (security.LeftBy(day) is null || quotes.Directions.For(RulingKind.BidTreatment, security, day)?.Treatment == BidTreatment.Stay);

    private int Age(DateOnly last, DateOnly day) => quotes.Calendar.Between(last.AddDays(1), day).Count();

    private string Share(double weight) => $"{weight.Percent()} of {quotes.Rules.Id}";

    private bool IsShut(string? country, DateOnly day) =>
        country is not null && byCountry.Value[country].Count() >= LeastForHoliday && byCountry.Value[country].All(security => LastClose(security, day) != day);
}
