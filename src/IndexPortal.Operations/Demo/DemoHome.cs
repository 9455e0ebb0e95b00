using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Demo;

/// <summary>
/// Gives the simulated market's rows that become known after the first day, through the second. If the first is null,
/// they are given from the market's start.
/// </summary>
public delegate MarketTables SimulatedMarket(DateOnly? after, DateOnly through);

/// <summary>A day in a review's calendar that the demo's clock can be moved to.</summary>
public sealed record DemoStep(int ReviewId, DateOnly Date, string Description);

/// <summary>What only a demo home has: a simulated feed, and a clock that can be moved on.</summary>
public sealed class DemoHome(
    Store store,
    Gate gate,
    Intake intake,
    RuleBooks ruleBooks,
    SimulatedMarket simulation,
    Clock clock
)
{
    /// <summary>The source of the simulated vendor's deliveries.</summary>
    internal const string Source = "simulation";

    private static readonly TimeOnly DeliveryTime = new(18, 0);

    /// <summary>A time after every index's close time, and still on the same day.</summary>
    private static readonly TimeOnly Evening = new(23, 5);

    private static readonly TimeOnly Opening = new(9, 0);

    private bool? isDemo;

    /// <summary>Whether this home is a demo. Its first delivery settles that for good; until then it is not.</summary>
    public bool IsDemo
    {
        get
        {
            isDemo ??= store.Read(StoredIsDemo);
            return isDemo == true;
        }
    }

    /// <summary>The last day whose data the simulated vendor should have delivered by now.</summary>
    private DateOnly LastDay => EuronextCalendar.Instance.OnOrBefore(clock.LastDayPast(DeliveryTime));

    /// <summary>The next dated step of one review, or of any. It is null outside the demo.</summary>
    public DemoStep? NextStep(ClaimsPrincipal user, int? reviewId = null)
    {
        gate.Require(user, Roles.Staff);
        return IsDemo ? store.Read(db => StepsAhead(db, reviewId).MinBy(step => step.Date)) : null;
    }

    /// <summary>
    /// Moves the clock to the evening of the next step. The simulation delivers the days between, and the jobs do what
    /// has become due.
    /// </summary>
    public void MoveClock(ClaimsPrincipal user, int? reviewId = null)
    {
        var by = RequireMovable(user);
        var step = NextStep(user, reviewId)
            ?? throw new RefusalException("There is no step ahead to move the clock to.");
        MoveToEvening(step.Date, by, step.Description);
    }

    /// <summary>Moves the clock on to Euronext's next open.</summary>
    public void OpenMarket(ClaimsPrincipal user)
    {
        var by = RequireMovable(user);
        var day = EuronextCalendar.Instance.Next(clock.LastDayPast(Opening));
        MoveTo(Clock.Utc(day, Opening), by, "the market's open");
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

    /// <summary>Whether the simulated vendor has days to deliver.</summary>
    internal bool IsBehind() => IsDemo && store.Read(db => HasDaysToDeliver(db, LastDay));

    internal void RequireNoFileOutstanding() =>
        Demand.That(
            store.Read(StagedEvening.Of) is null,
            "A bad evening is under way. Have the vendor send the right file first, on Today."
        );

    internal void MoveToEvening(DateOnly day, string by, string why) => MoveTo(Clock.Utc(day, Evening), by, why);

    /// <summary>
    /// Has the simulated vendor deliver the days that are due. The first time, that makes the home a demo.
    /// </summary>
    internal void CatchUp()
    {
        var after = store.Read(db => db.Home.Single().SimulatedThrough);
        var through = LastDay;
        if (!store.Read(db => HasDaysToDeliver(db, through)))
        {
            return;
        }

        var note = $"simulated days through {through.Iso()}";
        var arrival = new Arrival(Source, Actors.System, note, Files: [], Mappings: [])
        {
            Rows = simulation(after, through),
            IsHistory = after is null,
            Alongside = db =>
            {
                var mayBeDemo = db.Home.Single().IsDemo || Markets.LatestVersion(db) == 1;
                Demand.That(mayBeDemo, "This portal has real data, so it cannot have the simulated demo.");
                Advance(db, after, through);
            },
        };
        var delivery = intake.Take(arrival);
        if (delivery.Version is null)
        {
            throw new RefusalException(delivery.Contents.Problems);
        }
    }

    /// <summary>Whether the home is a demo, or null while it has had no delivery.</summary>
    private static bool? StoredIsDemo(PortalDb db) => Markets.LatestVersion(db) == 0 ? null : db.Home.Single().IsDemo;

    /// <summary>The simulation stands still while a bad evening is under way.</summary>
    private static bool HasDaysToDeliver(PortalDb db, DateOnly through)
    {
        var delivered = db.Home.Single().SimulatedThrough;
        return delivered is null || (delivered < through && StagedEvening.Of(db) is null);
    }

    private static IEnumerable<DemoStep> StepsOf(Review review, string indexName)
    {
        var dates = review.Dates;
        yield return Step(dates.CutOff, "cut-off");
        if (dates.Announcement is { } announcement)
        {
            yield return Step(announcement, "announcement");
        }

        yield return Step(dates.CompositionAnnouncement, "composition announcement");
        yield return Step(dates.Effective, "effective date");

        DemoStep Step(DateOnly day, string what) => new(review.Id, day, $"{what} of {indexName}");
    }

    private IEnumerable<DemoStep> StepsAhead(PortalDb db, int? reviewId) =>
        from index in db.Indices.ToList()
        from review in db.OpenReviews(index.Id)
        where reviewId is null || review.Id == reviewId
        from step in StepsOf(review, ruleBooks.Of(index).Name)
        where Clock.Utc(step.Date, Evening) > clock.UtcNow
        select step;

    /// <summary>Refuses unless this user can move the clock now, and returns their name.</summary>
    private string RequireMovable(ClaimsPrincipal user)
    {
        var by = gate.Require(user, Roles.Staff);
        Demand.That(IsDemo, "The clock can only be moved in the demo.");
        RequireNoFileOutstanding();
        return by;
    }

    private void MoveTo(DateTime utc, string by, string why) =>
        store.Write(db =>
        {
            var ahead = utc - clock.RealUtcNow;
            db.Record(clock, by, "demo.clock_moved", DateOnly.FromDateTime(Clock.InParis(utc)).Iso(), why);
            db.Home.Single().ClockAheadTicks = ahead.Ticks;
            clock.MoveAhead(ahead);
        });
}
