using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// The tasks to deliver more holidays for an exchange whose calendar runs out. Past its calendar's last day, an
/// exchange's holidays would make every close wait for a person.
/// </summary>
internal sealed class CalendarTasks(Markets markets, Calculations calculations, Clock clock)
{
    /// <summary>The team is warned so many days before an exchange's calendar runs out.</summary>
    private const int WarningDays = 90;

    /// <summary>Of those, the last so many raise an alert.</summary>
    private const int AlertDays = 30;

    /// <param name="rows">The evening board, which has the indices whose constituents matter.</param>
    public IEnumerable<OpsTask> Of(PortalDb db, List<EveningRow> rows)
    {
        var today = clock.Today;
        var market = markets.Latest();
        var warnBefore = today.AddDays(WarningDays);
        var ending = market.Exchanges.EndsFrom(today).Where(end => end.LastDay < warnBefore).ToList();
        if (ending.Count == 0)
        {
            return [];
        }

        var used = ExchangesInUse(db, rows, market);
        return ending.Where(end => used.Contains(end.Code)).Select(RunningOut);
    }

    private HashSet<string?> ExchangesInUse(PortalDb db, List<EveningRow> rows, MarketData market)
    {
        var days = rows.Select(row => Calculations.DayOn(db, row.IndexId, DateOnly.MaxValue));
        var constituents = days.SelectMany(day => day?.Constituents ?? []);
        var ofConstituents = constituents.Select(held => market.Find(held.Id)?.ExchangeOn(clock.Today));
        var ofIndices = db
            .Indices.Where(index => index.CeasedOn == null)
            .AsEnumerable()
            .Select(index => calculations.Rules(index).CalendarName);
        return [.. ofConstituents, .. ofIndices];
    }

    private OpsTask RunningOut(CalendarEnd end)
    {
        var last = end.LastDay;
        var remedy = $"Deliver the holidays of {end.Code} for {last.Year + 1} in the holidays table.";
        return new OpsTask(
            Key: $"calendar {end.Code} {last.Iso()}",
            For: Roles.Operator,
            Title: $"The calendar of {end.Name} runs out",
            Detail: $"It ends on {last.Iso()}. {remedy}",
            Link: EveningBoard.DeliveriesPage,
            IsUrgent: last < clock.Today.AddDays(AlertDays),
            DueOn: last
        );
    }
}
