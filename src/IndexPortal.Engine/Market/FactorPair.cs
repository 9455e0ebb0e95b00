namespace IndexPortal.Engine.Market;

/// <summary>Two factors of a risk model, in the order in which a row gives them.</summary>
public readonly record struct FactorPair(string Factor, string Other)
{
    /// <summary>The pair in words. It is also the <see cref="DataKey.Field"/> of its covariance.</summary>
    public override string ToString() => $"{Factor} and {Other}";
}
