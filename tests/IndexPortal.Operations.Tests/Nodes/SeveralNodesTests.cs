using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Tests.Intraday;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Operations.Tests.Nodes;

/// <summary>The test's own portal, and others on its database, each with its own memory and home.</summary>
[Trait("Database", "Own")]
public class SeveralNodesTests() : LiveTest(TestDatabase.Shared)
{
    [ServerFact]
    public void A_commit_on_one_node_empties_the_caches_of_another()
    {
        Start();
        using var web = AnotherNode(NodeRole.Web);
        double? Shown() => web.GetService<Factsheets>().Glances()[0].Series.Last.Published;
        web.GetService<Follower>().Look();
        Assert.Equal(1000, Shown());

        RunTo(June(5), "A=110");
        Assert.Equal(1000, Shown());
        web.GetService<Follower>().Look();

        Assert.Equal(1050, Shown());
        Assert.Null(web.GetService<AuditLog>().Check(Operator).Fault);
        Assert.Equal(
            Securities,
            System.Text.Encoding.UTF8.GetString(web.GetService<DeliveryDesk>().File(Operator, 1, 1).Parts.Single())
        );
    }

    [ServerFact]
    public async Task A_node_stops_if_the_database_has_lost_commits_that_it_saw()
    {
        Start();
        Get<Store>().WriteQuietly(db => db.Signals.Single(signal => signal.Channel == Channel.Data).Count--);

        Mentions(
            (
                await Assert.ThrowsAsync<RefusalException>(() =>
                    Get<Follower>().KeepUpAsync(CancellationToken.None).WaitAsync(TimeSpan.FromMinutes(1))
                )
            ).Message,
            "has lost changes"
        );
    }

    [ServerFact]
    public void Deliveries_to_two_nodes_at_once_are_both_applied_and_each_node_has_both()
    {
        Start();
        using var web = AnotherNode(NodeRole.Web);
        var desks = new[] { Get<DeliveryDesk>(), web.GetService<DeliveryDesk>() };
        var vaults = new[] { Get<FileVault>(), web.GetService<FileVault>() };
        Action Delivering(int node, string ids) =>
            () =>
                ids.ToList()
                    .ForEach(id =>
                        desks[node]
                            .Load(
                                Operator,
                                [
                                    vaults[node]
                                        .ReceiveText(
                                            "prices.csv",
                                            $"date,id,close\n2024-06-05,{id},{(id == 'A' ? 110 : id == 'E' ? 10 : 50)}"
                                        ),
                                ],
                                [],
                                null
                            )
                    );

        Assert.Equal([null, null], AtOnce(Delivering(0, "ABC"), Delivering(1, "DE")));
        At(June(5), "18:30");
        Drain();

        Assert.Equal(
            [1, 2, 3, 4, 5, 6],
            Read(db => db.Deliveries.OrderBy(delivery => delivery.Id).Select(delivery => delivery.Version).ToList())
        );
        Assert.Equal(1050, Level(June(5)));
        Assert.Null(web.GetService<Markets>().Latest().FirstDifferenceFrom(Get<Markets>().Latest()));
        Assert.Empty(web.GetService<Replay>().Run().Differences);
        Assert.Null(Get<AuditLog>().Check(Operator).Fault);
    }

    [ServerFact]
    public void Ticks_sent_to_any_node_make_one_level_that_all_show()
    {
        Begin();
        using var web = AnotherNode(NodeRole.Web);
        MoveTo("09:00:10");
        Tick[] trade = [new("B", UtcNow, 52)];
        Assert.Equal(1, web.GetService<LiveDesk>().Take(Operator, trade, []).Taken);
        Assert.Equal(1, Desk.Take(Operator, trade, []).Duplicate);
        web.GetService<LivePublisher>().Cycle();
        Assert.Empty(Published);

        Assert.Equal((LiveStatus.Open, 1015), Cycle("09:00:15", "A=101"));
        web.GetService<LiveDesk>().Take(Operator, [new("C", UtcNow, 51)], []);
        Assert.Equal((LiveStatus.Open, 1020), Cycle("09:00:30"));
        web.GetService<Follower>().Look();
        Assert.Equal(Now, web.GetService<LiveLevels>().Latest("TOP"));

        MoveTo("09:01:16");
        Assert.Equal(LiveStatus.Indicative, web.GetService<LiveLevels>().Latest("TOP").Status);
    }

    [ServerFact]
    public void One_worker_publishes_and_another_takes_over_when_it_falls_silent_or_stops()
    {
        Begin();
        using var other = AnotherNode(NodeRole.Worker);
        var standby = other.GetService<LivePublisher>();
        Cycle("09:00:15", "A=101");
        Array.ForEach([("09:00:16", "A=102"), ("09:00:30", "A=103"), ("09:00:45", "A=104")], moment =>
        {
            Trade(moment.Item1, moment.Item2);
            standby.Cycle();
        });
        Cycle("09:00:46", "A=105");
        standby.Resign();
        Cycle("09:01:00", "A=106");

        Assert.Equal(
            [1005, 1020, 1030],
            Read(db =>
                db.LiveTicks.Where(tick => tick.Series == "TOP")
                    .OrderBy(tick => tick.Time)
                    .Select(tick => tick.Level)
                    .ToList()
            )
        );
    }

    [ServerFact]
    public void Of_nodes_that_want_a_lease_at_once_one_gets_it()
    {
        using var other = AnotherNode(NodeRole.Worker);
        foreach (var name in Enumerable.Range(0, 10).Select(round => $"lane {round / 2}"))
        {
            var won = 0;
            Action Taking(Leases leases, string holder) =>
                () => Interlocked.Add(ref won, leases.Take(name, null, holder, TimeSpan.FromSeconds(30)) ? 1 : 0);
            Assert.Equal(
                [null, null],
                AtOnce(Taking(Get<Leases>(), "one"), Taking(other.GetService<Leases>(), "other"))
            );
            Assert.Equal(1, won);
            UtcNow = UtcNow.AddSeconds(30);
        }
    }

    [ServerFact]
    public async Task A_worker_that_finds_the_database_empty_waits_for_real_data()
    {
        using var worker = AnotherNode(NodeRole.Worker);
        await worker.GetService<Starter>().LoadAsync(new StartRequest(null, [], null), CancellationToken.None);

        Assert.Equal((false, 0), Read(db => (db.Home.Single().IsDemo, db.Deliveries.Count())));
    }
}
