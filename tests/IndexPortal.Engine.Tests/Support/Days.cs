using System.Globalization;

namespace IndexPortal.Engine.Tests.Support;

/// <summary>A stretch of April 2024 without a holiday, in which no shipped rule book has a review under way.</summary>
internal static class Days
{
    public static readonly DateOnly Mon = new(2024, 4, 8);
    public static readonly DateOnly Tue = new(2024, 4, 9);
    public static readonly DateOnly Wed = new(2024, 4, 10);
    public static readonly DateOnly Thu = new(2024, 4, 11);
    public static readonly DateOnly Fri = new(2024, 4, 12);
    public static readonly DateOnly Sat = new(2024, 4, 13);
    public static readonly DateOnly NextMon = new(2024, 4, 15);
    public static readonly DateOnly NextTue = new(2024, 4, 16);
    public static readonly DateOnly NextWed = new(2024, 4, 17);
    public static readonly DateOnly LongAgo = new(2000, 1, 3);

    public static DateOnly Day(string iso) => DateOnly.ParseExact(iso, "yyyy-MM-dd", CultureInfo.InvariantCulture);
}
