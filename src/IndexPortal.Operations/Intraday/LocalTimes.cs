using IndexPortal.Engine.Intraday;

namespace IndexPortal.Operations.Intraday;

/// <summary>Turns the times of day that a rule book gives, each in its own time zone, into moments.</summary>
internal static class LocalTimes
{
    public static DateTime InUtcOn(this LocalTime time, DateOnly day)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(time.Zone);
        return TimeZoneInfo.ConvertTimeToUtc(day.ToDateTime(time.Time), zone);
    }
}
