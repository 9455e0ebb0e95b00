using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

/// <summary>A vertical axis in round steps that holds all the values. Positions run from 0 at the top to 1.</summary>
internal class Scale
{
    protected const int MostTicks = 6;
    private static readonly double[] Steps = [1, 2, 5, 10];
    private readonly double low;
    private readonly double high;
    private readonly double step;

    public Scale(IReadOnlyList<double> values)
    {
        var rough = Math.Max(values.Max() - values.Min(), 0.05) / MostTicks;
        step = Steps
            .Select(multiple => multiple * Math.Pow(10, Math.Floor(Math.Log10(rough))))
            .First(candidate => candidate >= rough);
        low = Math.Floor(values.Min() / step) * step;
        high = Math.Max(low + step, Math.Ceiling(values.Max() / step) * step);
    }

    public IEnumerable<(double At, string Text)> Levels =>
        Enumerable
            .Range(0, (int)Math.Round((high - low) / step) + 1)
            .Select(count => low + (count * step))
            .Select(value =>
                (
                    Y(value),
                    Show.Number(
                        value,
                        step >= 1 ? 0
                            : step >= 0.1 ? 1
                            : 2
                    )
                )
            );

    /// <summary>A position as a percentage, for SVG and CSS.</summary>
    public static string Part(double fraction) => FormattableString.Invariant($"{fraction * 100:0.##}");

    public double Y(double value) => (high - value) / (high - low);
}
