using System.Globalization;

namespace IndexPortal.Engine;

/// <summary>How figures are written in decisions and messages, the same on every machine.</summary>
public static class Words
{
    private const int PlainDigits = 10;
    private const int UsualDigits = 4;
    private const int MostDigits = 14;
    private const int MostDecimals = 20;
    private const double Million = 1e6;
    private const double Billion = 1e9;

    /// <summary>A longer text is not taken for a misspelt name.</summary>
    private const int LongestMisspelling = 100;

    /// <summary>A misspelling may have this many wrong letters, however short it is.</summary>
    private const int SlipsInAnyName = 2;

    /// <summary>A long misspelling may have one wrong letter in this many.</summary>
    private const int LettersPerSlip = 4;

    /// <summary>Writes a date like 2024-06-05.</summary>
    public static string Iso(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>Writes a number with up to ten significant digits, without an exponent or separators.</summary>
    public static string Plain(this double value) => Significant(value, PlainDigits);

    /// <summary>Writes a count with its noun, such as "1 day" or "1,200 days".</summary>
    /// <param name="many">The plural, where adding an s does not make it.</param>
    public static string Count(long count, string one, string? many = null)
    {
        var plural = many ?? one + "s";
        var noun = count == 1 ? one : plural;
        return $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}";
    }

    /// <summary>Lists the first few items, and says how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        var listed = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{listed} and {all.Count - most} more" : listed;
    }

    /// <summary>A sentence to add to a message, " Did you mean …?", or nothing if no option is near enough.</summary>
    public static string Suggestion(string written, IEnumerable<string> options) =>
        Nearest(written, options) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>
    /// Whether a text may be a misspelling of a name. With other digits it names something else, as Euribor 1M and
    /// Euribor 3M do.
    /// </summary>
    internal static bool IsLikeName(string written, string name) =>
        written.Where(char.IsAsciiDigit).SequenceEqual(name.Where(char.IsAsciiDigit))
        && Nearest(written, [name]) is not null;

    /// <summary>The option that the text is most likely a misspelling of, or null if none is near enough.</summary>
    internal static string? Nearest(string written, IEnumerable<string> options)
    {
        if (written.Length > LongestMisspelling)
        {
            return null;
        }

        var capitals = written.ToUpperInvariant();
        var mostSlips = Math.Max(SlipsInAnyName, written.Length / LettersPerSlip);
        return options
            .Select(option => (Text: option, Slips: EditDistance(capitals, option.ToUpperInvariant())))
            .Where(option => option.Slips <= mostSlips && option.Slips < written.Length)
            .OrderBy(option => option.Slips)
            .Select(option => option.Text)
            .FirstOrDefault();
    }

    internal static string Percent(this double fraction) => Show(fraction, Unit.Fraction);

    /// <summary>Writes a figure in its unit, to so many significant digits.</summary>
    internal static string Show(double value, Unit unit, int digits = UsualDigits) =>
        unit switch
        {
            Unit.Euro when Math.Abs(value) >= Billion => $"€{Significant(value / Billion, digits)}bn",
            Unit.Euro when Math.Abs(value) >= Million => $"€{Significant(value / Million, digits)}m",
            Unit.Euro => $"€{Significant(value, digits)}",
            Unit.Fraction => $"{Significant(value * 100, digits)}%",
            Unit.Percent => $"{Significant(value, digits)}%",
            _ => Significant(value, digits),
        };

    /// <summary>
    /// Writes a figure with as many digits as it takes to tell it from a threshold that it is not equal to.
    /// </summary>
    internal static string ShowBeside(double value, double threshold, Unit unit)
    {
        var differs = Decimals.Clean(value) != Decimals.Clean(threshold);
        var digits = UsualDigits;
        while (differs && digits < MostDigits && Show(value, unit, digits) == Show(threshold, unit, digits))
        {
            digits++;
        }

        return Show(value, unit, digits);
    }

    private static string Significant(double value, int digits)
    {
        if (value == 0)
        {
            return "0";
        }

        if (!double.IsFinite(value))
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        var exponent = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        var decimals = Math.Clamp(digits - 1 - exponent, 0, MostDecimals);
        return Decimals.Round(value, decimals).ToString("0.####################", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Levenshtein's distance: the fewest letters to add, drop or replace to make one text of the other. Only one row
    /// of its table is kept.
    /// </summary>
    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                var byAddingOrDropping = Math.Min(row[j], row[j - 1]) + 1;
                var byReplacing = a[i - 1] == b[j - 1] ? diagonal : diagonal + 1;
                diagonal = row[j];
                row[j] = Math.Min(byAddingOrDropping, byReplacing);
            }
        }

        return row[b.Length];
    }
}
