using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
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

public enum JobKind
{
    Launch,
    CheckForCorrections,
    ApplyCorrection,
    PullCutOffData,
    ComputeReview,
    PriceReview,
    AnnounceSelection,
    AnnounceComposition,
    ImplementReview,
    CancelReview,
    ChangeRules,
    CloseDays,
    WriteFiles,
    PullFeed,
    SendAlerts,
    Simulate,
    BackTest,
    AddIndex,
}

/// <param name="Target">An index's id, a feed's name, or empty.</param>
internal sealed record Job(JobKind Kind, string Target)
{
    public bool IsForIndex => Kind < JobKind.PullFeed;

    /// <summary>Jobs in one lane run one after another.</summary>
    public string Lane => IsForIndex ? $"index {Target}" : $"{Kind.Name()} {Target}".TrimEnd();
}

/// <summary>An index's next job, with what it was planned on.</summary>
/// <param name="AsOf">The last audit entry before anything else was read.</param>
internal sealed record IndexJob(
    JobKind Kind,
    IndexRecord Index,
    int Version,
    long AsOf,
    Review? Review = null,
    Correction? Correction = null,
    DateOnly Through = default,
    Proposal? Proposal = null
)
{
    public bool IsHistory => !(Index.ClosedThrough >= Index.BackFillThrough || Through > Index.BackFillThrough);
}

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
    /// <summary>Bounds a transaction, and what a crash has to do again.</summary>
    private const int MostDaysInJob = 370;

    /// <param name="isFree">Says whose lane is worth a look. Default: all.</param>
    internal List<Job> Due(Predicate<Job>? isFree = null)
    {
        isFree ??= _ => true;
        var (ids, feeds, sendAlerts) = store.Read(db =>
            (db.Indices.Select(index => index.Id).ToList(), db.Feeds.ToDictionary(feed => feed.Name), alerts.IsDue(db))
        );
        List<Job> due =
        [
            .. demo.IsBehind() ? [new Job(JobKind.Simulate, "")] : Array.Empty<Job>(),
            .. settings
                .Feeds.Where(feed =>
                    FeedPuller.NextAt(feed.Value, feeds.GetValueOrDefault(feed.Key)) <= clock.RealUtcNow
                )
                .Select(feed => new Job(JobKind.PullFeed, feed.Key)),
            .. ids.Where(id => isFree(new Job(JobKind.CloseDays, id)))
                .Select(Next)
                .OfType<IndexJob>()
                .Select(job => new Job(job.Kind, job.Index.Id)),
            .. store.Read(db => Enactor.DueLaunches(db, clock.Today).Any())
                ? [new Job(JobKind.AddIndex, "")]
                : Array.Empty<Job>(),
            .. store.Read(db => BackTester.Queue(db).Any()) ? [new Job(JobKind.BackTest, "")] : Array.Empty<Job>(),
            .. sendAlerts ? [new Job(JobKind.SendAlerts, "")] : Array.Empty<Job>(),
        ];
        return due.FindAll(isFree);
    }

    internal IndexJob? Next(string indexId) =>
        store.Read(db =>
        {
            var asOf = db.Audit.Max(entry => (long?)entry.Number) ?? 0;
            var (index, version) = (
                db.Indices.SingleOrDefault(stored => stored.Id == indexId),
                Markets.LatestVersion(db)
            );
            if (index is null)
            {
                return null;
            }

            var job = new IndexJob(JobKind.Launch, index, version, asOf);
            var isHeld = index.Hold is not null && index.HoldAsOf >= asOf;
            if (index.ClosedThrough is not { } closed)
            {
                return isHeld ? null : job;
            }

            var correction = db.Corrections.SingleOrDefault(open =>
                open.IndexId == indexId
                && (open.Status == CorrectionStatus.Pending || open.Status == CorrectionStatus.Approved)
            );
            if (correction?.Status == CorrectionStatus.Approved)
            {
                return isHeld ? null : job with { Kind = JobKind.ApplyCorrection, Correction = correction };
            }

            var hasNews = index.CheckedVersion < version || index.CheckedArithmetic < Arithmetic.Current.Version;
            if (hasNews || (correction is not null && correction.HeadRunId != index.HeadRunId))
            {
                return isHeld ? null : job with { Kind = JobKind.CheckForCorrections };
            }

            // Nothing is built on a state that is known to be wrong.
            if (correction is { Effect.CarriesForward: true })
            {
                return null;
            }

            var (reviews, requests) = (
                db.OpenReviews(indexId),
                db.Exceptions.Where(request =>
                        request.IndexId == indexId
                        && (request.Status == ExceptionStatus.Approved || request.Status == ExceptionStatus.Pending)
                    )
                    .ToList()
            );
            foreach (var review in reviews.Where(review => review.Dates.CutOff <= closed))
            {
                var ofReview = requests.FindAll(request => request.ReviewId == review.Id);
                if (NextStep(index, review, closed, version, ofReview) is { } step)
                {
                    return job with { Kind = step, Review = review };
                }
            }

            var (next, change) = (
                ruleBooks.Of(index).CalendarFor(markets.At(version)).Next(closed),
                ApprovedChanges.Of(db, indexId)
            );
            if (ApprovedChanges.IsDue(change, reviews, closed, next))
            {
                return job with { Kind = JobKind.ChangeRules, Proposal = change };
            }

            if (
                !isHeld
                && index.CeasedOn is null
                && !reviews.Exists(review => review.Dates.Effective <= closed)
                && Closable(db, index, closed, reviews, change, version) is { } through
            )
            {
                return job with { Kind = JobKind.CloseDays, Through = through };
            }

            return next > index.BackFillThrough && index.FilesBasis != index.BasisForFiles(version, clock.Today)
                ? job with
                {
                    Kind = JobKind.WriteFiles,
                }
                : null;
        });

    private static JobKind? NextStep(
        IndexRecord index,
        Review review,
        DateOnly closed,
        int version,
        List<ExceptionRequest> requests
    ) =>
        review switch
        {
            { Stage: not ReviewStage.Scheduled } when requests.Exists(IsCancellation) => JobKind.CancelReview,
            { Stage: ReviewStage.Scheduled } => JobKind.PullCutOffData,

            // The back-filled history has grown past its announcement since it was pulled.
            { IsBackTested: false, IsAnnounced: false } when review.IsWithinBackFill(index) => JobKind.PullCutOffData,
            { Blocked: not null } => review.IsBackTested && review.DataVersion < version
                ? JobKind.PullCutOffData
                : null,
            { Stage: ReviewStage.DataPulled } => JobKind.ComputeReview,
            { PriceRunId: null } when review.Dates.Pricing <= closed => JobKind.PriceReview,
            { Stage: ReviewStage.SignedOff } when review.Dates.Announcement <= closed => JobKind.AnnounceSelection,
            { Stage: ReviewStage.SignedOff or ReviewStage.SelectionAnnounced }
                when review.Dates.CompositionAnnouncement <= closed => JobKind.AnnounceComposition,
            { Stage: ReviewStage.CompositionAnnounced } when review.Dates.Effective <= closed =>
                JobKind.ImplementReview,
            _ => null,
        };

    private static bool IsCancellation(ExceptionRequest request) =>
        request is { Status: ExceptionStatus.Approved, Ruling.Kind: RulingKind.CancelReview };

    /// <summary>The last day that the next job may close: one whose prices are in, whose close time has passed, and no later than the next review step or the eve of a change.</summary>
    private DateOnly? Closable(
        PortalDb db,
        IndexRecord index,
        DateOnly closed,
        List<Review> reviews,
        Proposal? change,
        int version
    )
    {
        var rules = ruleBooks.Of(index);
        var byClock = new[] { index.BackFillThrough, clock.LastDayPast(rules.CloseTime) }.Max();
        var steps = reviews.SelectMany(review =>
            new[]
            {
                review.Dates.CutOff,
                review.Dates.Announcement,
                review.Dates.Pricing,
                review.Dates.CompositionAnnouncement,
                review.Dates.Effective,
            }
        );
        var through = steps
            .Append(index.BackFillThrough)
            .Append(change?.Effective?.AddDays(-1))
            .Where(day => day > closed)
            .Concat([byClock, Markets.LastPriceDate(db) ?? closed, closed.AddDays(MostDaysInJob)])
            .Min()
            .GetValueOrDefault();
        var next = rules.CalendarFor(markets.At(version)).Next(closed);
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
