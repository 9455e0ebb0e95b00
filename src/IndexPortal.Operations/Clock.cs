using System.Runtime.CompilerServices;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations;

/// <summary>The portal's time. Every date rule is in Paris time. Only a demo home can be ahead of the real clock.</summary>
public sealed class Clock(TimeProvider time, Store store)
{
    private readonly Lock moving = new();
    private StrongBox<TimeSpan>? ahead;

    public static TimeZoneInfo Paris { get; } =
        TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Paris", out var zone)
            ? zone
            : TimeZoneInfo.FindSystemTimeZoneById("Romance Standard Time");

    public DateTime UtcNow => RealUtcNow + Ahead;

    public DateOnly Today => DateOnly.FromDateTime(InParis(UtcNow));

    public TimeSpan Ahead =>
        (
            ahead ??= new StrongBox<TimeSpan>(TimeSpan.FromTicks(store.Read(db => db.Home.Single().ClockAheadTicks)))
        ).Value;

    /// <summary>For time-outs, retries and the age of files.</summary>
    internal DateTime RealUtcNow => time.GetUtcNow().UtcDateTime;

    public static DateTime InParis(DateTime utc) => TimeZoneInfo.ConvertTimeFromUtc(utc, Paris);

    /// <summary>An hour that the spring change skips means the moment after it.</summary>
    public static DateTime Utc(DateOnly date, TimeOnly parisTime) =>
        date.ToDateTime(parisTime) is var local && Paris.IsInvalidTime(local)
            ? TimeZoneInfo.ConvertTimeToUtc(local.AddHours(1), Paris)
            : TimeZoneInfo.ConvertTimeToUtc(local, Paris);

    /// <summary>The latest date on which that time of day has passed.</summary>
    internal DateOnly LastDayPast(TimeOnly parisTime) =>
        Today is var today && Utc(today, parisTime) <= UtcNow ? today : today.AddDays(-1);

    /// <summary>It never goes back, so news that is out of date does no harm.</summary>
    internal void MoveAhead(TimeSpan by)
    {
        lock (moving)
        {
            ahead = ahead?.Value >= by ? ahead : new StrongBox<TimeSpan>(by);
        }
    }
}
