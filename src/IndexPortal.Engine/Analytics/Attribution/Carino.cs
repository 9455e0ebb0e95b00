namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>
/// Cariño's linking. Each leg's effects are multiplied by its factor, which makes them sum to a difference of
/// logarithms. Those add up over time, and the sum is divided by the whole period's factor. Nothing is left over.
/// </summary>
internal static class Carino
{
    /// <summary>Under this gap the logarithm loses digits, and four terms of its series lose none.</summary>
    private const double SmallGap = 1e-4;

    /// <summary>(ln(1 + index) − ln(1 + parent)) ÷ (index − parent), or its limit where the two are equal.</summary>
    public static double Factor(double indexReturn, double parentReturn)
    {
        var gap = (indexReturn - parentReturn) / (1 + parentReturn);
        var logPerGap =
            Math.Abs(gap) < SmallGap
                ? 1 - (gap / 2) + (gap * gap / 3) - (gap * gap * gap / 4)
                : Math.Log(1 + gap) / gap;
        return logPerGap / (1 + parentReturn);
    }
}
