using IndexPortal.Files.Reading;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Starting;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Demo;

public class DemoTests : PortalTest
{
    private DemoHome Demo => Get<DemoHome>();

    [Fact]
    public void The_clock_of_a_real_home_cannot_be_moved()
    {
        Start();

        Assert.Null(Demo.NextStep(Operator));
        Refused(() => Demo.MoveClock(Administrator), "only be moved in the demo");
    }

    [Fact]
    public async Task The_demo_has_an_exception_waiting_and_a_finding_and_sets_them_once()
    {
        StartDemo();
        await Get<Readiness>().WaitAsync(() => { }, CancellationToken.None);
        Restart();
        await Get<Readiness>().WaitAsync(() => { }, CancellationToken.None);

        Assert.Equal(["/ops/exceptions/1", "/ops/findings"], Tasks.Select(task => task.Link).Order());
    }

    [Fact]
    public void The_clock_moves_to_the_next_review_step_and_stays_there_after_a_restart()
    {
        StartDemo();
        Demo.MoveClock(Operator);
        Restart();
        Drain();

        Assert.Equal((June(11), ReviewStage.Computed, June(13)), (Get<Clock>().Today, Review.Stage, Demo.NextStep(Operator).Date));
    }

    [Fact]
    public void The_demo_has_a_user_for_each_role_and_takes_no_real_folder()
    {
        Write(db => db.Users.ExecuteDelete());

        Assert.Equal(["operator", "supervisor", "administrator"], StartDemo().Passwords.Select(password => password.User));
        Refused(() => Start(), "must not mix");
    }

    /// <summary>On the sample market, which is quicker than the real simulation.</summary>
    private StartReport StartDemo()
    {
        Simulation = (after, through) =>
        {
            Data("securities.csv", Securities);
            Data("shares.csv", Shares);
            Data("prices.csv", Prices(through));
            return new MarketReader([], null).Read(MarketReader.FilesIn(Folder("data"))).Tables;
        };
        var report = Load(new StartRequest(null, [Top], null));
        Drain();
        return report;
    }
}
