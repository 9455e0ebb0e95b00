using IndexPortal.Engine.Analytics;

namespace IndexPortal.Web.Public.Charts;

/// <summary>The periods that a chart can be cut to. Null stands for the whole history.</summary>
internal static class Ranges
{
    /// <summary>Each range as it is written in an address, and on its link.</summary>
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

    /// <summary>The range itself if it is one of <see cref="All"/>, and otherwise null.</summary>
    public static string? Known(string? range) => All.Any(option => option.Value == range) ? range : null;

    /// <summary>The end of a history that lies in the range. A history that is shorter than that stays whole.</summary>
    public static Track Cut(Track track, string? range)
    {
        var cut = range switch
        {
            "1m" => track.LastMonths(months: 1),
            "3m" => track.LastMonths(months: 3),
            "ytd" => track.Year(track.To.Year),
            "1y" => track.LastMonths(months: 12),
            "3y" => track.LastMonths(months: 36),
            "5y" => track.LastMonths(months: 60),
            "10y" => track.LastMonths(months: 120),
            _ => null,
        };
        return cut ?? track;
    }
}
