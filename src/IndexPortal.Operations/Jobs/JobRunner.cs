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

    /// <param name="planned">For an index: what the agenda says now.</param>
    internal async Task RunAsync(Job job, IndexJob? planned, CancellationToken stopping)
    {
        try
        {
            await (
                job.Kind switch
                {
                    JobKind.PullFeed => feeds.PullAsync(job.Target, stopping),
                    JobKind.SendAlerts => alerts.SendAsync(stopping),
                    JobKind.Simulate => Task.Run(demo.CatchUp, stopping),
                    JobKind.BackTest => Task.Run(() => tester.RunNext(stopping), stopping),
                    JobKind.AddIndex => Task.Run(enactor.LaunchNext, stopping),
                    _ => planned?.Kind == job.Kind ? RunAsync(planned, stopping) : Task.CompletedTask,
                }
            );
            if (store.Read(db => db.JobFailures.Any(failure => failure.Job == job.Lane)))
            {
                store.Write(db => db.JobFailures.RemoveRange(db.JobFailures.Where(failure => failure.Job == job.Lane)));
            }
        }
        catch (Exception error) when (error is ConflictException or StorageException { IsUncertain: true })
        {
            // Its inputs changed while it ran, or its commit went unanswered. The agenda knows whether it is still due.
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            store.Write(db =>
            {
                var failure = db.JobFailures.Find(job.Lane)
                    ?? db.JobFailures.Add(
                        new JobFailure
                        {
                            Job = job.Lane,
                            Message = "",
                            Since = clock.RealUtcNow,
                        }
                    ).Entity;
                (failure.Message, failure.RetryAt) = ($"{job.Kind}: {error.Message}", clock.RealUtcNow + RetryAfter);
            });
            throw;
        }
    }

    private async Task RunAsync(IndexJob job, CancellationToken stopping)
    {
        var (index, version) = (job.Index, job.Version);
        try
        {
            switch (job)
            {
                case { Kind: JobKind.PullCutOffData, Review: { } review }:
                    await reviews.PullAsync(index, review, stopping);
                    break;
                case { Review: { } review }:
                    Step(job.Kind, index, review, version);
                    break;
                case { Correction: { } correction }:
                    corrections.Apply(index, correction);
                    break;
                case { Proposal: { } proposal }:
                    enactor.Apply(index, proposal.Id, version);
                    break;
                case { Kind: JobKind.CheckForCorrections }:
                    if (!reviews.CheckLateData(index, version))
                    {
                        corrections.Check(index, version);
                    }

                    break;
                case { Kind: JobKind.CloseDays }:
                    closer.Close(index, version, job.Through, job.AsOf);
                    break;
                case { Kind: JobKind.WriteFiles }:
                    files.Write(index, version);
                    break;
                default:
                    closer.Launch(index, version);
                    break;
            }
        }
        catch (RefusalException refusal)
            when (job is { Review: null, Kind: not (JobKind.WriteFiles or JobKind.ChangeRules) })
        {
            calculations.Commit(index, (_, current) => (current.Hold, current.HoldAsOf) = (refusal.Message, job.AsOf));
        }
    }

    private void Step(JobKind kind, IndexRecord index, Review review, int version)
    {
        switch (kind)
        {
            case JobKind.ComputeReview:
                reviews.Compute(index, review);
                break;
            case JobKind.PriceReview:
                reviews.Price(index, review, version);
                break;
            case JobKind.ImplementReview:
                reviews.Implement(index, review, version);
                break;
            case JobKind.CancelReview:
                reviews.Cancel(index, review, version);
                break;
            default:
                reviews.Announce(
                    index,
                    review,
                    kind == JobKind.AnnounceSelection
                        ? ReviewStage.SelectionAnnounced
                        : ReviewStage.CompositionAnnounced
                );
                break;
        }
    }
}
