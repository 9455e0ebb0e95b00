using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

/// <summary>
/// Writes positions from 0 to 1 for a chart's SVG. Its view box is 100 by 100, so a coordinate is also a CSS
/// percentage.
/// </summary>
internal static class Svg
{
    public static string Coordinate(double position) => FormattableString.Invariant($"{Show.InPercent(position):0.##}");

    /// <summary>The path command that starts a new line at a point.</summary>
    public static string MoveTo(double x, double y) => $"M{Coordinate(x)} {Coordinate(y)}";

    /// <summary>The path command that continues a line to a point.</summary>
    public static string LineTo(double x, double y) => $"L{Coordinate(x)} {Coordinate(y)}";

    /// <summary>The path of a horizontal line across the whole chart.</summary>
    public static string LineAcross(double y) => $"M0 {Coordinate(y)}H100";
}
