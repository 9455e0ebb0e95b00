using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

/// <summary>A vertical axis in round steps that holds all the values. Positions run from 0 at the top to 1.</summary>
internal class Scale
{
    /// <summary>About how many labels an axis may have.</summary>
    protected const int MostLabels = 6;

    /// <summary>The least span that the step is chosen for, so that a flat line still gets an axis.</summary>
    private const double LeastSpan = 0.05;

    private const double Ten = 10;
    private const double Tenth = 0.1;

    /// <summary>A step is round if it is one of these times a power of ten.</summary>
    private static readonly double[] RoundMultiples = [1, 2, 5, 10];

    private readonly double low;
    private readonly double high;
    private readonly double step;

    public Scale(IReadOnlyList<double> values)
    {
        var lowest = values.Min();
        var highest = values.Max();
        step = RoundStep(Math.Max(highest - lowest, LeastSpan) / MostLabels);
        low = Math.Floor(lowest / step) * step;
        high = Math.Max(low + step, Math.Ceiling(highest / step) * step);
    }

    /// <summary>The values to write beside the chart, one for each step, the lowest first.</summary>
    public IEnumerable<AxisLabel> ValueLabels
    {
        get
        {
            var steps = (int)Math.Round((high - low) / step);
            for (var count = 0; count <= steps; count++)
            {
                var value = low + (count * step);
                yield return new AxisLabel(Y(value), Show.Number(value, LabelDecimals));
            }
        }
    }

    private int LabelDecimals =>
        step switch
        {
            >= 1 => 0,
            >= Tenth => 1,
            _ => 2,
        };

    /// <summary>A value's position from the top.</summary>
    public double Y(double value) => (high - value) / (high - low);

    /// <summary>The smallest round step that is at least as large as the rough one.</summary>
    private static double RoundStep(double rough)
    {
        var powerOfTen = Math.Pow(Ten, Math.Floor(Math.Log10(rough)));
        return RoundMultiples.Select(multiple => multiple * powerOfTen).First(candidate => candidate >= rough);
    }
}
