using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// Reads the figures of limits and targets. A percent sign that is left off or put on changes one a hundredfold, which
/// switches its limit off. So a figure that can be read in two ways is refused, and the refusal gives both.
/// </summary>
internal static class Figures
{
    /// <summary>A larger multiple without a percent sign is far more often a percentage.</summary>
    public const double MostBareMultiple = 10;

    private const double PercentInWhole = 100;

    public static bool HasPercentSign(Setting figure) => figure.Text().EndsWith('%');

    /// <summary>Reads a value of a field. "5%" is 5 for a field in percent, and 0.05 for one in fractions.</summary>
    public static double InUnitOf(Field field, Setting figure)
    {
        var number = figure.Number();
        if (field.Unit == Unit.Fraction)
        {
            RequireSignAbove(MostBareMultiple, figure);
            return number;
        }

        if (!HasPercentSign(figure))
        {
            return number;
        }

        var points = Decimals.Clean(number * PercentInWhole);
        if (field.Unit != Unit.Percent)
        {
            throw figure.Error(
                $"{figure.Text()} could mean {points.Plain()} or {number.Plain()} for '{field.Name}'. Write it as in "
                    + "the data, or give the field 'unit: percent' or 'unit: fraction'. "
                    + "A part of another index's figure needs a key that says so, such as a limit's "
                    + "'at_least_of_parent' or a target's 'of_universe'."
            );
        }

        return points;
    }

    /// <summary>Refuses a figure above a size, unless a percent sign shows that it is meant.</summary>
    public static void RequireSignAbove(double most, Setting figure)
    {
        var number = figure.Number();
        if (number > most && !HasPercentSign(figure))
        {
            var asRead = $"{(number * PercentInWhole).Plain()}%";
            throw figure.Error(
                $"{figure.Text()} without a percent sign is {asRead}. "
                    + $"Write {number.Plain()}% or, if that much is meant, {asRead}."
            );
        }
    }
}
