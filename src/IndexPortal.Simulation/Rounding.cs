using IndexPortal.Engine;

namespace IndexPortal.Simulation;

/// <summary>Gives simulated numbers no more digits than a vendor would deliver.</summary>
internal static class Rounding
{
    /// <summary>Added to a value so that zero has a logarithm.</summary>
    private const double Tiny = 1e-9;

    /// <summary>Rounds to so many significant digits, but keeps every digit before the decimal point.</summary>
    public static double ToDigits(double value, int digits)
    {
        var powerOfTen = (int)Math.Floor(Math.Log10(Math.Abs(value) + Tiny));
        var decimals = Math.Max(0, digits - 1 - powerOfTen);
        return Decimals.Round(value, decimals);
    }
}
