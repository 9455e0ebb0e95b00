namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>One cause's part of the difference between two intensities, not rounded.</summary>
/// <param name="Companies">The ids of the companies that it stems from.</param>
internal sealed record SplitPart(CarbonCause Cause, EmissionSum Sum, IReadOnlySet<string> Companies)
{
    /// <summary>A part that stems from all the companies in its sum.</summary>
    public SplitPart(CarbonCause cause, EmissionSum sum)
        : this(cause, sum, sum.Companies()) { }

    /// <summary>How far a number has moved. Binary noise is no move, so it puts no company into a part.</summary>
    public static double Move(double from, double to) =>
        Decimals.AtLeast(to, from) && Decimals.AtMost(to, from) ? 0 : to - from;
}
