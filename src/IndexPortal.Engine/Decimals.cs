namespace IndexPortal.Engine;

/// <summary>Rounding and threshold tests on doubles that give the answer exact decimal arithmetic would.</summary>
public static class Decimals
{
    /// <summary>Differences below this share of the values are binary noise: far above a sum's error, far below any input's last digit.</summary>
    private const double Noise = 1e-13;

    /// <summary>From here on a double has no fraction left to round.</summary>
    private const double Huge = 1e15;

    /// <summary>Half away from zero.</summary>
    public static double Round(double value, int decimals) =>
        Math.Abs(value) < Huge ? (double)Math.Round((decimal)value, decimals, MidpointRounding.AwayFromZero) : value;

    /// <summary>To the nearest multiple of the step, half away from zero.</summary>
    internal static double RoundToStep(double value, double step) => ToStep(value, step, MidpointRounding.AwayFromZero);

    internal static double RoundUpToStep(double value, double step) =>
        ToStep(value, step, MidpointRounding.ToPositiveInfinity);

    internal static int RoundDown(double value) => (int)Math.Floor((decimal)value);

    /// <summary>The nearest number of 15 significant digits, so that 0.1 + 0.2 and 0.3 rank as a tie.</summary>
    internal static double Clean(double value) => Math.Abs(value) is > 1e-9 and < Huge ? (double)(decimal)value : value;

    internal static bool AtLeast(double value, double threshold) => value >= threshold - (Noise * Math.Abs(threshold));

    internal static bool AtMost(double value, double threshold) => value <= threshold + (Noise * Math.Abs(threshold));

    internal static bool Above(double value, double threshold) => !AtMost(value, threshold);

    internal static bool Below(double value, double threshold) => !AtLeast(value, threshold);

    private static double ToStep(double value, double step, MidpointRounding mode) =>
        Math.Abs(value) < Huge ? (double)(Math.Round((decimal)value / (decimal)step, 0, mode) * (decimal)step) : value;
}
