using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>Turns the evening board into tasks for staff, and tells the public of a close that is late.</summary>
public sealed class EveningWatch(
    PortalSettings settings,
    Store store,
    Markets markets,
    Calculations calculations,
    Clock clock
)
{
    /// <summary>The team is warned so many days before an exchange's calendar runs out.</summary>
    private const int CalendarWarningDays = 90;

    /// <summary>Of those, the last so many raise an alert.</summary>
    private const int CalendarAlertDays = 30;

    /// <summary>
    /// A portal that holds only an old history is not late in any sense that the public need be told of.
    /// </summary>
    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(7);

    private readonly EveningBoard board = new(settings, calculations, clock);

    internal List<OpsTask> Tasks(PortalDb db)
    {
        var rows = board.Rows(db);
        return [.. rows.SelectMany(TasksOf), .. CalendarsRunningOut(db, rows)];
    }

    /// <summary>
    /// One notice for each close that has missed its deadline. It gives no level and no vendor's name.
    /// </summary>
    internal void AnnounceDelays()
    {
        var late = store.Read(board.Rows).FindAll(row => IsLate(row) && clock.UtcNow < row.Deadline + LongestDelay);
        if (late.Count == 0)
        {
            return;
        }

        store.Write(db =>
        {
            foreach (var row in late)
            {
                var index = db.Indices.Single(stored => stored.Id == row.IndexId);
                if (index.ClosedThrough < row.Date)
                {
                    var waitsForData = row.State == EveningState.WaitsForData;
                    db.AnnounceDelay(clock, calculations.Rules(index), row.Date, waitsForData);
                }
            }
        });
    }

    private bool IsLate(EveningRow row) => row.Obstacle is not null && clock.UtcNow > row.Deadline;

    private IEnumerable<OpsTask> TasksOf(EveningRow row)
    {
        var name = row.IndexName;
        var close = $"{row.IndexId} {row.Date.Iso()}";
        var task = new OpsTask("", Roles.Operator, "", row.Obstacle ?? "", row.Link, IsUrgent: true, row.Date)
        {
            DueAt = row.Deadline,
        };
        var deadline = Clock.InParis(row.Deadline).ToString("HH:mm", CultureInfo.InvariantCulture);
        switch (row.State)
        {
            case EveningState.WaitsForData when !IsLate(row):
                var detail = $"{row.Obstacle} It closes by itself when the data comes, and is late from {deadline}.";
                yield return task with
                {
                    Key = $"awaited {close}",
                    Title = $"{name} waits for data",
                    Detail = detail,
                    IsUrgent = false,
                };
                break;
            case EveningState.Held:
                var levels = row.Record is null ? "" : $"{GateKeeper.Levels(row.Record.Verdict)}. ";
                var title = $"Release or send back the close of {name}";
                yield return task with
                {
                    Key = $"gate {row.Record?.Id}",
                    For = Roles.Supervisor,
                    Title = title,
                    Detail = levels + row.Obstacle,
                };
                break;
            case EveningState.SentBack:
                var why = $"{row.Record?.DecidedBy}: {row.Record?.Comment} {row.Obstacle}";
                yield return task with
                {
                    Key = $"sent back {row.Record?.Id}",
                    Title = $"The close of {name} was sent back",
                    Detail = why,
                };
                break;
            case EveningState.WaitsForFindings:
            case EveningState.Blocked when row.Link is "/ops/findings" or "/ops/deliveries":
                yield return task with
                {
                    Key = $"held {row.IndexId} {Packed.Hash(row.Obstacle)}",
                    Title = $"{name} is held",
                };
                break;
        }

        if (IsLate(row))
        {
            var detail = $"The level of {row.Date.Iso()} is not out. {row.Obstacle}";
            yield return task with
            {
                Key = $"late {close}",
                Title = $"The close of {name} is late",
                Detail = detail,
            };
        }
    }

    /// <summary>
    /// Past its calendar's last day, an exchange's holidays would make every close wait for a person.
    /// </summary>
    private IEnumerable<OpsTask> CalendarsRunningOut(PortalDb db, List<EveningRow> rows)
    {
        var today = clock.Today;
        var market = markets.Latest();
        var warnBefore = today.AddDays(CalendarWarningDays);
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
        var ofConstituents = rows.SelectMany(row =>
                Calculations.DayOn(db, row.IndexId, DateOnly.MaxValue)?.Constituents ?? []
            )
            .Select(held => market.Find(held.Id)?.ExchangeOn(clock.Today));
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
            $"calendar {end.Code} {last.Iso()}",
            Roles.Operator,
            $"The calendar of {end.Name} runs out",
            $"It ends on {last.Iso()}. {remedy}",
            "/ops/deliveries",
            IsUrgent: last < clock.Today.AddDays(CalendarAlertDays),
            last
        );
    }
}
