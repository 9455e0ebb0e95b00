namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>
/// Keeps account of what a determined reader can work out. Each published <see cref="EmissionSum"/> is one linear
/// equation in the companies' emissions, and we assume that the reader knows every factor in it. A new one is refused
/// if it and the earlier ones could be combined into an equation in only one or two emission figures. That covers
/// remainders, differences between dates, and differences between an index and its parent alike.
/// </summary>
/// <remarks>
/// The equations are kept as orthonormal directions, with one coordinate for each figure. A figure's <i>exposure</i> is
/// the squared length of its own axis within them: 0 if they say nothing about it, and 1 if they fix it. Coordinates
/// are in units of the figure's own size, so a company that dwarfs the others in a sum is not hidden by them.
/// </remarks>
internal sealed class PublishedSums
{
    /// <summary>A length below this part of a vector's, or a squared length below it, is binary noise.</summary>
    private const double Noise = 1e-10;

    /// <summary>The unit of a figure of zero tonnes, which is a licensed value too.</summary>
    private const double LeastTonnes = 1;

    private readonly Dictionary<EmissionFigure, int> places = [];

    /// <summary>A direction is shorter than later ones if figures have come since. It is zero in those.</summary>
    private readonly List<double[]> directions = [];

    private double[] exposures = [];

    /// <summary>Counts the sum as published, unless that would give a figure away.</summary>
    /// <param name="leastDoubt">The part of its own size by which each figure must stay unknown.</param>
    public bool TryPublish(EmissionSum sum, double leastDoubt)
    {
        if (NewDirection(VectorOf(sum)) is not { } direction)
        {
            return true;
        }

        var after = Array.ConvertAll(direction, coordinate => coordinate * coordinate);
        for (var place = 0; place < exposures.Length; place++)
        {
            after[place] += exposures[place];
        }

        if (FixesOne(direction, after, leastDoubt) || FixesPair(direction, after))
        {
            return false;
        }

        directions.Add(direction);
        exposures = after;
        return true;
    }

    private static bool Touches(double[] direction, int place) => direction[place] * direction[place] > Noise;

    private static bool FixesOne(double[] direction, double[] after, double leastDoubt) =>
        Enumerable
            .Range(0, after.Length)
            .Any(place => Touches(direction, place) && 1 - after[place] < leastDoubt * leastDoubt);

    /// <summary>The dot product, over the coordinates that the first vector has.</summary>
    private static double Dot(double[] shorter, double[] longer)
    {
        var total = 0.0;
        for (var place = 0; place < shorter.Length; place++)
        {
            total += shorter[place] * longer[place];
        }

        return total;
    }

    private double[] VectorOf(EmissionSum sum)
    {
        foreach (var term in sum.Terms)
        {
            places.TryAdd(term.Figure, places.Count);
        }

        var vector = new double[places.Count];
        foreach (var (figure, factor) in sum.Terms)
        {
            vector[places[figure]] = factor * Math.Max(figure.Tonnes, LeastTonnes);
        }

        return vector;
    }

    /// <summary>What an equation says that the earlier ones do not. Null if it follows from them.</summary>
    private double[]? NewDirection(double[] vector)
    {
        var whole = Math.Sqrt(Dot(vector, vector));

        // The second pass takes off what the rounding of the first has left.
        RemoveKnown(vector);
        RemoveKnown(vector);
        var left = Math.Sqrt(Dot(vector, vector));
        return left <= Noise * whole ? null : Array.ConvertAll(vector, coordinate => coordinate / left);
    }

    private void RemoveKnown(double[] vector)
    {
        foreach (var known in directions)
        {
            var along = Dot(known, vector);
            for (var place = 0; place < known.Length; place++)
            {
                vector[place] -= along * known[place];
            }
        }
    }

    /// <summary>
    /// Whether an equation in two figures follows. Their exposures then add up to one or more, which few pairs do.
    /// </summary>
    private bool FixesPair(double[] direction, double[] after)
    {
        var mostExposedFirst = Enumerable.Range(0, after.Length).OrderByDescending(place => after[place]).ToArray();
        foreach (var (rank, one) in mostExposedFirst.Index())
        {
            foreach (var other in mostExposedFirst.AsSpan(rank + 1))
            {
                if (after[one] + after[other] < 1 - Noise)
                {
                    break;
                }

                var isNews = Touches(direction, one) || Touches(direction, other);
                if (isNews && AreTied(one, other, direction, after))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether what is unknown of one figure is just a multiple of what is unknown of the other.</summary>
    private bool AreTied(int one, int other, double[] direction, double[] after)
    {
        var shared = direction[one] * direction[other];
        var last = Math.Max(one, other);
        foreach (var known in directions)
        {
            if (last < known.Length)
            {
                shared += known[one] * known[other];
            }
        }

        var doubtOfOne = 1 - after[one];
        var doubtOfOther = 1 - after[other];
        var determinant = (doubtOfOne * doubtOfOther) - (shared * shared);
        return determinant <= Noise * (doubtOfOne + doubtOfOther);
    }
}
