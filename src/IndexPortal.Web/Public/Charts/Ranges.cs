using IndexPortal.Engine.Analytics;

namespace IndexPortal.Web.Public.Charts;

/// <summary>The periods that a chart can be cut to.</summary>
internal static class Ranges
{
    public static IReadOnlyList<(string? Value, string Text)> All { get; } =
    [
        ("1m", "1M"),
        ("3m", "3M"),
        ("ytd", "YTD"),
        ("1y", "1Y"),
        ("3y", "3Y"),
        ("5y", "5Y"),
        ("10y", "10Y"),
        (null, "All"),
    ];

    public static string? Known(string? range) => All.FirstOrDefault(option => option.Value == range).Value;

    /// <summary>A history that is shorter than the range is shown whole.</summary>
    public static Track Cut(Track track, string? range) =>
        range switch
        {
            "1m" => track.LastMonths(1),
            "3m" => track.LastMonths(3),
            "ytd" => track.Year(track.To.Year),
            "1y" => track.LastMonths(12),
            "3y" => track.LastMonths(36),
            "5y" => track.LastMonths(60),
            "10y" => track.LastMonths(120),
            _ => null,
        } ?? track;
}
