using System.Runtime.InteropServices;

namespace IndexPortal.Engine.Calendars;

/// <summary>Lets a span of dates be searched as quickly as a span of numbers.</summary>
internal static class DateSpans
{
    /// <summary>
    /// The same memory, read as day numbers. The processor searches and compares those many at a time.
    /// </summary>
    public static ReadOnlySpan<int> DayNumbers(this ReadOnlySpan<DateOnly> dates) =>
        MemoryMarshal.Cast<DateOnly, int>(dates);
}
