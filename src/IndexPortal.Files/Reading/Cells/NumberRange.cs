using System.Runtime.CompilerServices;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>The numbers that a column can hold, inclusive of both ends.</summary>
/// <param name="Expected">The range in words, to complete the message "it must be …".</param>
/// <param name="PercentSign">What a trailing % multiplies by; null if the column cannot hold a percentage.</param>
internal sealed record NumberRange(double Least, double Most, string Expected, double? PercentSign = null)
{
    /// <summary>The largest size of any number that is read. A company's value in rupiah has 16 digits.</summary>
    public const double Huge = 1e18;

    /// <summary>The least number that counts as above zero.</summary>
    public const double Tiny = 1e-12;

    /// <summary>What a % multiplies by in a column of fractions, where 25% is 0.25.</summary>
    public const double PercentAsFraction = 0.01;

    public static NumberRange Any { get; } = new(-Huge, Huge, "a number of at most 18 digits");

    public static NumberRange NotNegative { get; } = new(Least: 0, Huge, "zero or more");

    public static NumberRange Positive { get; } = new(Tiny, Huge, "above zero");

    public static NumberRange Fraction { get; } =
        new(Least: 0, Most: 1, "from 0 to 1, or a percentage with its % sign", PercentAsFraction);

    public static NumberRange Percent { get; } = new(Least: 0, Most: 100, "a percentage from 0 to 100", PercentSign: 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(double value) => value >= Least && value <= Most;
}
