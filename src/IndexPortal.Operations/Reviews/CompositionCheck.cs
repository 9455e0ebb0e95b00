using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Reviews;

/// <summary>Reconciles the live composition with the announced one. Causes are looked up in the market data, not taken from the engine's own account.</summary>
internal static class CompositionCheck
{
    /// <summary>The longest that any shipped rule book lets an event wait before it applies.</summary>
    private const int DelayTradingDays = 4;

    public static Reconciliation Compare(
        IReadOnlyList<Constituent> announced,
        IReadOnlyList<Constituent> live,
        ReviewDates dates,
        IndexCalculator calculator,
        Directions directions
    )
    {
        var (was, now) = (announced.ToDictionary(held => held.Id), live.ToDictionary(held => held.Id));
        var since = calculator.Calendar.Add(dates.Pricing, -DelayTradingDays);
        var events = calculator
            .Market.Actions.Entries.Where(entry =>
                entry.Date >= since && entry.Date <= dates.Effective && entry.Value.Type != ActionType.Dividend
            )
            .Select(entry => entry.Value)
            .ToList();
        return new Reconciliation([
            .. from id in was.Keys.Union(now.Keys).Order(StringComparer.Ordinal)
            let change = Change(was.GetValueOrDefault(id), now.GetValueOrDefault(id))
            where change is not null
            select new Discrepancy(id, change, Cause(id)),
        ]);

        string? Cause(string id) =>
            events.Find(action => action.Security.Id == id || action.Other?.Id == id) is { } found ? found.ToString()
            : directions.Rulings.FirstOrDefault(ruling =>
                (ruling.Id == id || ruling.OtherId == id) && ruling.Review is null
            )
                is { } ruling
                ? ruling.Reference
            : calculator.Market.Find(id) is not { } security ? null
            : !now.ContainsKey(id)
                ? Within(
                    security.Research.Values.SelectMany(field => field.Entries).Select(entry => entry.Date),
                    "its research"
                )
            : !was.TryGetValue(id, out var before) ? null
            : (before.Shares, before.FreeFloat) == (now[id].Shares, now[id].FreeFloat)
                ? (calculator.Rules.CapsOnEffectiveDate ? "the cap, set on the effective date's closes" : null)
            : Within(security.Shares.Entries.Select(entry => entry.Date), "its share count")
                ?? Within(security.HoldingDates, "its list of holders");

        string? Within(IEnumerable<DateOnly> days, string what) =>
            days.Where(day => day >= since && day <= dates.Effective)
                .Select(day => $"{what} of {day.Iso()}")
                .FirstOrDefault();
    }

    private static string? Change(Constituent? before, Constituent? after) =>
        before is null ? "live, but not announced"
        : after is null ? "announced, but not live"
        : (before.Shares, before.FreeFloat, before.Capping) == (after.Shares, after.FreeFloat, after.Capping) ? null
        : $"shares × free float × capping announced as {Figures(before)}, live as {Figures(after)}";

    private static string Figures(Constituent held) =>
        $"{held.Shares.Plain()} × {held.FreeFloat.Plain()} × {held.Capping.Plain()}";
}
