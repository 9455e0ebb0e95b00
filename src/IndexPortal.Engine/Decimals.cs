namespace IndexPortal.Engine;

/// <summary>Rounding and threshold tests on doubles that give the answer exact decimal arithmetic would.</summary>
public static class Decimals
{
    /// <summary>
    /// A difference below this part of a value is binary noise. It is far above the error of a sum, and far below the
    /// last digit of any input.
    /// </summary>
    private const double Noise = 1e-13;

    /// <summary>The size from which a double has no fraction left to round.</summary>
    private const double Huge = 1e15;

    /// <summary>The size up to which a number is too small to keep all its digits as a decimal.</summary>
    private const double Tiny = 1e-9;

    /// <summary>Rounds to so many decimals. A half goes away from zero.</summary>
    public static double Round(double value, int decimals) =>
        Math.Abs(value) < Huge ? (double)Math.Round((decimal)value, decimals, MidpointRounding.AwayFromZero) : value;

    /// <summary>Rounds to the nearest multiple of the step. A half goes away from zero.</summary>
    internal static double RoundToStep(double value, double step) => ToStep(value, step, MidpointRounding.AwayFromZero);

    internal static double RoundUpToStep(double value, double step) =>
        ToStep(value, step, MidpointRounding.ToPositiveInfinity);

    internal static int RoundDown(double value) => (int)Math.Floor((decimal)value);

    /// <summary>The nearest number of 15 significant digits, so that 0.1 + 0.2 and 0.3 rank as a tie.</summary>
    internal static double Clean(double value) => Math.Abs(value) is > Tiny and < Huge ? (double)(decimal)value : value;

    internal static bool AtLeast(double value, double threshold) => value >= threshold - (Noise * Math.Abs(threshold));

    internal static bool AtMost(double value, double threshold) => value <= threshold + (Noise * Math.Abs(threshold));

    internal static bool Above(double value, double threshold) => !AtMost(value, threshold);

    internal static bool Below(double value, double threshold) => !AtLeast(value, threshold);

    private static double ToStep(double value, double step, MidpointRounding mode)
    {
        if (Math.Abs(value) < Huge)
        {
            var steps = Math.Round((decimal)value / (decimal)step, decimals: 0, mode);
            return (double)(steps * (decimal)step);
        }

        return value;
    }
}
