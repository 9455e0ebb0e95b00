using System.Globalization;
using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>The time of day at the end of a date's text, where it can put the day in doubt.</summary>
internal static partial class TimeText
{
    private const int HoursInHalfDay = 12;

    /// <summary>
    /// The day with the text's time. Its kind is UTC if the text says so, and unspecified if it names no zone. It is
    /// null where the day stands as written: without a time, at 00:00, or with the offset of a local zone.
    /// </summary>
    public static DateTime? On(DateOnly day, ReadOnlySpan<char> text)
    {
        // The test for a colon spares plain dates the regular expression.
        if (!text.Contains(':') || Time().Match(text.ToString()) is not { Success: true } parts)
        {
            return null;
        }

        var hour = Number(parts.Groups["hour"]);
        if (parts.Groups["half"].Success)
        {
            var isAfternoon = parts.Groups["half"].Value is "p" or "P";
            hour = (hour % HoursInHalfDay) + (isAfternoon ? HoursInHalfDay : 0);
        }

        var time = new TimeOnly(hour, Number(parts.Groups["minute"]), Number(parts.Groups["second"]));
        var kind = parts.Groups["utc"].Success ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        return time == TimeOnly.MinValue ? null : day.ToDateTime(time, kind);
    }

    /// <summary>Whether a text for which <see cref="On"/> gives null is marked as UTC, and so is at 00:00.</summary>
    public static bool IsInUtc(ReadOnlySpan<char> text) =>
        text.Contains(':') && Time().Match(text.ToString()).Groups["utc"].Success;

    private static int Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            [T\ ] (?<hour>[01]?[0-9]|2[0-3]) : (?<minute>[0-5][0-9]) (:(?<second>[0-5][0-9]) ([.,][0-9]+)?)?
            (\ ?(?<half>[ap])m)?
            # Z, UTC, +00:00, +0000 UTC or Z[UTC]
            (\ ?(?<utc>Z|UTC|GMT|(UTC|GMT)?[-+]00(:?00)?) (\ UTC|\[UTC\])?)?$
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Time();
}
