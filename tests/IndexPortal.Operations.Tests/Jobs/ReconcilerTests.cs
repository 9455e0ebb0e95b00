using Hangfire;
using Hangfire.States;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace IndexPortal.Operations.Tests.Jobs;

public class ReconcilerTests : PortalTest
{
    private readonly Client hangfire = new();
    private readonly Reconciler reconciler;

    public ReconcilerTests()
    {
        Start();
        At(June(5), "18:30");
        Deliver("prices.csv", Prices(June(5), "A=110"));
        reconciler = new Reconciler(Get<Store>(), Get<Agenda>(), Get<JobRunner>(), Get<TaskBoard>(), hangfire, Get<Clock>(), NullLogger<Reconciler>.Instance);
    }

    [Fact]
    public async Task What_is_due_is_enqueued_once_and_each_job_brings_the_next()
    {
        reconciler.EnqueueDue();
        reconciler.EnqueueDue();
        await reconciler.RunAsync(JobKind.CheckForCorrections, "top", "index top", CancellationToken.None);
        await reconciler.RunAsync(JobKind.CloseDays, "top", "index top", CancellationToken.None);

        Assert.Equal([JobKind.CheckForCorrections, JobKind.CloseDays, JobKind.WriteFiles], hangfire.Enqueued);
        Assert.Equal(1050, Level(June(5)));
    }

    [Fact]
    public void A_job_that_Hangfire_lost_is_enqueued_again()
    {
        reconciler.EnqueueDue();
        UtcNow = UtcNow.AddMinutes(10);
        reconciler.EnqueueDue();

        Assert.Equal(2, hangfire.Enqueued.Count);
    }

    private sealed class Client : IBackgroundJobClient
    {
        public List<JobKind> Enqueued { get; } = [];

        public string Create(Hangfire.Common.Job job, IState state)
        {
            Enqueued.Add((JobKind)job.Args[0]);
            return "1";
        }

        public bool ChangeState(string jobId, IState state, string expectedState) => false;
    }
}
