using System.Runtime.Intrinsics;

namespace IndexPortal.Engine.Optimisation;

/// <summary>A sum that has a price: a limit, a square or the distance. Its value is the offset plus the sum.</summary>
/// <param name="Softness">
/// How far a unit of price moves the ends. It is 0 for a limit. A square is an equation that gives way so.
/// </param>
internal sealed record Row(int[] Places, double[] Coefficients, double Least, double Most, double Softness = 0)
{
    /// <summary>Terms are added in blocks of this many, so that rounding does not pile up in a long sum.</summary>
    private const int Block = 128;

    /// <summary>Fixed, and not the processor's own width, since it sets the order of the additions.</summary>
    private const int Lanes = 4;

    public double Offset { get; init; }

    public bool IsSquare => Softness > 0;

    /// <summary>The sum of each coefficient times its unknown's number, without the offset.</summary>
    public double Times(double[] numbers)
    {
        var isDense = Places.Length == numbers.Length;
        var total = 0.0;
        for (var start = 0; start < Places.Length; start += Block)
        {
            var length = Math.Min(Block, Places.Length - start);
            var coefficients = Coefficients.AsSpan(start, length);
            total += isDense
                ? DenseProduct(coefficients, numbers.AsSpan(start, length))
                : SparseProduct(coefficients, Places.AsSpan(start, length), numbers);
        }

        return total;
    }

    /// <summary>As <see cref="Times"/>, but without the coefficients' signs.</summary>
    public double UnsignedTimes(double[] numbers)
    {
        var places = Places;
        var coefficients = Coefficients;
        var total = 0.0;
        for (var term = 0; term < places.Length; term++)
        {
            total += Math.Abs(coefficients[term]) * numbers[places[term]];
        }

        return total;
    }

    /// <summary>Adds to each unknown's charge the price times its coefficient.</summary>
    public void Charge(double price, double[] charges)
    {
        var places = Places;
        var coefficients = Coefficients;
        for (var term = 0; term < places.Length; term++)
        {
            charges[places[term]] += price * coefficients[term];
        }
    }

    /// <summary>As <see cref="Charge"/>, but without signs. It shows how much rounding a charge can hold.</summary>
    public void ChargeUnsigned(double price, double[] charges)
    {
        var places = Places;
        var coefficients = Coefficients;
        for (var term = 0; term < places.Length; term++)
        {
            charges[places[term]] += Math.Abs(price * coefficients[term]);
        }
    }

    private static double DenseProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lanes = Vector256<double>.Zero;
        var term = 0;
        for (; term + Lanes <= left.Length; term += Lanes)
        {
            lanes += Vector256.Create(left.Slice(term, Lanes)) * Vector256.Create(right.Slice(term, Lanes));
        }

        var total = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (; term < left.Length; term++)
        {
            total += left[term] * right[term];
        }

        return total;
    }

    private static double SparseProduct(ReadOnlySpan<double> coefficients, ReadOnlySpan<int> places, double[] numbers)
    {
        var total = 0.0;
        for (var term = 0; term < places.Length; term++)
        {
            total += coefficients[term] * numbers[places[term]];
        }

        return total;
    }
}
