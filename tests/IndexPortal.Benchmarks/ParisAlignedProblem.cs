using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Benchmarks;

/// <summary>
/// A simulated review of a Paris-aligned index with 50 limits: the budget, a band on each of 20 industries and 22
/// countries, and seven averages.
/// </summary>
internal sealed class ParisAlignedProblem
{
    private const int Industries = 20;
    private const int Countries = 22;
    private const int HighImpactIndustries = 9;
    private const int Styles = 10;
    private const double Band = 0.002;
    private const double Open = double.PositiveInfinity;

    private readonly Random random = new(Seed: 1);
    private readonly int stocks;
    private readonly double[] parent;
    private readonly int[] industries;
    private readonly Sum[] groups;

    public ParisAlignedProblem(int stocks)
    {
        this.stocks = stocks;
        var sizes = Each(_ => LogNormal(spread: 1.5));
        var total = sizes.Sum();
        parent = Each(stock => sizes[stock] / total);
        industries = Each(_ => random.Next(Industries));

        // The square makes a few countries large and most of them small.
        var countries = Each(_ => (int)(Countries * Math.Pow(random.NextDouble(), 2)));
        groups = [.. Groups(industries, Industries), .. Groups(countries, Countries)];
        var least = Each(stock => Math.Max(parent[stock] / 20, parent[stock] - 0.02));
        var most = Each(stock => Math.Min(parent[stock] * 10, parent[stock] + 0.02));
        var bands = groups.Select(group => new SumLimit(group, InParent(group) - Band, InParent(group) + Band));
        Plain = new Problem(parent, Each(stock => 1 / parent[stock] / stocks), least, most)
        {
            Limits = [new SumLimit(Average(_ => 1), 1, 1), .. bands, .. Averages()],
        };
    }

    /// <summary>The least relative distance from the parent, for stocks.</summary>
    public Problem Plain { get; }

    /// <summary>The least relative distance for stocks and for groups.</summary>
    public Problem WithGroups() =>
        Plain with
        {
            Squares = [.. groups.Select(group => new Square(group, InParent(group), 1 / InParent(group) / Industries))],
        };

    /// <summary>The least tracking variance, in squared percent, with a factor for each group and ten styles.</summary>
    public Problem WithFactors()
    {
        const double specificRisk = 25;
        const double factorRisk = 8;
        var factors = groups.Concat(Enumerable.Range(0, Styles).Select(_ => Average(_ => Normal())));
        return Plain with
        {
            Curvature = Each(_ => Math.Pow(specificRisk * LogNormal(spread: 0.3), 2)),
            Squares = [.. factors.Select(factor => new Square(factor, InParent(factor), factorRisk * factorRisk))],
        };
    }

    /// <summary>Starts from weights that have drifted, and allows half of the turnover back to the best ones.</summary>
    public Problem WithTurnover()
    {
        var best = ((Solution)Solver.Solve(Plain)).X;
        var drifted = Each(stock => best[stock] * LogNormal(spread: 0.15));
        var total = drifted.Sum();
        var from = Each(stock => drifted[stock] / total);
        var wholeWay = Each(stock => Math.Abs(from[stock] - best[stock])).Sum();
        return Plain with { Distance = new DistanceLimit(from, wholeWay / 2) };
    }

    private static IEnumerable<Sum> Groups(int[] groupOf, int count) =>
        Enumerable
            .Range(0, count)
            .Select(group => Enumerable.Range(0, groupOf.Length).Where(stock => groupOf[stock] == group).ToArray())
            .Select(members => new Sum(members, Array.ConvertAll(members, _ => 1.0)));

    private SumLimit[] Averages()
    {
        var carbon = Average(stock => (IsHighImpact(stock) ? 400 : 40) * LogNormal(spread: 1));
        var reserves = Average(stock => industries[stock] < 2 ? 3000 * LogNormal(spread: 1.5) : 0);
        var highImpact = Average(stock => IsHighImpact(stock) ? 1 : 0);
        var score = Average(_ => Math.Clamp(55 + (15 * Normal()), 0, 100));
        var hasTarget = Average(_ => Sometimes(0.3, 1));
        var green = Each(_ => Sometimes(0.25, random.NextDouble()));
        var fossil = Each(stock => IsHighImpact(stock) ? Sometimes(0.3, random.NextDouble()) : 0);
        var greenRevenue = Average(stock => green[stock]);
        var leastRatio = 4 * InParent(greenRevenue) / InParent(Average(stock => fossil[stock]));
        return
        [
            new SumLimit(carbon, -Open, 0.45 * InParent(carbon)),
            new SumLimit(reserves, -Open, 0.2 * InParent(reserves)),
            new SumLimit(highImpact, InParent(highImpact), Open),
            new SumLimit(score, 1.15 * InParent(score), Open),
            new SumLimit(hasTarget, 1.2 * InParent(hasTarget), Open),
            new SumLimit(greenRevenue, 2 * InParent(greenRevenue), Open),
            new SumLimit(Average(stock => green[stock] - (leastRatio * fossil[stock])), 0, Open),
        ];
    }

    private bool IsHighImpact(int stock) => industries[stock] < HighImpactIndustries;

    private double InParent(Sum sum) =>
        sum.Places.Select((stock, term) => sum.Coefficients[term] * parent[stock]).Sum();

    private Sum Average(Func<int, double> value) => new(Each(stock => stock), Each(value));

    private T[] Each<T>(Func<int, T> value) => [.. Enumerable.Range(0, stocks).Select(value)];

    private double Sometimes(double chance, double value) => random.NextDouble() < chance ? value : 0;

    private double LogNormal(double spread) => Math.Exp(spread * Normal());

    private double Normal() =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
