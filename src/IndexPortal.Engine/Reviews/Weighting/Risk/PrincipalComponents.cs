using NumFlat;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>Splits securities' returns into a few factors that they share, and a rest that is each one's own.</summary>
/// <remarks>
/// It decomposes the matrix of periods by periods, which stays small however many securities there are. NumFlat does
/// that on one thread and without vector instructions, so the bits are the same on every processor.
/// </remarks>
internal sealed class PrincipalComponents
{
    /// <summary>A component with less than this part of the first one's variance is rounding noise.</summary>
    private const double LeastPartOfFirst = 1e-10;

    /// <summary>Returns whose squares about their mean add up to less than this do not vary.</summary>
    private const double LeastSumOfSquares = 1e-20;

    /// <summary>Each factor's returns. They add up to 0, and their squares to 1.</summary>
    private readonly List<double[]> factors = [];

    /// <param name="returns">Each security's returns, of the same periods and without gaps.</param>
    /// <param name="most">The number of factors wanted. The returns may have fewer.</param>
    public PrincipalComponents(IReadOnlyList<double[]> returns, int most)
    {
        var scaled = Standardised(returns);
        var periods = scaled.ColCount;
        var gram = new Mat<double>(periods, periods);
        Mat.Mul(scaled, scaled, gram, transposeX: true, transposeY: false);

        // The eigenvalues come largest first.
        var eigen = gram.Evd();
        for (var factor = 0; factor < most && eigen.D[factor] > LeastPartOfFirst * eigen.D[0]; factor++)
        {
            factors.Add([.. eigen.V.Cols[factor]]);
        }
    }

    public int Count => factors.Count;

    /// <summary>
    /// Regresses a security's returns on the factors. The squares of the loadings and of the residuals together add up
    /// to those of the returns about their mean.
    /// </summary>
    public (double[] Loadings, double[] Residuals) Split(double[] returns)
    {
        var residuals = Centred(returns);
        var loadings = new double[Count];
        for (var factor = 0; factor < Count; factor++)
        {
            var factorReturns = factors[factor];
            var loading = Dot(residuals, factorReturns);
            for (var period = 0; period < residuals.Length; period++)
            {
                residuals[period] -= loading * factorReturns[period];
            }

            loadings[factor] = loading;
        }

        return (loadings, residuals);
    }

    /// <summary>
    /// A row for each security, scaled so that all vary alike. Otherwise one wild share would become a factor.
    /// </summary>
    private static Mat<double> Standardised(IReadOnlyList<double[]> returns)
    {
        var scaled = new Mat<double>(returns.Count, returns[0].Length);
        for (var row = 0; row < returns.Count; row++)
        {
            var centred = Centred(returns[row]);
            var sumOfSquares = Dot(centred, centred);
            var scale = sumOfSquares < LeastSumOfSquares ? 0 : 1 / Math.Sqrt(sumOfSquares);
            for (var period = 0; period < centred.Length; period++)
            {
                scaled[row, period] = centred[period] * scale;
            }
        }

        return scaled;
    }

    private static double[] Centred(double[] returns)
    {
        var sum = 0.0;
        foreach (var value in returns)
        {
            sum += value;
        }

        var mean = sum / returns.Length;
        return Array.ConvertAll(returns, value => value - mean);
    }

    private static double Dot(double[] one, double[] other)
    {
        var sum = 0.0;
        for (var index = 0; index < one.Length; index++)
        {
            sum += one[index] * other[index];
        }

        return sum;
    }
}
