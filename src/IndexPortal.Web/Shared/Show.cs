using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations;

namespace IndexPortal.Web.Shared;

/// <summary>How pages write dates and numbers. A value that is missing is written as a dash.</summary>
internal static class Show
{
    /// <summary>What stands in place of a missing value.</summary>
    public const string Dash = "–";

    private const int UsualDecimals = 2;
    private const double PercentInWhole = 100;
    private const double Kilobyte = 1e3;
    private const double Megabyte = 1e6;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>A date, as "19 Jun 2026".</summary>
    public static string Day(DateOnly? date) => date?.ToString("d MMM yyyy", Invariant) ?? Dash;

    /// <summary>A date and time in Paris, as "19 Jun 2026 17:35".</summary>
    public static string Moment(DateTime? utc) => ParisTime(utc, "d MMM yyyy HH:mm");

    /// <summary>A time in Paris, to the minute.</summary>
    public static string Hour(DateTime? utc) => ParisTime(utc, "HH:mm");

    /// <summary>A time in Paris, to the second.</summary>
    public static string Time(DateTime utc) => ParisTime(utc, "HH:mm:ss");

    /// <summary>A rounded number, with commas between its thousands and a true minus sign.</summary>
    public static string Number(double? value, int decimals = UsualDecimals)
    {
        if (value is not { } number)
        {
            return Dash;
        }

        var format = "N" + decimals.ToString(Invariant);
        return Decimals.Round(number, decimals).ToString(format, Invariant).Replace('-', '−');
    }

    /// <summary>A number without decimals if it is whole, and otherwise with the usual two.</summary>
    public static string WholeOrRounded(double? value) => Number(value, value % 1 == 0 ? 0 : UsualDecimals);

    /// <summary>A number with its sign, so that colour is never the only cue.</summary>
    public static string Signed(double value, int decimals = UsualDecimals)
    {
        var rounded = Decimals.Round(value, decimals);
        if (rounded > 0)
        {
            return "+" + Number(rounded, decimals);
        }

        // Adding zero turns a negative zero into a plain one, which has no minus sign.
        return Number(rounded + 0.0, decimals);
    }

    /// <summary>A fraction as a number of per cent: 0.07 gives 7.</summary>
    public static double InPercent(double fraction) => fraction * PercentInWhole;

    /// <summary>A fraction as "7.00%".</summary>
    public static string Percent(double? fraction, int decimals = UsualDecimals) =>
        fraction is { } known ? Number(InPercent(known), decimals) + "%" : Dash;

    /// <summary>A change as "+7.00%".</summary>
    public static string SignedPercent(double? fraction) =>
        fraction is { } known ? Signed(InPercent(known)) + "%" : Dash;

    /// <summary>A fraction with only the digits that it needs, as a rule book writes it: "7%".</summary>
    public static string PlainPercent(double fraction) => InPercent(fraction).Plain() + "%";

    /// <summary>An enum's value in words: SpecialDividend gives "Special dividend".</summary>
    public static string Label<T>(T value)
        where T : struct, Enum => Sentence(value.Name().Replace('_', ' '));

    /// <summary>The text with a capital as its first letter.</summary>
    public static string Sentence(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A file's size, in B, kB or MB.</summary>
    public static string Bytes(long bytes)
    {
        if (bytes < Kilobyte)
        {
            return $"{bytes} B";
        }

        if (bytes < Megabyte)
        {
            return $"{Number(bytes / Kilobyte, decimals: 0)} kB";
        }

        return $"{Number(bytes / Megabyte, decimals: 1)} MB";
    }

    public static string Kind(SeriesKind kind) =>
        kind switch
        {
            SeriesKind.Price => "Price",
            SeriesKind.Net => "Net return",
            SeriesKind.Gross => "Gross return",
            SeriesKind.Decrement => "Decrement",
            SeriesKind.Hedged => "Currency hedged",
            _ => Label(kind),
        };

    /// <summary>The CSS for a bar that fills this fraction of its room.</summary>
    public static string Width(double fraction)
    {
        var percent = InPercent(Math.Clamp(fraction, 0, 1));
        return string.Create(Invariant, $"width: {percent:0.#}%");
    }

    /// <summary>The address of the staff's page about a security.</summary>
    public static string SecurityLink(string id) => $"/ops/security?id={Uri.EscapeDataString(id)}";

    private static string ParisTime(DateTime? utc, string format) =>
        utc is { } time ? Clock.InParis(time).ToString(format, Invariant) : Dash;
}
