using IndexPortal.Files.Reading;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Feeds;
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
        Refused(() => Demo.OpenMarket(Administrator), "only be moved in the demo");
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

        Assert.Equal(
            (June(11), ReviewStage.Computed, June(13)),
            (Get<Clock>().Today, Review.Stage, Demo.NextStep(Operator).Date)
        );
    }

    [Fact]
    public void The_demo_has_a_user_for_each_role_and_takes_no_real_folder()
    {
        Write(db => db.Users.ExecuteDelete());

        Assert.Equal(
            ["operator", "supervisor", "administrator"],
            StartDemo().Passwords.Select(password => password.User)
        );
        Refused(() => Start(), "must not mix");
    }

    [Fact]
    public void A_real_home_cannot_become_the_demo()
    {
        Start();
        Simulation = (_, _) => new Engine.Market.Tables.MarketTables();

        Load(new StartRequest(null, [], null));
        Refused(Demo.CatchUp, "has real data");
        Assert.Equal((false, 1), Read(db => (db.Home.Single().IsDemo, db.Deliveries.Count())));
    }

    [Fact]
    public void An_empty_home_with_a_feed_waits_for_its_data()
    {
        Settings.Feeds["vendor"] = new FeedSettings { Folder = Folder("drop") };

        Load(new StartRequest(null, [], null));
        Assert.Equal((false, 0), Read(db => (db.Home.Single().IsDemo, db.Deliveries.Count())));
    }

    [Fact]
    public void The_demo_takes_no_feed()
    {
        StartDemo();
        Settings.Feeds["vendor"] = new FeedSettings { Folder = Folder("drop"), SettleSeconds = 0 };
        File.WriteAllText(Path.Combine(Folder("drop"), "prices.csv"), Prices(June(5)));

        Refused(() => Load(new StartRequest(null, [], null)), "must not mix", "switch the feeds off");
        Drain();
        Mentions(Read(db => db.Feeds.Single()).LastError, "must not mix");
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
