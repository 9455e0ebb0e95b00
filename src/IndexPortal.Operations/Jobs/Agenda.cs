using IndexPortal.Engine;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Jobs;

/// <summary>
/// Says what is due, from the database and the clock alone. So a crash, a duplicate job and a month of downtime
/// are all the same case: whatever is due and not done is done next, in order.
/// </summary>
public sealed class Agenda(
    PortalSettings settings,
    Store store,
    Markets markets,
    RuleBooks ruleBooks,
    AlertSender alerts,
    DemoHome demo,
    Clock clock
)
{
    /// <summary>The most days that one job closes. It bounds a transaction, and what a crash has to do again.</summary>
    private const int MostDaysInJob = 370;

    /// <summary>The next job of each lane that has one.</summary>
    /// <param name="isFree">Says whether a job's lane is worth a look. Without it, all lanes are.</param>
    internal List<Job> Due(Predicate<Job>? isFree = null)
    {
        isFree ??= _ => true;
        var indexIds = store.Read(db => db.Indices.Select(index => index.Id).ToList());
        var feeds = store.Read(db => db.Feeds.ToDictionary(feed => feed.Name));
        var hasAlerts = store.Read(alerts.IsDue);

        var due = new List<Job>();
        AddIf(demo.IsBehind(), JobKind.Simulate);
        foreach (var (name, feed) in settings.Feeds)
        {
            AddIf(FeedPuller.NextAt(feed, feeds.GetValueOrDefault(name)) <= clock.RealUtcNow, JobKind.PullFeed, name);
        }

        // All of an index's jobs share one lane, so any kind will do to ask whether it is free.
        foreach (var id in indexIds.Where(id => isFree(new Job(JobKind.CloseDays, id))))
        {
            if (Next(id) is { } next)
            {
                due.Add(new Job(next.Kind, next.Index.Id));
            }
        }

        AddIf(store.Read(db => Enactor.DueLaunches(db, clock.Today).Any()), JobKind.AddIndex);
        AddIf(store.Read(BackTester.HasWork), JobKind.BackTest);
        AddIf(hasAlerts, JobKind.SendAlerts);
        return due.FindAll(isFree);

        void AddIf(bool isDue, JobKind kind, string target = "")
        {
            if (isDue)
            {
                due.Add(new Job(kind, target));
            }
        }
    }

    /// <summary>An index's next job, or null if nothing is due for it.</summary>
    internal IndexJob? Next(string indexId) => store.Read(db => Next(db, indexId));

    /// <summary>Whether the index's last job could not go on, and nobody has done anything since.</summary>
    private static bool IsStuck(IndexJob job) => job.Index.Hold is not null && job.Index.HoldAsOf >= job.AsOf;

    private static IndexJob? UnlessStuck(IndexJob job) => IsStuck(job) ? null : job;

    private static Correction? OpenCorrection(PortalDb db, string indexId) =>
        db
            .Corrections.Where(correction => correction.IndexId == indexId)
            .SingleOrDefault(open =>
                open.Status == CorrectionStatus.Pending || open.Status == CorrectionStatus.Approved
            );

    private static IndexJob? NextForReviews(PortalDb db, IndexJob job, List<Review> reviews)
    {
        var index = job.Index;
        var approved = db
            .Exceptions.Where(request => request.IndexId == index.Id && request.Status == ExceptionStatus.Approved)
            .ToList();
        foreach (var review in reviews.Where(review => review.Dates.CutOff <= index.ClosedThrough))
        {
            if (ReviewAgenda.Next(index, review, job.Version, approved) is { } step)
            {
                return job with { Kind = step, Review = review };
            }
        }

        return null;
    }

    /// <summary>
    /// The days after whose close something else must be done: each step of a review, the end of the back-fill, and
    /// the eve of a change of rules.
    /// </summary>
    private static List<DateOnly> Stops(IndexRecord index, List<Review> reviews, Proposal? change)
    {
        var stops = reviews.SelectMany(review => review.Dates.Days()).ToList();
        stops.Add(index.BackFillThrough);
        if (change?.Effective is { } effective)
        {
            stops.Add(effective.AddDays(-1));
        }

        return stops;
    }

    /// <summary>The launch comes first, then corrections, and only then the ordinary work.</summary>
    private IndexJob? Next(PortalDb db, string indexId)
    {
        var asOf = db.Audit.Max(entry => (long?)entry.Number) ?? 0;
        var index = db.Indices.SingleOrDefault(stored => stored.Id == indexId);
        if (index is null)
        {
            return null;
        }

        var job = new IndexJob(JobKind.Launch, index, Markets.LatestVersion(db), asOf);
        if (index.ClosedThrough is not { } closed)
        {
            return UnlessStuck(job);
        }

        var correction = OpenCorrection(db, indexId);
        if (correction?.Status == CorrectionStatus.Approved)
        {
            return UnlessStuck(job with { Kind = JobKind.ApplyCorrection, Correction = correction });
        }

        var hasNews = index.CheckedVersion < job.Version || index.CheckedArithmetic < Arithmetic.Current.Version;
        var isEffectOutOfDate = correction is not null && correction.HeadRunId != index.HeadRunId;
        if (hasNews || isEffectOutOfDate)
        {
            return UnlessStuck(job with { Kind = JobKind.CheckForCorrections });
        }

        // Nothing is built on a state that is known to be wrong.
        return correction is { Effect.CarriesForward: true } ? null : NextOrdinary(db, job, closed);
    }

    /// <summary>
    /// A review's step comes first, then a change of rules, then closes, and last the end-of-day files.
    /// </summary>
    /// <param name="job">What the job is planned on. Its kind is filled in here.</param>
    private IndexJob? NextOrdinary(PortalDb db, IndexJob job, DateOnly closed)
    {
        var index = job.Index;
        var reviews = db.OpenReviews(index.Id);
        if (NextForReviews(db, job, reviews) is { } forReview)
        {
            return forReview;
        }

        var next = ruleBooks.Of(index).CalendarFor(markets.At(job.Version)).Next(closed);
        var change = ApprovedChanges.Of(db, index.Id);
        if (ApprovedChanges.IsDue(change, reviews, closed, next))
        {
            return job with { Kind = JobKind.ChangeRules, Proposal = change };
        }

        var waitsForReview = reviews.Exists(review => review.Dates.Effective <= closed);
        var mayClose = !IsStuck(job) && index.CeasedOn is null && !waitsForReview;
        if (mayClose && LastToClose(db, index, next, Stops(index, reviews, change)) is { } through)
        {
            return job with { Kind = JobKind.CloseDays, Through = through };
        }

        var isBackFilled = next > index.BackFillThrough;
        if (isBackFilled && index.FilesBasis != index.BasisForFiles(job.Version, clock.Today))
        {
            return job with { Kind = JobKind.WriteFiles };
        }

        return null;
    }

    /// <summary>
    /// The last day that the next job may close, or null if it may close none. That day's prices are in, its close time
    /// has passed, and it is no later than the next stop.
    /// </summary>
    /// <param name="next">The first trading day that is not closed.</param>
    private DateOnly? LastToClose(PortalDb db, IndexRecord index, DateOnly next, List<DateOnly> stops)
    {
        var rules = ruleBooks.Of(index);
        var closed = index.ClosedThrough.GetValueOrDefault();
        var pastCloseTime = clock.LastDayPast(rules.CloseTime);
        var byClock = pastCloseTime > index.BackFillThrough ? pastCloseTime : index.BackFillThrough;
        var byPrices = Markets.LastPriceDate(db) ?? closed;
        DateOnly[] limits = [byClock, byPrices, closed.AddDays(MostDaysInJob), .. stops.Where(day => day > closed)];
        var through = limits.Min();
        if (next <= through)
        {
            return through;
        }

        // Without any price the gate still looks: all of the index's exchanges may have a holiday.
        // The demo's prices are never late, and an index that follows the prices has no such day.
        var isWorthALook =
            Markets.HasPricesFor(db, next) || (next > index.BackFillThrough && !rules.FollowsPrices && !demo.IsDemo);
        return next <= byClock && isWorthALook ? next : null;
    }
}
