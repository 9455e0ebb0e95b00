using System.Globalization;
using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Evening;
using Xunit.Abstractions;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>
/// Drives the portal through evenings with random mishaps. A level that goes out is the true one, within what the
/// gate's limits let through, or a second person released it. Once the right data is in, every close is out and exact.
/// Set INDEXPORTAL_MISHAP_STORIES to run more than the usual stories.
/// </summary>
[Trait("Database", "Own")]
public partial class MishapTests(ITestOutputHelper output) : EveningTest
{
    private const int EveningsInStory = 25;
    private const int UsualStories = 2;
    private const double Rounding = 1e-9;

    private static readonly string[] Indices = ["world", "europe"];

    private readonly HashSet<(string Series, DateOnly Date)> published = [];
    private readonly Dictionary<string, int> tally = [];
    private System.Security.Claims.ClaimsPrincipal colleague;
    private Random random;
    private TrueMarket truth;
    private DateOnly today;
    private Mishap mishap;

    /// <summary>
    /// How far from the truth the gate's limits allow tonight's level to go out without a second person.
    /// </summary>
    private double allowed;

    public static TheoryData<int> Seeds
    {
        get
        {
            var asked = Environment.GetEnvironmentVariable("INDEXPORTAL_MISHAP_STORIES");
            var count = asked is null ? UsualStories : int.Parse(asked, CultureInfo.InvariantCulture);
            return [.. Enumerable.Range(1, count)];
        }
    }

    private string Context => $"{mishap} on {today.Iso()}";

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_wrong_close_goes_out_unseen_and_every_close_goes_out_in_the_end(int seed)
    {
        random = new Random(seed);
        truth = new TrueMarket(random, EveningsInStory + 1);
        colleague = Hire("oscar", Roles.Operator);
        Open();
        foreach (var date in truth.Dates.Take(EveningsInStory))
        {
            today = date;
            mishap = random.GetItems(Enum.GetValues<Mishap>(), 1)[0];
            allowed = 0;
            At(today, "18:10");
            Befall();
            Decide();
            PutRight();
            AssertAllIsOutAndTrue();
            Count("evenings");
        }

        Assert.Empty(ReplayDifferences());
        Assert.Null(Get<AuditLog>().Check(Operator).Fault);
        output.WriteLine(string.Join(", ", tally.Select(count => $"{count.Key} {count.Value}")));
    }

    private void Count(string what) => tally[what] = tally.GetValueOrDefault(what) + 1;

    /// <summary>
    /// Does what is due, now and then with a crash after a job, and looks at every level that went out.
    /// </summary>
    private void Work()
    {
        Drain(afterEach: _ =>
        {
            if (random.Next(60) == 0)
            {
                Restart();
                Count("crashes");
            }
        });
        var levels = Read(db => db.Levels.Where(level => level.Date >= Wednesday).ToList());
        foreach (var level in levels.Where(level => published.Add((level.Series, level.Date))))
        {
            var error = Math.Abs((level.Exact / truth.Level(level.Series, level.Date)) - 1);
            var index = level.Series.StartsWith("WORLD", StringComparison.Ordinal) ? "world" : "europe";
            var isReleased =
                Desk.Verdicts(Supervisor, index, level.Date)[0] is { Status: GateStatus.Released, DecidedBy: "sam" };
            Assert.True(
                isReleased || error <= allowed + Rounding,
                $"{Context}: {level.Series} went out {error:P3} wrong"
            );
            if (level.Series == "WORLD")
            {
                Count(
                    isReleased ? "released"
                    : error > Rounding ? "within the limits"
                    : "exact and unattended"
                );
            }
        }
    }

    /// <summary>
    /// The supervisor releases true closes and sends wrong ones back, but now and then releases without looking.
    /// </summary>
    private void Decide()
    {
        var held = Board.Where(row => row.State == EveningState.Held).ToList();
        if (held.Count == 0)
        {
            return;
        }

        Count("held");
        var seen = held.ConvertAll(row => new SeenClose(row.Record.Id, row.Record.Fingerprint));
        var isCareless = mishap is Mishap.Scaled or Mishap.TypingSlip && random.Next(5) == 0;
        if (isCareless || held.TrueForAll(row => IsTrue(row.Record.Verdict)))
        {
            Desk.Release(Supervisor, seen, "Checked.");
        }
        else
        {
            Desk.SendBack(Supervisor, seen, "That is not the market.");
        }

        Work();
    }

    private bool IsTrue(Verdict verdict) =>
        verdict.Levels.All(level => Math.Abs((level.Level / truth.Level(level.Series, verdict.Date)) - 1) < Rounding);

    /// <summary>
    /// The vendor sends the right data, and the staff decide by the truth whatever is put before them.
    /// </summary>
    private void PutRight()
    {
        // Whatever goes out from here on is made of right and wrong data in part, so the same allowance holds.
        DeliverSplit(today);
        DeliverRate(today, truth.Rate(today));
        DeliverCloses(Rows(today));
        Work();
        DecideCorrections();
        Assert.Empty(OpenFindings.Select(finding => $"{Context}: {finding.Subject}: {finding.Detail}"));
        foreach (var row in Board.Where(row => row.State is EveningState.Held or EveningState.SentBack))
        {
            Assert.True(IsTrue(row.Record.Verdict), $"{Context}: the right data gives a wrong level. {row.Obstacle}");
        }

        if (Stopped.Count > 0)
        {
            Count("true but held");

            // Only a few values that one person has mended by hand may still need a second person.
            var causes = Board.Where(row => row.Obstacle is not null).SelectMany(row => row.Record.Verdict.Causes);
            Assert.All(causes, cause => Assert.True(cause.Test == GateTest.ByHand, $"{Context}: {cause.Text}"));
            Desk.Release(Supervisor, Stopped, "The right data is in.");
            Work();
        }
    }

    private void DecideCorrections()
    {
        var desk = Get<CorrectionDesk>();
        while (
            desk.List(Supervisor, 1).Items.FirstOrDefault(one => one.Status == CorrectionStatus.Pending) is { } pending
        )
        {
            if (desk.Get(Supervisor, pending.Id).Inputs.All(input => truth.Bears(input.Change)))
            {
                desk.Approve(Supervisor, pending.Id, pending.Fingerprint, "The new data is right.");
                Count("corrections approved");
            }
            else
            {
                desk.Reject(Supervisor, pending.Id, "The new data is wrong.");
                Count("corrections rejected");
            }

            Work();
        }
    }

    private void AssertAllIsOutAndTrue()
    {
        foreach (var index in Indices)
        {
            if (Index(index).ClosedThrough < today)
            {
                Assert.Fail($"{Context}: {index} is not out. {Row(index).Obstacle}");
            }

            foreach (var date in new[] { TrueMarket.Before(today), today })
            {
                var series = index.ToUpperInvariant();
                var error = Math.Abs((Level(date, series).Value / truth.Level(series, date)) - 1);
                Assert.True(error < Rounding, $"{Context}: {series} of {date.Iso()} stays {error:P3} wrong");
            }
        }
    }
}
