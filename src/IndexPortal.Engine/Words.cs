using System.Globalization;

namespace IndexPortal.Engine;

internal enum Unit
{
    Number,
    Euro,

    /// <summary>Held as 0…1, shown as a percentage.</summary>
    Fraction,

    /// <summary>Held and shown as a percentage.</summary>
    Percent,
}

/// <summary>How figures are written in decisions and messages, the same on every machine.</summary>
public static class Words
{
    public static string Iso(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>Up to ten significant digits, without an exponent or separators.</summary>
    public static string Plain(this double value) => Significant(value, 10);

    public static string Count(long count, string one, string? many = null) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>" Did you mean …?" for the nearest option that is a plausible slip, or nothing.</summary>
    public static string Suggestion(string written, IEnumerable<string> options) =>
        Nearest(written, options) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    internal static string? Nearest(string written, IEnumerable<string> options) =>
        written.Length > 100
            ? null
            : options
                .Select(option =>
                    (option, distance: EditDistance(written.ToUpperInvariant(), option.ToUpperInvariant()))
                )
                .Where(pair => pair.distance <= Math.Max(2, written.Length / 4) && pair.distance < written.Length)
                .OrderBy(pair => pair.distance)
                .Select(pair => pair.option)
                .FirstOrDefault();

    internal static string Percent(this double fraction) => Show(fraction, Unit.Fraction);

    internal static string Show(double value, Unit unit, int digits = 4) =>
        unit switch
        {
            Unit.Euro when Math.Abs(value) >= 1e9 => $"€{Significant(value / 1e9, digits)}bn",
            Unit.Euro when Math.Abs(value) >= 1e6 => $"€{Significant(value / 1e6, digits)}m",
            Unit.Euro => $"€{Significant(value, digits)}",
            Unit.Fraction => $"{Significant(value * 100, digits)}%",
            Unit.Percent => $"{Significant(value, digits)}%",
            _ => Significant(value, digits),
        };

    /// <summary>With as many digits as it takes not to look equal to a threshold that it is not equal to.</summary>
    internal static string ShowBeside(double value, double threshold, Unit unit)
    {
        var digits = 4;
        while (
            digits < 14
            && Decimals.Clean(value) != Decimals.Clean(threshold)
            && Show(value, unit, digits) == Show(threshold, unit, digits)
        )
        {
            digits++;
        }

        return Show(value, unit, digits);
    }

    private static string Significant(double value, int digits)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture);
        }

        var decimals = Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 20);
        return Decimals.Round(value, decimals).ToString("0.####################", CultureInfo.InvariantCulture);
    }

    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[b.Length];
    }
}
