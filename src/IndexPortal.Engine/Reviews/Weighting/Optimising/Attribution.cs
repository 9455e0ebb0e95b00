using IndexPortal.Engine.Market;
using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Splits each company's difference from its parent weight by cause.</summary>
/// <remarks>
/// At the best weights the forces on each stock balance: that of its own distance from the parent, and one for each
/// pull of the objective, each binding limit and its bounds. So a stock moves by the sum of those forces times its
/// give, which is one over twice its curvature. What a cause takes from some stocks must go to others, so each force
/// counts less its mean over the stocks that are free to move. What then remains is the weight of the companies that
/// are out and of the stocks at their bounds, shared by give.
/// </remarks>
internal sealed class Attribution
{
    private readonly Trial trial;
    private readonly Solution solution;
    private readonly ParentIndex parent;

    /// <summary>How far each stock moves for one unit of force. It is 0 for a stock that is out.</summary>
    private readonly double[] give;

    /// <summary>The same, but also 0 for a stock at a bound, unless all are at one.</summary>
    private readonly double[] freeGive;

    /// <summary>The causes, each with every selected stock's part.</summary>
    private readonly List<(WeightCause Cause, double[] Parts)> columns = [];

    public Attribution(Trial trial, Solution solution)
    {
        this.trial = trial;
        this.solution = solution;
        parent = trial.Setup.Parent;
        give = Each(stock => trial.Bounds.IsOut[stock] ? 0 : 1 / (2 * trial.Problem.Curvature[stock]));
        var free = Each(stock => solution.BoundPrices[stock] == 0 ? give[stock] : 0);
        freeGive = free.Sum() > 0 ? free : give;

        AddCompaniesOut();
        foreach (var pull in trial.Setup.Objective.Pulls)
        {
            Add(new WeightCause(CauseKind.Objective, pull.Name, pull.Fields), Moves(ForceOf(pull)));
        }

        foreach (var rows in trial.Rows.Index().GroupBy(entry => entry.Item.Limit))
        {
            Add(CauseOf(rows.Key), Moves(ForceOf(rows)));
        }

        AddBounds();
        if (solution.DistancePrice != 0 && trial.Setup.PlaceOf(LimitKind.Turnover) is { } turnover)
        {
            // The solver does not say how hard turnover holds a stock that is not traded. It is the one force left.
            Add(CauseOf(turnover), Each(stock => Difference(stock) - columns.Sum(column => column.Parts[stock])));
        }
    }

    /// <summary>What a share by give can tell of, such as a delivered specific risk.</summary>
    private IReadOnlyList<string> GiveFields => trial.Setup.Objective.Fields;

    /// <summary>The causes that move some company, and every company's parts.</summary>
    /// <param name="weights">The final weights, which later steps may have changed.</param>
    public (List<WeightCause> Causes, List<CompanyWeight> Companies) For(double[] weights, LimitPrices prices)
    {
        var later = Each(stock => weights[stock] - solution.X[stock]);
        var laterCause = new WeightCause(CauseKind.LaterSteps, "the steps after the optimisation", Fields: []);
        var used = columns.Append((Cause: laterCause, Parts: later)).Where(column => Shows(column.Parts)).ToList();
        var causes = used.ConvertAll(column => column.Cause);
        causes.Insert(0, new WeightCause(CauseKind.NotSelected, "not being selected", Fields: []));

        var places = parent.Stocks.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var companies = new List<CompanyWeight>();
        foreach (var company in parent.Companies)
        {
            if (!places.TryGetValue(company, out var stock))
            {
                companies.Add(Rounded(company, CompanyStanding.NotSelected, weight: 0, new double[causes.Count]));
                continue;
            }

            var standing = trial.Bounds.IsOut[stock] ? CompanyStanding.Dropped : CompanyStanding.Held;
            double[] parts = [0, .. used.Select(column => column.Parts[stock])];
            var heldBy = Round(later[stock]) == 0 ? prices.HeldBy(stock) : null;
            companies.Add(Rounded(company, standing, weights[stock], parts) with { HeldBy = heldBy });
        }

        return (causes, companies);
    }

    /// <summary>Adding 0 turns a negative zero into a plain one.</summary>
    private static double Round(double weight) => Decimals.Round(weight, CompanyWeight.WeightDecimals) + 0.0;

    private static bool Shows(double[] parts) => Array.Exists(parts, part => Round(part) != 0);

    /// <summary>
    /// Rounds a company's figures. Its largest part, or else its first, takes what is left, so that they add up.
    /// </summary>
    private CompanyWeight Rounded(Security company, CompanyStanding standing, double weight, double[] exact)
    {
        var parentWeight = Round(parent.WeightOf(company));
        var parts = Array.ConvertAll(exact, Round);
        var largest = parts.Index().MaxBy(part => Math.Abs(part.Item)).Index;
        parts[largest] = Round(parts[largest] + (Round(weight) - parentWeight - parts.Sum()));
        return new CompanyWeight(company.Id, standing, parentWeight, Round(weight), parts);
    }

    private void AddCompaniesOut()
    {
        var isOut = trial.Bounds.IsOut;
        var dropped = new WeightCause(CauseKind.Dropped, "being dropped", Fields: []);
        Add(dropped, Each(stock => isOut[stock] ? Difference(stock) : 0));

        var perGive = SparePerGive();
        var name = "the weight left by the companies that are not in the index";
        Add(new WeightCause(CauseKind.Redistribution, name, GiveFields), Each(stock => give[stock] * perGive));
    }

    /// <summary>The weight of the companies that are out, for each unit of give.</summary>
    private double SparePerGive()
    {
        var spare = 1 - parent.Weights.Where((_, stock) => !trial.Bounds.IsOut[stock]).Sum();
        return spare / give.Sum();
    }

    private void AddBounds()
    {
        var onStocks = trial.Setup.Limits.Select(limit => limit.Limit.Subject).Where(subject => subject.IsEachStock);
        List<string> fields = [.. onStocks.SelectMany(subject => subject.Fields).Select(one => one.Name).Distinct()];
        var own = Each(stock => -give[stock] * solution.BoundPrices[stock]);
        var gainOfFree = Each(stock => freeGive[stock] > 0 ? Difference(stock) - own[stock] : 0).Sum();
        var perGive = (gainOfFree / freeGive.Sum()) - SparePerGive();
        Add(new WeightCause(CauseKind.OwnBound, "its own floor or ceiling", fields), own);

        var name = "the weight that stocks' floors and ceilings take up or set free";
        Add(new WeightCause(CauseKind.SharedBounds, name, GiveFields), Each(stock => give[stock] * perGive));
    }

    private double[] ForceOf(Pull pull)
    {
        var force = new double[give.Length];
        foreach (var square in pull.Squares)
        {
            square.Sum.AddTo(force, 2 * square.Weight * (square.Sum.At(solution.X) - square.Target));
        }

        return force;
    }

    private double[] ForceOf(IEnumerable<(int Index, LimitRow Item)> rows)
    {
        var force = new double[give.Length];
        foreach (var (index, row) in rows)
        {
            row.SumLimit.Sum.AddTo(force, solution.LimitPrices[index]);
        }

        return force;
    }

    /// <summary>How far a force moves each stock. The moves of the free stocks add up to 0.</summary>
    private double[] Moves(double[] force)
    {
        var mean = Each(stock => freeGive[stock] * force[stock]).Sum() / freeGive.Sum();
        return Each(stock => give[stock] * (mean - force[stock]));
    }

    private WeightCause CauseOf(int place)
    {
        var limit = trial.Setup.Limits[place].Limit;
        List<string> fields = [.. limit.Subject.Fields.Select(one => one.Name)];
        return new WeightCause(CauseKind.Limit, $"the limit '{limit.Name}'", fields, place);
    }

    private double Difference(int stock) => solution.X[stock] - parent.Weights[stock];

    private void Add(WeightCause cause, double[] parts) => columns.Add((cause, parts));

    private double[] Each(Func<int, double> figure) => [.. Enumerable.Range(0, parent.Stocks.Count).Select(figure)];
}
