using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Reviews;

/// <summary>
/// Reconciles the live composition with the announced one. The cause of each difference is looked up in the market
/// data, not taken from the engine's own account.
/// </summary>
internal sealed class CompositionCheck
{
    /// <summary>The longest that any shipped rule book lets an event wait before it applies.</summary>
    private const int DelayTradingDays = 4;

    private readonly IndexCalculator calculator;
    private readonly Directions directions;
    private readonly DateOnly since;
    private readonly DateOnly effective;
    private readonly List<CorporateAction> events;

    public CompositionCheck(ReviewDates dates, IndexCalculator calculator, Directions directions)
    {
        this.calculator = calculator;
        this.directions = directions;
        since = calculator.Calendar.Add(dates.Pricing, -DelayTradingDays);
        effective = dates.Effective;
        events = calculator
            .Market.Actions.Entries.Where(entry => CanExplain(entry.Date) && entry.Value.Type != ActionType.Dividend)
            .Select(entry => entry.Value)
            .ToList();
    }

    public Reconciliation Compare(IReadOnlyList<Constituent> announced, IReadOnlyList<Constituent> live)
    {
        var announcedById = announced.ToDictionary(held => held.Id);
        var liveById = live.ToDictionary(held => held.Id);
        var differences = new List<Discrepancy>();
        foreach (var id in announcedById.Keys.Union(liveById.Keys).Order(StringComparer.Ordinal))
        {
            var was = announcedById.GetValueOrDefault(id);
            var now = liveById.GetValueOrDefault(id);
            if (Change(was, now) is { } change)
            {
                var cause = EventOf(id) ?? ExceptionFor(id) ?? DataBehind(id, was, now);
                differences.Add(new Discrepancy(id, change, cause));
            }
        }

        return new Reconciliation(differences);
    }

    /// <summary>How a constituent differs from what was announced, in words; null if it does not.</summary>
    private static string? Change(Constituent? announced, Constituent? live)
    {
        if (announced is null)
        {
            return "live, but not announced";
        }

        if (live is null)
        {
            return "announced, but not live";
        }

        if (HaveSameSharesAndFreeFloat(announced, live) && announced.Capping == live.Capping)
        {
            return null;
        }

        return $"shares × free float × capping announced as {Figures(announced)}, live as {Figures(live)}";
    }

    private static bool HaveSameSharesAndFreeFloat(Constituent announced, Constituent live) =>
        announced.Shares == live.Shares && announced.FreeFloat == live.FreeFloat;

    private static string Figures(Constituent held) =>
        $"{held.Shares.Plain()} × {held.FreeFloat.Plain()} × {held.Capping.Plain()}";

    /// <summary>Whether data of that day can have been applied between the pricing and the effective date.</summary>
    private bool CanExplain(DateOnly day) => day >= since && day <= effective;

    private string? EventOf(string id) =>
        events.Find(action => action.Security.Id == id || action.Other?.Id == id)?.ToString();

    private string? ExceptionFor(string id)
    {
        var forEvents = directions.Rulings.Where(ruling => ruling.Review is null);
        return forEvents.FirstOrDefault(ruling => ruling.Id == id || ruling.OtherId == id)?.Reference;
    }

    /// <summary>The other data that accounts for a difference, in words; null if none does.</summary>
    private string? DataBehind(string id, Constituent? announced, Constituent? live)
    {
        if (calculator.Market.Find(id) is not { } security)
        {
            return null;
        }

        if (live is null)
        {
            var research = security.Research.Values.SelectMany(field => field.Entries);
            return FirstThatExplains(research.Select(entry => entry.Date), "its research");
        }

        if (announced is null)
        {
            return null;
        }

        if (HaveSameSharesAndFreeFloat(announced, live))
        {
            return calculator.Rules.CapsOnEffectiveDate ? "the cap, set on the effective date's closes" : null;
        }

        return FirstThatExplains(security.Shares.Entries.Select(entry => entry.Date), "its share count")
            ?? FirstThatExplains(security.HoldingDates, "its list of holders");
    }

    private string? FirstThatExplains(IEnumerable<DateOnly> days, string what) =>
        days.Where(CanExplain).Select(day => $"{what} of {day.Iso()}").FirstOrDefault();
}
