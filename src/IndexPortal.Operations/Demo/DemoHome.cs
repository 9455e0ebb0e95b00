using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Demo;

/// <summary>The simulated market's rows that become known after the first day (null: from its start), through the second.</summary>
public delegate MarketTables SimulatedMarket(DateOnly? after, DateOnly through);

public sealed record DemoStep(int ReviewId, DateOnly Date, string Description);

/// <summary>What only a demo home has: a simulated feed, and a clock that can be moved on.</summary>
public sealed class DemoHome(
    Store store,
    Gate gate,
    Intake intake,
    Closing.RuleBooks ruleBooks,
    SimulatedMarket simulation,
    Clock clock
)
{
    /// <summary>Of the simulated vendor's deliveries.</summary>
    internal const string Source = "simulation";

    private static readonly TimeOnly DeliveryTime = new(18, 0);

    /// <summary>After every index's close time, and still on the day.</summary>
    private static readonly TimeOnly Evening = new(23, 5);

    private static readonly TimeOnly Opening = new(9, 0);

    private bool? isDemo;

    /// <summary>It is settled for good by the first delivery.</summary>
    public bool IsDemo =>
        (isDemo ??= store.Read(db => Markets.LatestVersion(db) == 0 ? null : (bool?)db.Home.Single().IsDemo)) == true;

    private DateOnly LastDay => EuronextCalendar.Instance.OnOrBefore(clock.LastDayPast(DeliveryTime));

    /// <summary>The next dated step of one review, or of any. Null outside the demo.</summary>
    public DemoStep? NextStep(ClaimsPrincipal user, int? reviewId = null)
    {
        gate.Require(user, Roles.Staff);
        return !IsDemo
            ? null
            : store.Read(db =>
                (
                    from index in db.Indices.ToList()
                    from review in db.OpenReviews(index.Id)
                    where review.Id == (reviewId ?? review.Id)
                    from step in new (DateOnly? Date, string Name)[]
                    {
                        (review.Dates.CutOff, "cut-off"),
                        (review.Dates.Announcement, "announcement"),
                        (review.Dates.CompositionAnnouncement, "composition announcement"),
                        (review.Dates.Effective, "effective date"),
                    }
                    where step.Date is { } date && Clock.Utc(date, Evening) > clock.UtcNow
                    select new DemoStep(
                        review.Id,
                        step.Date.GetValueOrDefault(),
                        $"{step.Name} of {ruleBooks.Of(index).Name}"
                    )
                ).MinBy(step => step.Date)
            );
    }

    /// <summary>To the evening of that step's day. The simulation delivers the days between, and the jobs do what has become due.</summary>
    public void MoveClock(ClaimsPrincipal user, int? reviewId = null)
    {
        var by = gate.Require(user, Roles.Staff);
        Demand.That(IsDemo, "The clock can only be moved in the demo.");
        RequireNoFileOutstanding();
        var step = NextStep(user, reviewId)
            ?? throw new RefusalException("There is no step ahead to move the clock to.");
        MoveToEvening(step.Date, by, step.Description);
    }

    /// <summary>Moves the clock on to Euronext's next open.</summary>
    public void OpenMarket(ClaimsPrincipal user)
    {
        var by = gate.Require(user, Roles.Staff);
        Demand.That(IsDemo, "The clock can only be moved in the demo.");
        RequireNoFileOutstanding();
        MoveTo(Clock.Utc(EuronextCalendar.Instance.Next(clock.LastDayPast(Opening)), Opening), by, "the market's open");
    }

    /// <summary>Notes that the simulation has delivered up to a day, unless another delivery got there first.</summary>
    internal static void Advance(PortalDb db, DateOnly? after, DateOnly through)
    {
        var home = db.Home.Single();
        if (home.SimulatedThrough != after)
        {
            throw new ConflictException();
        }

        home.IsDemo = true;
        home.SimulatedThrough = through;
    }

    internal bool IsBehind() => IsDemo && store.Read(db => HasDaysToDeliver(db, LastDay));

    internal void RequireNoFileOutstanding() =>
        Demand.That(
            store.Read(StagedEvening.Of) is null,
            "A bad evening is under way. Have the vendor send the right file first, on Today."
        );

    internal void MoveToEvening(DateOnly day, string by, string why) => MoveTo(Clock.Utc(day, Evening), by, why);

    internal void CatchUp()
    {
        var (after, through) = (store.Read(db => db.Home.Single().SimulatedThrough), LastDay);
        if (!store.Read(db => HasDaysToDeliver(db, through)))
        {
            return;
        }

        var delivery = intake.Take(
            new Arrival(Source, Actors.System, $"simulated days through {through.Iso()}", [], [])
            {
                Rows = simulation(after, through),
                IsHistory = after is null,
                Alongside = db =>
                {
                    var mayBeDemo = db.Home.Single().IsDemo || Markets.LatestVersion(db) == 1;
                    Demand.That(mayBeDemo, "This portal has real data, so it cannot have the simulated demo.");
                    Advance(db, after, through);
                },
            }
        );
        _ = delivery.Version ?? throw new RefusalException(delivery.Contents.Problems);
    }

    private static bool HasDaysToDeliver(PortalDb db, DateOnly through) =>
        db.Home.Single().SimulatedThrough is not { } delivered || (delivered < through && StagedEvening.Of(db) is null);

    private void MoveTo(DateTime utc, string by, string why) =>
        store.Write(db =>
        {
            var ahead = utc - clock.RealUtcNow;
            db.Record(clock, by, "demo.clock_moved", DateOnly.FromDateTime(Clock.InParis(utc)).Iso(), why);
            db.Home.Single().ClockAheadTicks = ahead.Ticks;
            clock.MoveAhead(ahead);
        });
}
