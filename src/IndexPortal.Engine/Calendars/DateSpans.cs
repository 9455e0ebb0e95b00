using System.Runtime.InteropServices;

namespace IndexPortal.Engine.Calendars;

internal static class DateSpans
{
    /// <summary>A date is only its day number, and spans of numbers are searched and compared many at a time.</summary>
    public static ReadOnlySpan<int> DayNumbers(this ReadOnlySpan<DateOnly> dates) =>
        MemoryMarshal.Cast<DateOnly, int>(dates);
}
