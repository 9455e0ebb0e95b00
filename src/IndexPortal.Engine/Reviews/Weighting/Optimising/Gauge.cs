using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>One thing that a limit measures in a set of weights, such as an industry's weight or an average.</summary>
/// <param name="Group">The group or the stock that it is about. It is empty for the index as a whole.</param>
/// <param name="Parent">The same measure of the parent. Null if it has none, as with a divisor of 0.</param>
internal sealed record Gauge(string Group, Sum Sum, double? Parent)
{
    /// <summary>What the sum is divided by, which is never negative. Null unless the measure is a ratio.</summary>
    public Sum? Divisor { get; init; }

    /// <summary>Whether it is 0 ÷ 0 at some weights, because no stock that counts in it has any.</summary>
    public bool IsVoidAt(double[] weights) =>
        Divisor is not null && Divisor.Places.Concat(Sum.Places).All(stock => weights[stock] < Setup.NoWeight);

    /// <summary>The measure at some weights. Null if its divisor is 0.</summary>
    public double? At(double[] weights)
    {
        var divisor = Divisor?.At(weights) ?? 1;
        return divisor > 0 ? Sum.At(weights) / divisor : null;
    }
}
