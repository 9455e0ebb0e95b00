using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations;

namespace IndexPortal.Web.Shared;

/// <summary>How pages write dates and numbers.</summary>
internal static class Show
{
    private const string None = "–";
    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    public static string Day(DateOnly? date) => date?.ToString("d MMM yyyy", Plain) ?? None;

    /// <summary>In Paris time.</summary>
    public static string Moment(DateTime? utc) =>
        utc is { } time ? Clock.InParis(time).ToString("d MMM yyyy HH:mm", Plain) : None;

    /// <summary>In Paris time, to the minute.</summary>
    public static string Hour(DateTime? utc) => utc is { } time ? Clock.InParis(time).ToString("HH:mm", Plain) : None;

    /// <summary>In Paris time, to the second.</summary>
    public static string Time(DateTime utc) => Clock.InParis(utc).ToString("HH:mm:ss", Plain);

    public static string Number(double? value, int decimals = 2) =>
        value is { } number
            ? Decimals.Round(number, decimals).ToString("N" + decimals.ToString(Plain), Plain).Replace('-', '−')
            : None;

    public static string Percent(double? fraction, int decimals = 2) =>
        fraction is null ? None : Number(fraction * 100, decimals) + "%";

    /// <summary>With its sign, so that colour is never the only cue.</summary>
    public static string Signed(double value, int decimals = 2) =>
        Decimals.Round(value, decimals) is var rounded && rounded > 0
            ? "+" + Number(rounded, decimals)
            : Number(rounded + 0.0, decimals);

    /// <summary>SpecialDividend as "Special dividend".</summary>
    public static string Label<T>(T value)
        where T : struct, Enum => Sentence(value.Name().Replace('_', ' '));

    public static string Sentence(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Bytes(long bytes) =>
        bytes < 1000 ? $"{bytes} B"
        : bytes < 1_000_000 ? $"{Number(bytes / 1e3, 0)} kB"
        : $"{Number(bytes / 1e6, 1)} MB";

    public static string Kind(SeriesKind kind) =>
        kind switch
        {
            SeriesKind.Price => "Price",
            SeriesKind.Net => "Net return",
            SeriesKind.Gross => "Gross return",
            SeriesKind.Decrement => "Decrement",
            _ => "Currency hedged",
        };

    /// <summary>A length for a bar, as CSS.</summary>
    public static string Width(double fraction) =>
        string.Create(Plain, $"width: {Math.Clamp(fraction, 0, 1) * 100:0.#}%");

    public static string SecurityLink(string id) => $"/ops/security?id={Uri.EscapeDataString(id)}";
}
