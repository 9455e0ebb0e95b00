namespace IndexPortal.Engine.Checks;

/// <summary>Compares figures that are above zero.</summary>
internal static class Ratios
{
    /// <summary>
    /// Whether a ratio is a fall of more than the limit, or a rise of more than would undo such a fall.
    /// </summary>
    public static bool IsJump(double ratio, double limit) => ratio < 1 - limit || ratio * (1 - limit) > 1;

    /// <summary>The larger figure divided by the smaller.</summary>
    public static double Factor(double one, double other) => Math.Max(one / other, other / one);

    /// <summary>
    /// Whether the larger figure exceeds the smaller by no more than the tolerance, a part of the smaller.
    /// </summary>
    public static bool AreClose(double one, double other, double tolerance) =>
        one == other || Decimals.AtMost(Factor(one, other), 1 + tolerance);

    /// <summary>A ratio in words, such as "2.5 times" or "1/100 of".</summary>
    public static string Describe(double ratio) =>
        ratio >= 1
            ? $"{Words.Show(ratio, Unit.Number, digits: 3)} times"
            : $"1/{Words.Show(1 / ratio, Unit.Number, digits: 3)} of";
}
