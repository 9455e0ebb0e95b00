namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>
/// The functions that a tilt needs, from the four basic operations. <see cref="Math.Exp"/> and
/// <see cref="Math.Log(double)"/> can differ in their last bit from one machine to another, which would break a replay.
/// </summary>
internal static class PortableMath
{
    // The logarithm of 2 in two parts. The first has so few bits that a multiple of it is exact.
    private const double LogOfTwoHigh = 6.93147180369123816490e-01;
    private const double LogOfTwoLow = 1.90821492927058770002e-10;

    // With so many terms, what each series leaves out is under the last bit.
    private const int ExpTerms = 14;
    private const int LogTerms = 18;
    private const int NormalTerms = 80;

    /// <summary>The exponential of a number from −700 to 700.</summary>
    public static double Exp(double x)
    {
        var twos = Math.Round(x / LogOfTwoHigh);
        var rest = x - (twos * LogOfTwoHigh) - (twos * LogOfTwoLow);
        var sum = 1.0;
        for (var term = ExpTerms; term >= 1; term--)
        {
            sum = 1 + (sum * (rest / term));
        }

        return Math.ScaleB(sum, (int)twos);
    }

    /// <summary>The natural logarithm of a finite number above zero, by the series of the inverse of tanh.</summary>
    public static double Log(double x)
    {
        var twos = Math.ILogB(x);
        var mantissa = Math.ScaleB(x, -twos);
        var ratio = (mantissa - 1) / (mantissa + 1);
        var sum = 0.0;
        for (var term = LogTerms; term >= 0; term--)
        {
            sum = (sum * ratio * ratio) + (1.0 / ((2 * term) + 1));
        }

        return (twos * LogOfTwoHigh) + ((twos * LogOfTwoLow) + (2 * ratio * sum));
    }

    /// <summary>The part of the standard normal distribution that lies below a number from −5 to 5.</summary>
    public static double NormalBelow(double z)
    {
        var sum = 1.0;
        for (var term = NormalTerms; term >= 1; term--)
        {
            sum = 1 + (sum * z * z / ((2 * term) + 1));
        }

        var density = Exp(-z * z / 2) / Math.Sqrt(Math.Tau);
        return 0.5 + (density * z * sum);
    }
}
