using Hangfire;
using Hangfire.States;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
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
        reconciler = new Reconciler(
            Settings,
            Get<Store>(),
            Get<Pulse>(),
            Get<Agenda>(),
            Get<JobRunner>(),
            Get<TaskBoard>(),
            Get<Leases>(),
            Get<Node>(),
            Get<Telemetry>(),
            hangfire,
            Get<Clock>(),
            NullLogger<Reconciler>.Instance
        );
    }

    [Fact]
    public async Task What_is_due_is_enqueued_once_and_each_job_brings_the_next()
    {
        reconciler.EnqueueDue();
        reconciler.EnqueueDue();
        await reconciler.RunAsync(JobKind.CheckForCorrections, "top", CancellationToken.None);
        await reconciler.RunAsync(JobKind.CloseDays, "top", CancellationToken.None);

        Assert.Equal([JobKind.CheckForCorrections, JobKind.CloseDays, JobKind.WriteFiles], hangfire.Enqueued);
        Assert.Equal(1050, Level(June(5)));
    }

    [Fact]
    public void A_job_that_Hangfire_lost_is_enqueued_again()
    {
        reconciler.EnqueueDue();
        UtcNow = UtcNow.AddMinutes(2);
        reconciler.EnqueueDue();

        Assert.Equal(2, hangfire.Enqueued.Count);
    }

    [Fact]
    public async Task A_lane_that_another_node_is_running_is_left_to_it_until_it_falls_silent()
    {
        Get<Leases>().Take("index top", null, "another node", TimeSpan.FromSeconds(30));
        reconciler.EnqueueDue();
        await reconciler.RunAsync(JobKind.CheckForCorrections, "top", CancellationToken.None);
        Assert.Equal((0, 1, false), (hangfire.Enqueued.Count, Index().CheckedVersion, Get<Leases>().DropExpired()));

        UtcNow = UtcNow.AddSeconds(30);
        Assert.True(Get<Leases>().DropExpired());
        reconciler.EnqueueDue();
        Assert.Equal([JobKind.CheckForCorrections], hangfire.Enqueued);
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
