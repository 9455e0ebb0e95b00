using System.Globalization;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Intraday;

/// <summary>A time of day in an IANA time zone.</summary>
public readonly record struct LocalTime(TimeOnly Time, string Zone)
{
    internal static LocalTime InParis(TimeOnly time) => new(time, "Europe/Paris");

    /// <summary>Reads a setting such as "16:00 America/New_York". It gives null if the setting is left out.</summary>
    internal static LocalTime? Read(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var text = setting.Text();
        if (
            text.Split(' ') is [var clock, var zone]
            && TimeOnly.TryParseExact(clock, "HH:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            && TimeZoneInfo.TryFindSystemTimeZoneById(zone, out _)
        )
        {
            return new LocalTime(time, zone);
        }

        throw setting.Error($"'{text}' is not a time with its zone. Write it like '16:00 America/New_York'.");
    }

    /// <summary>Writes the time like "16:00 New York time".</summary>
    internal string InWords()
    {
        var place = Zone[(Zone.LastIndexOf('/') + 1)..].Replace('_', ' ');
        return string.Create(CultureInfo.InvariantCulture, $"{Time:HH:mm} {place} time");
    }
}
