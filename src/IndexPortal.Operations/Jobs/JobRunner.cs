using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Jobs;

/// <summary>Does one job. One that is no longer due does nothing.</summary>
public sealed class JobRunner(
    Store store,
    Calculations calculations,
    Closer closer,
    ReviewSteps reviews,
    CorrectionSteps corrections,
    DailyFileWriter files,
    Enactor enactor,
    BackTester tester,
    FeedPuller feeds,
    AlertSender alerts,
    DemoHome demo,
    Clock clock
)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(55);

    /// <summary>Does the job, and keeps the record of its lane's failures up to date.</summary>
    /// <param name="planned">For an index's job: what the agenda says now.</param>
    internal async Task RunAsync(Job job, IndexJob? planned, CancellationToken stopping)
    {
        try
        {
            await StartAsync(job, planned, stopping);
            ForgetFailure(job);
        }
        catch (Exception error) when (error is ConflictException or StorageException { IsUncertain: true })
        {
            // Its inputs changed while it ran, or its commit went unanswered. The agenda knows whether it is still due.
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            RecordFailure(job, error);
            throw;
        }
    }

    /// <summary>
    /// Whether a refusal blocks the index until someone acts. For the other jobs it is a failure, and is tried again.
    /// </summary>
    private static bool RefusalBlocksIndex(IndexJob job) =>
        job.Review is null && job.Kind is not (JobKind.WriteFiles or JobKind.ChangeRules);

    private Task StartAsync(Job job, IndexJob? planned, CancellationToken stopping) =>
        job.Kind switch
        {
            JobKind.PullFeed => feeds.PullAsync(job.Target, stopping),
            JobKind.SendAlerts => alerts.SendAsync(stopping),
            JobKind.Simulate => Task.Run(demo.CatchUp, stopping),
            JobKind.BackTest => Task.Run(() => tester.RunNext(stopping), stopping),
            JobKind.AddIndex => Task.Run(enactor.LaunchNext, stopping),
            _ => planned?.Kind == job.Kind ? RunForIndexAsync(planned, stopping) : Task.CompletedTask,
        };

    private void ForgetFailure(Job job)
    {
        if (store.Read(db => db.JobFailures.Any(failure => failure.Job == job.Lane)))
        {
            store.Write(db => db.JobFailures.RemoveRange(db.JobFailures.Where(failure => failure.Job == job.Lane)));
        }
    }

    private void RecordFailure(Job job, Exception error) =>
        store.Write(db =>
        {
            var failure = db.JobFailures.Find(job.Lane);
            if (failure is null)
            {
                failure = new JobFailure
                {
                    Job = job.Lane,
                    Message = "",
                    Since = clock.RealUtcNow,
                };
                db.JobFailures.Add(failure);
            }

            failure.Message = $"{job.Kind}: {error.Message}";
            failure.RetryAt = clock.RealUtcNow + RetryAfter;
        });

    private async Task RunForIndexAsync(IndexJob job, CancellationToken stopping)
    {
        try
        {
            if (job.Review is { } review)
            {
                await StepReviewAsync(job, review, stopping);
            }
            else
            {
                StepIndex(job);
            }
        }
        catch (RefusalException refusal) when (RefusalBlocksIndex(job))
        {
            calculations.Commit(job.Index, (_, current) =>
            {
                current.Hold = refusal.Message;
                current.HoldAsOf = job.AsOf;
            });
        }
    }

    private void StepIndex(IndexJob job)
    {
        var index = job.Index;
        switch (job.Kind)
        {
            case JobKind.Launch:
                closer.Launch(index, job.Version);
                break;
            case JobKind.CheckForCorrections:
                CheckNewData(index, job.Version);
                break;
            case JobKind.ApplyCorrection when job.Correction is { } correction:
                corrections.Apply(index, correction);
                break;
            case JobKind.ChangeRules when job.Proposal is { } proposal:
                enactor.Apply(index, proposal.Id, job.Version);
                break;
            case JobKind.CloseDays:
                closer.Close(index, job.Version, job.Through, job.AsOf);
                break;
            case JobKind.WriteFiles:
                files.Write(index, job.Version);
                break;
            default:
                throw new UnreachableException($"The agenda planned {job.Kind} without what it needs.");
        }
    }

    /// <summary>
    /// Looks at what new data means for the reviews under way, and then for the closed days. A change to a review makes
    /// the index as it was loaded out of date, so the closed days are then left to the next job.
    /// </summary>
    private void CheckNewData(IndexRecord index, int version)
    {
        var changedReview = reviews.CheckLateData(index, version);
        if (!changedReview)
        {
            corrections.Check(index, version);
        }
    }

    private async Task StepReviewAsync(IndexJob job, Review review, CancellationToken stopping)
    {
        var index = job.Index;
        switch (job.Kind)
        {
            case JobKind.PullCutOffData:
                await reviews.PullAsync(index, review, stopping);
                break;
            case JobKind.ComputeReview:
                reviews.Compute(index, review);
                break;
            case JobKind.PriceReview:
                reviews.Price(index, review, job.Version);
                break;
            case JobKind.AnnounceSelection:
                reviews.Announce(index, review, ReviewStage.SelectionAnnounced);
                break;
            case JobKind.AnnounceComposition:
                reviews.Announce(index, review, ReviewStage.CompositionAnnounced);
                break;
            case JobKind.ImplementReview:
                reviews.Implement(index, review, job.Version);
                break;
            case JobKind.CancelReview:
                reviews.Cancel(index, review, job.Version);
                break;
            default:
                throw new UnreachableException($"{job.Kind} is no step of a review.");
        }
    }
}
