namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>
/// The yearly covariance of some securities' returns, as fractions: the sum over the factors of loading × loadingᵀ,
/// plus the specific variances on the diagonal. The factors are uncorrelated, and each has a variance of 1.
/// </summary>
/// <param name="Loadings">An array for each factor, in the order of the securities.</param>
/// <param name="SpecificVariance">In the order of the securities. Each is above zero.</param>
internal sealed record RiskModel(IReadOnlyList<double[]> Loadings, double[] SpecificVariance);
