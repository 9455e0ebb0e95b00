using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>Turns the evening board into tasks for staff, and tells the public of a close that is late.</summary>
internal sealed class EveningWatch(
    PortalSettings settings,
    Store store,
    Markets markets,
    Calculations calculations,
    Clock clock
)
{
    /// <summary>
    /// A close that is later than this gets no notice. A portal that has only an old history is not late in any sense
    /// that the public need be told of.
    /// </summary>
    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(7);

    private readonly EveningBoard board = new(settings, calculations, clock);
    private readonly CalendarTasks calendars = new(markets, calculations, clock);

    internal List<OpsTask> Tasks(PortalDb db)
    {
        var rows = board.Rows(db);
        return [.. rows.SelectMany(TasksOf), .. calendars.Of(db, rows)];
    }

    /// <summary>
    /// Gives one notice for each close that has missed its deadline. It names no level and no vendor.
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

    /// <summary>An urgent task for an operator, due at the close's deadline.</summary>
    private static OpsTask Urgent(EveningRow row, string key, string title, string detail) =>
        new(key, Roles.Operator, title, detail, row.Link, IsUrgent: true, row.Date) { DueAt = row.Deadline };

    private static OpsTask AwaitData(EveningRow row)
    {
        var key = $"awaited {row.IndexId} {row.Date.Iso()}";
        var deadline = Clock.InParis(row.Deadline).ToString("HH:mm", CultureInfo.InvariantCulture);
        var detail = $"{row.Obstacle} It closes by itself when the data comes, and is late from {deadline}.";
        var task = Urgent(row, key, $"{row.IndexName} waits for data", detail);
        return task with { IsUrgent = false };
    }

    private static OpsTask ReleaseOrSendBack(EveningRow row)
    {
        var title = $"Release or send back the close of {row.IndexName}";
        var levels = row.Record is null ? "" : $"{GateKeeper.Levels(row.Record.Verdict)}. ";
        var task = Urgent(row, $"gate {row.Record?.Id}", title, levels + row.Obstacle);
        return task with { For = Roles.Supervisor };
    }

    private static OpsTask SentBack(EveningRow row)
    {
        var detail = $"{row.Record?.DecidedBy}: {row.Record?.Comment} {row.Obstacle}";
        return Urgent(row, $"sent back {row.Record?.Id}", $"The close of {row.IndexName} was sent back", detail);
    }

    private static OpsTask StoppedByData(EveningRow row, string title) =>
        Urgent(row, $"held {row.IndexId} {Packed.Hash(row.Obstacle)}", title, row.Obstacle ?? "");

    private static OpsTask Late(EveningRow row)
    {
        var day = row.Date.Iso();
        var detail = $"The level of {day} is not out. {row.Obstacle}";
        return Urgent(row, $"late {row.IndexId} {day}", $"The close of {row.IndexName} is late", detail);
    }

    private bool IsLate(EveningRow row) => row.Obstacle is not null && clock.UtcNow > row.Deadline;

    private IEnumerable<OpsTask> TasksOf(EveningRow row)
    {
        if (TaskForObstacle(row) is { } task)
        {
            yield return task;
        }

        if (IsLate(row))
        {
            yield return Late(row);
        }
    }

    /// <summary>
    /// The task to deal with what stops a close; null if it needs none. A review or a correction that blocks a close
    /// has a task of its own already.
    /// </summary>
    private OpsTask? TaskForObstacle(EveningRow row)
    {
        var name = row.IndexName;
        return row.State switch
        {
            EveningState.WaitsForData when !IsLate(row) => AwaitData(row),
            EveningState.WaitsForFindings => StoppedByData(row, $"{name} waits for a decision on findings"),
            EveningState.Held => ReleaseOrSendBack(row),
            EveningState.SentBack => SentBack(row),
            EveningState.Blocked when row.BlockedBy == BlockedBy.Data => StoppedByData(row, $"{name} is blocked"),
            _ => null,
        };
    }
}
