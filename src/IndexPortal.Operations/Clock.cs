using System.Runtime.CompilerServices;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations;

/// <summary>
/// The portal's time. Every date rule is in Paris time. Only a demo home can be ahead of the real clock.
/// </summary>
public sealed class Clock(TimeProvider time, Store store)
{
    private readonly Lock moving = new();

    /// <summary>The lead over the real clock, once it is known. It is boxed so that threads read it whole.</summary>
    private StrongBox<TimeSpan>? ahead;

    public static TimeZoneInfo Paris { get; } =
        TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Paris", out var zone)
            ? zone
            : TimeZoneInfo.FindSystemTimeZoneById("Romance Standard Time");

    public DateTime UtcNow => RealUtcNow + Ahead;

    /// <summary>The date in Paris.</summary>
    public DateOnly Today => DateOnly.FromDateTime(InParis(UtcNow));

    /// <summary>How far the portal's time is ahead of the real clock.</summary>
    public TimeSpan Ahead
    {
        get
        {
            if (ahead is null)
            {
                var ticks = store.Read(db => db.Home.Single().ClockAheadTicks);
                ahead = new StrongBox<TimeSpan>(TimeSpan.FromTicks(ticks));
            }

            return ahead.Value;
        }
    }

    /// <summary>The real time, which time-outs, retries and the age of files go by even in a demo.</summary>
    internal DateTime RealUtcNow => time.GetUtcNow().UtcDateTime;

    public static DateTime InParis(DateTime utc) => TimeZoneInfo.ConvertTimeFromUtc(utc, Paris);

    /// <summary>
    /// Converts a time in Paris to UTC. A time that the change to summer time skips is taken an hour later.
    /// </summary>
    public static DateTime Utc(DateOnly date, TimeOnly parisTime)
    {
        var local = date.ToDateTime(parisTime);
        if (Paris.IsInvalidTime(local))
        {
            local = local.AddHours(1);
        }

        return TimeZoneInfo.ConvertTimeToUtc(local, Paris);
    }

    /// <summary>The latest date on which that time of day has passed.</summary>
    internal DateOnly LastDayPast(TimeOnly parisTime)
    {
        var today = Today;
        return Utc(today, parisTime) <= UtcNow ? today : today.AddDays(-1);
    }

    /// <summary>
    /// Sets the lead over the real clock. The clock never goes back, so a lead that is out of date does no harm.
    /// </summary>
    internal void MoveAhead(TimeSpan by)
    {
        lock (moving)
        {
            if (ahead is null || ahead.Value < by)
            {
                ahead = new StrongBox<TimeSpan>(by);
            }
        }
    }
}
