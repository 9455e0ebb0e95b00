using IndexPortal.Engine.Calendars;

namespace IndexPortal.Operations.Alerts;

/// <summary>Says when a decision that is due on a date becomes urgent.</summary>
internal static class DueDates
{
    /// <summary>Whether it is late or about to be, which it is from the trading day before it is due.</summary>
    public static bool IsNear(DateOnly due, Clock clock) => EuronextCalendar.Instance.Next(clock.Today) >= due;
}
