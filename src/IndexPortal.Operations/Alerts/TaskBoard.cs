using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Oversight;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>Something that waits for a person.</summary>
/// <param name="Key">Changes when the matter does, so that an alert is raised once for each.</param>
/// <param name="IsUrgent">An alert goes out.</param>
public sealed record OpsTask(
    string Key,
    Roles For,
    string Title,
    string Detail,
    string Link,
    bool IsUrgent,
    DateOnly? DueOn = null
)
{
    /// <summary>The deadline in UTC, where it has a time of day.</summary>
    public DateTime? DueAt { get; init; }
}

/// <summary>What needs a decision, worked out from the database each time: a task is gone as soon as its cause is.</summary>
public sealed class TaskBoard(
    PortalSettings settings,
    Store store,
    Gate gate,
    Calculations calculations,
    Suspensions suspensions,
    LiveBoard liveBoard,
    ClimateWatch climate,
    EveningWatch evening,
    Committee committee,
    Clock clock
)
{
    private const int FeedFailuresToAlert = 3;
    private const int DaysOfWarning = 3;

    private readonly LiveTasks live = new(liveBoard, calculations, clock);
    private readonly ProposalTasks proposals = new(clock);

    /// <summary>
    /// The user's own decisions first. Among them the urgent come first, then those with a time of day to meet,
    /// and then those that are due soonest. The report of discretion, which has no deadline, comes last.
    /// </summary>
    public IReadOnlyList<OpsTask> Tasks(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var roles = gate.RolesOf(user);
        return
        [
            .. All()
                .OrderByDescending(task => (task.For & roles) != Roles.None)
                .ThenByDescending(task => task.IsUrgent)
                .ThenBy(task => task.DueAt ?? DateTime.MaxValue)
                .ThenBy(task => task.Key == OversightTasks.ReportKey)
                .ThenBy(task => task.DueOn ?? DateOnly.MinValue),
        ];
    }

    public IReadOnlyList<Alert> RecentAlerts(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => db.Alerts.OrderByDescending(alert => alert.Id).Take(10).ToList());
    }

    /// <summary>
    /// Does what falls due by the clock alone, and raises an alert for each task that has become urgent.
    /// </summary>
    /// <returns>Whether it raised any.</returns>
    internal bool Watch()
    {
        store.Write(db => db.ExpireExceptions(clock));
        committee.Ask();
        evening.AnnounceDelays();
        var urgent = All()
            .FindAll(task => task.IsUrgent)
            .ConvertAll(task =>
                task.Key.Length <= PortalDb.MostKeyCharacters ? task : task with { Key = Packed.Hash(task.Key) }
            );
        return store.Write(db =>
        {
            var fresh = urgent.FindAll(task => !db.Alerts.Any(alert => alert.Key == task.Key));
            db.Alerts.AddRange(
                fresh.Select(task => new Alert
                {
                    Key = task.Key,
                    Title = task.Title,
                    Detail = task.Detail,
                    Link = task.Link,
                    RaisedAt = clock.UtcNow,
                    AwaitsMail = settings.Alerts.Mail is not null,
                    AwaitsWebhook = settings.Alerts.WebhookUrl is not null,
                })
            );
            return fresh.Count > 0;
        });
    }

    private List<OpsTask> All()
    {
        var suspended = suspensions.All();
        return store.Read<List<OpsTask>>(db =>
        {
            var indices = db.Indices.ToList();
            var names = indices.ToDictionary(index => index.Id, index => calculations.Rules(index).Name);
            return
            [
                .. evening.Tasks(db),
                .. indices.SelectMany(index =>
                    Histories(index, names[index.Id]).Concat(Reviews(db, index, names[index.Id]))
                ),
                .. OversightTasks.Of(db, clock),
                .. Decisions(db, names),
                .. suspended.Select(Suspension),
                .. Failures(db),
                .. live.Tasks(db),
                .. proposals.Tasks(db),
                .. climate.Tasks(db, indices.FindAll(index => index.IsRunning)),
            ];
        });
    }

    /// <summary>A decision is about to be late from the trading day before it is due.</summary>
    private bool IsNear(DateOnly due) => EuronextCalendar.Instance.Next(clock.Today) >= due;

    /// <summary>An index that cannot be launched or back-filled. Live closes are the evening board's.</summary>
    private IEnumerable<OpsTask> Histories(IndexRecord index, string name)
    {
        var next = calculations.NextClose(index);
        if (index.Hold is { } hold && (!index.IsRunning || next <= index.BackFillThrough))
        {
            var key = $"held {index.Id} {Packed.Hash(hold)}";
            yield return new OpsTask(key, Roles.Operator, $"{name} is held", hold, "/ops/deliveries", true, next);
        }
    }

    private IEnumerable<OpsTask> Reviews(PortalDb db, IndexRecord index, string name)
    {
        foreach (var review in db.OpenReviews(index.Id))
        {
            var (what, link, due) = (
                $"the {review.Name.ToLowerInvariant()} of {name}",
                $"/ops/reviews/{review.Id}",
                review.FirstAnnouncement
            );
            if (review.LateData is { } lateData)
            {
                var remedy = "Recompute it with that data, or on its snapshot to keep it as it is.";
                var key = $"late data {review.Id} {Packed.Hash(lateData)}";
                yield return new OpsTask(
                    key,
                    Roles.Operator,
                    $"Late data for {what}",
                    $"{lateData} {remedy}",
                    link,
                    true,
                    due
                );
            }

            if (review.Blocked is { } blocked)
            {
                yield return new OpsTask(
                    $"blocked {review.Id} {Packed.Hash(blocked)}",
                    Roles.Operator,
                    $"Unblock {what}",
                    blocked,
                    link,
                    true,
                    due
                );
            }
            else if (review.Stage == ReviewStage.Computed)
            {
                yield return SignOff(review, what, link);
            }
            else if (HasSameEveningSignOffSoon(review) && !review.IsWithinBackFill(index))
            {
                var detail =
                    $"It is computed after the close of {due.Iso()} and is due to be announced "
                    + "the same evening, so someone must be there to sign it off.";
                yield return new OpsTask(
                    $"same evening {review.Id} {due.Iso()}",
                    Roles.Operator,
                    $"Be ready to sign off {what}",
                    detail,
                    link,
                    true,
                    due
                );
            }
        }

        var lately = clock.UtcNow.AddDays(-7);
        foreach (
            var review in db
                .Reviews.Where(review => review.IndexId == index.Id && review.ImplementedAt > lately)
                .AsEnumerable()
                .Where(review => review.Reconciliation is { IsClean: false })
        )
        {
            yield return new OpsTask(
                $"unreconciled {review.Id}",
                Roles.Operator,
                $"{name} differs from its announced composition",
                "No event accounts for the difference.",
                $"/ops/reviews/{review.Id}",
                true
            );
        }
    }

    /// <summary>An evening that is past needs no warning: the index is behind, and its late close says so.</summary>
    private bool HasSameEveningSignOffSoon(Review review) =>
        review.Stage == ReviewStage.Scheduled
        && review.Dates.CutOff == review.FirstAnnouncement
        && review.Dates.CutOff >= clock.Today
        && IsNear(review.Dates.CutOff);

    /// <param name="what">The review in words.</param>
    private OpsTask SignOff(Review review, string what, string link)
    {
        var due = review.FirstAnnouncement;
        var isLate = clock.Today > due;
        var key = $"sign-off {review.Id} {due.Iso()} {isLate} {review.FirstSignedBy}".TrimEnd();
        var title = isLate ? $"Not signed off in time: {what}" : $"Sign off {what}";
        var detail =
            $"It {(isLate ? "was" : "is")} due to be announced on {due.Iso()}, "
            + $"and is not implemented without a sign-off. {review.PullWarning}";
        var task = new OpsTask(key, Roles.Operator, title, detail.TrimEnd(), link, IsNear(due), due);
        if (review.FirstSignedBy is not { } first)
        {
            return task;
        }

        var why = $"{first} has signed it with their own late data in it, so it needs a second person.";
        return task with { For = Roles.Supervisor, Detail = $"{why} {task.Detail}" };
    }

    private IEnumerable<OpsTask> Decisions(PortalDb db, Dictionary<string, string> names)
    {
        foreach (var request in db.Exceptions.Where(request => request.Status == ExceptionStatus.Pending).ToList())
        {
            var due = request.Ruling.Date
                ?? (request.ReviewId is { } id ? db.Review(id).FirstAnnouncement : request.Ruling.Expires);
            var isUrgent = request.Comment is not null || request.RequestedBy == Actors.System || IsNear(due);
            yield return new OpsTask(
                $"exception {request.Id} {request.Comment is null}",
                Roles.Supervisor,
                $"Decide on an exception for {names[request.IndexId]}",
                $"{request.RequestedBy} asks to {request.Ruling.Describe()}.",
                $"/ops/exceptions/{request.Id}",
                isUrgent,
                due
            );
        }

        // One task stands for all the indices that one decision settles.
        var settled = new HashSet<int>();
        var pending = db
            .Corrections.Where(correction => correction.Status == CorrectionStatus.Pending)
            .OrderBy(correction => correction.Id)
            .ToList();
        foreach (var correction in pending)
        {
            if (settled.Contains(correction.Id))
            {
                continue;
            }

            List<Correction> group = [correction, .. CorrectionCauses.DecidedWith(db, correction)];
            settled.UnionWith(group.Select(one => one.Id));
            var cause = correction.Arithmetic is null ? "New data" : "The upgraded arithmetic";
            var waits = group.Exists(one => one.Effect.CarriesForward) ? " The next close waits for the decision." : "";
            var detail = $"{cause} changes the levels from {group.Min(one => one.Effect.From).Iso()}.{waits}";
            var title = $"Decide on a correction of {Words.Some(group.Select(one => names[one.IndexId]), 3)}";
            yield return new OpsTask(
                $"correction {correction.Id}",
                Roles.Supervisor,
                title,
                detail,
                $"/ops/corrections/{correction.Id}",
                true
            );
        }

        var open = db.Findings.Where(finding => finding.Status == FindingStatus.Open);
        if (
            open.OrderByDescending(finding => finding.Severity == Severity.Serious)
                .ThenBy(finding => finding.Date != null)
                .ThenBy(finding => finding.Date)
                .ThenBy(finding => finding.Id)
                .FirstOrDefault() is
            { } first
        )
        {
            var serious = open.Count(finding => finding.Severity == Severity.Serious);
            yield return new OpsTask(
                "findings",
                Roles.Operator,
                $"Resolve {Words.Count(open.Count(), "finding")} in the data{(serious > 0 ? $", {serious} serious" : "")}",
                $"{first.Subject}: {first.Detail}",
                "/ops/findings",
                false,
                first.Date
            );
        }
    }

    private OpsTask Suspension(SuspendedConstituent row) =>
        new(
            $"suspension {row.IndexId} {row.Suspension.Id} {row.Suspension.Deadline?.Iso()}",
            Roles.Operator,
            $"Keep or remove {row.Suspension.Id} in {row.IndexName}",
            $"It is suspended since {row.Suspension.Since.Iso()}.{(row.Suspension.Deadline is { } deadline ? $" {row.Suspension.Section} asks for a decision by {deadline.Iso()}." : "")}",
            $"/ops/security?id={Uri.EscapeDataString(row.Suspension.Id)}",
            clock.Today.AddDays(DaysOfWarning) >= row.Suspension.Deadline,
            row.Suspension.Deadline
        );

    private IEnumerable<OpsTask> Failures(PortalDb db) =>
        [
            .. db
                .JobFailures.AsEnumerable()
                .Select(failure => new OpsTask(
                    $"job {failure.Job} {failure.Since.Ticks}",
                    Roles.Administrator,
                    $"A job keeps failing: {failure.Job}",
                    $"{failure.Message} It is tried again every minute.",
                    "/ops/jobs",
                    true
                )),
            .. db
                .Feeds.Where(feed => feed.Failures > 0)
                .AsEnumerable()
                .Where(feed => settings.Feeds.GetValueOrDefault(feed.Name)?.Enabled == true)
                .Select(feed => new OpsTask(
                    $"feed {feed.Name} {feed.LastSuccessAt?.Ticks}",
                    Roles.Operator,
                    $"The feed {feed.Name} is failing",
                    $"{Words.Count(feed.Failures, "failure")} in a row: {feed.LastError}",
                    "/ops/deliveries",
                    feed.Failures >= FeedFailuresToAlert
                )),
        ];
}
