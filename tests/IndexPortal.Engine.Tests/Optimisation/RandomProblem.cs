using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Tests.Optimisation;

/// <summary>Makes a seeded problem around a point that meets every limit, often only just.</summary>
internal sealed class RandomProblem
{
    private const double Open = double.PositiveInfinity;

    private readonly Random random;
    private readonly bool isHarsh;
    private readonly int count;
    private readonly double[] parent;
    private readonly double[] point;
    private readonly List<SumLimit> limits = [];

    /// <param name="isHarsh">Whether scales span eight powers of ten, and limits are tight, equal or repeated.</param>
    public RandomProblem(int seed, bool isHarsh, int mostUnknowns = 40)
    {
        random = new Random(seed);
        this.isHarsh = isHarsh;
        count = random.Next(isHarsh ? 1 : 5, mostUnknowns + 1);
        var powers = isHarsh ? OneOf(0, 2, 4, 8) : 1;
        var sizes = Each(_ => Power(-powers, 0));
        parent = Each(place => sizes[place] / sizes.Sum());

        var areBoundsRelative = Chance(0.6);
        var least = Each(place => areBoundsRelative ? parent[place] / 20 : 0);
        var most = Each(place => areBoundsRelative ? Math.Min(10 * parent[place], parent[place] + 0.02) : 1);
        most = Each(place => isHarsh && Chance(0.03) ? least[place] : most[place]);
        var partAtBounds = isHarsh ? OneOf(0, 0.3, 0.9, 1) : 0;
        point = Each(place =>
            Chance(partAtBounds)
                ? OneOf(least[place], least[place], most[place])
                : Math.Clamp(parent[place] * Power(-0.5, 0.5), least[place], most[place])
        );

        AddLimits();
        Feasible = new Problem(parent, Each(place => 1 / parent[place]), least, most)
        {
            Limits = limits,
            Squares = [.. Enumerable.Range(0, Chance(0.5) ? random.Next(8) : 0).Select(_ => NewSquare())],
            Distance = Chance(0.35) ? NewDistance() : null,
        };
    }

    public Problem Feasible { get; }

    /// <summary>The problem with its limits moved by up to a part of their sizes. It may have no solution.</summary>
    public Problem Shaken(double part) =>
        Feasible with
        {
            Limits = [.. limits.Select(limit => Moved(limit, part * Between(-1, 1) * Size(limit.Sum)))],
            Distance = Feasible.Distance is { } distance ? distance with { Most = distance.Most * (1 - part) } : null,
        };

    /// <summary>The problem with one more limit, which a mix of the others misses by a part of their sizes.</summary>
    public Problem Contradicted(double part)
    {
        var coefficients = new double[count];
        var most = 0.0;
        var size = 0.0;
        foreach (var limit in limits.Where((limit, place) => place == 0 || (limit.Most < Open && Chance(0.4))))
        {
            var factor = Between(0.1, 1) / (1 + Size(limit.Sum));
            most += factor * limit.Most;
            size += factor * (1 + Size(limit.Sum));
            foreach (var (place, coefficient) in limit.Sum.Places.Zip(limit.Sum.Coefficients))
            {
                coefficients[place] += factor * coefficient;
            }
        }

        return Feasible with
        {
            Limits = [.. limits, new SumLimit(Dense(coefficients), most + (part * size), Open)],
        };
    }

    private static SumLimit Moved(SumLimit limit, double by) => new(limit.Sum, limit.Least + by, limit.Most + by);

    private static Sum Dense(double[] coefficients) => new([.. Enumerable.Range(0, coefficients.Length)], coefficients);

    private static double Value(Sum sum, double[] x) =>
        sum.Places.Select((place, term) => sum.Coefficients[term] * x[place]).Sum();

    private void AddLimits()
    {
        var budget = Dense(Each(_ => 1));
        limits.Add(new SumLimit(budget, point.Sum(), point.Sum()));
        for (var grouping = random.Next(3); grouping > 0; grouping--)
        {
            var groups = random.Next(1, 9);
            var groupOf = Each(_ => random.Next(groups));
            for (var group = 0; group < groups; group++)
            {
                int[] members = [.. Enumerable.Range(0, count).Where(place => groupOf[place] == group)];
                limits.Add(Around(new Sum(members, [.. members.Select(_ => 1.0)])));
            }
        }

        for (var average = random.Next(6); average > 0; average--)
        {
            limits.Add(Around(NewAverage()));
        }

        for (var repeat = isHarsh ? random.Next(3) : 0; repeat > 0; repeat--)
        {
            var limit = limits[random.Next(limits.Count)];
            limits.Add(Chance(0.5) ? limit : Around(limit.Sum));
        }
    }

    private Sum NewAverage()
    {
        var isSigned = Chance(0.3);
        var isWide = isHarsh && Chance(0.5);
        return Dense(Each(_ => (isSigned ? OneOf(-1, 1) : 1) * (isWide ? Power(-3, 5) : Power(0, 1))));
    }

    private SumLimit Around(Sum sum)
    {
        var value = Value(sum, point);
        var size = Size(sum);
        return new SumLimit(sum, value - Room(size), value + Room(size));
    }

    private double Room(double size)
    {
        if (Chance(0.25))
        {
            return Open;
        }

        return isHarsh ? size * OneOf(0, 0, Power(-15, -6), Power(-4, 0)) : (size + 0.01) * Power(-2, -1);
    }

    private Square NewSquare()
    {
        var sum = Chance(0.5) ? limits[random.Next(limits.Count)].Sum : Dense(Each(_ => Between(-1, 1)));
        var largest = sum.Coefficients.Select(Math.Abs).Append(1).Max();
        return new Square(sum, Value(sum, parent), Power(-1, isHarsh ? 6 : 2) / (largest * largest));
    }

    private DistanceLimit NewDistance()
    {
        var partMoved = isHarsh ? OneOf(0, 0.5, 1) : 1;
        var from = Each(place => Chance(partMoved) ? OneOf(0, 1, 1, 1) * point[place] * Power(-1, 0.3) : point[place]);
        var distance = Each(place => Math.Abs(from[place] - point[place])).Sum();
        return new DistanceLimit(from, distance * (isHarsh ? OneOf(1, 1 + Power(-12, 0)) : 1.01));
    }

    private double Size(Sum sum) => Value(sum with { Coefficients = [.. sum.Coefficients.Select(Math.Abs)] }, point);

    private double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private bool Chance(double chance) => random.NextDouble() < chance;

    private double OneOf(params double[] values) => values[random.Next(values.Length)];

    private double Between(double least, double most) => least + ((most - least) * random.NextDouble());

    private double Power(double least, double most) => Math.Pow(10, Between(least, most));
}
