using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Works out which limits bind, and what each costs in the objective's own unit.</summary>
internal sealed class LimitPrices(Trial trial, Solution solution, ObjectiveKind objective)
{
    private readonly Setup setup = trial.Setup;

    /// <summary>The objective at the review's weights.</summary>
    public double Value { get; } = ValueAt(solution.X, trial.Setup, objective);

    /// <summary>The objective before any stock is dropped for the least weight. Costs are measured from it.</summary>
    private double? Undropped => field ??= ValueWithout(setup.PlaceOf(LimitKind.LeastWeight));

    /// <summary>The place of the limit at whose bound a stock is held. Null if no bound binds it.</summary>
    public int? HeldBy(int stock)
    {
        var price = solution.BoundPrices[stock];
        if (price == 0 || trial.Bounds.IsOut[stock])
        {
            return null;
        }

        return price > 0 ? trial.Bounds.Ceilings[stock].Limit : trial.Bounds.Floors[stock].Limit;
    }

    /// <summary>How many stocks a limit holds at their bound, or has taken out.</summary>
    public int Stocks(int place) =>
        Enumerable
            .Range(0, setup.StockCount)
            .Count(stock => (trial.Bounds.IsOut[stock] ? trial.Bounds.Ceilings[stock].Limit : HeldBy(stock)) == place);

    public bool Binds(int place, Gauge gauge) => Priced(place).Any(priced => ReferenceEquals(priced.Gauge, gauge));

    public bool Binds(int place)
    {
        if (setup.Limits[place].Limit.Kind == LimitKind.Turnover)
        {
            return solution.DistancePrice != 0;
        }

        return Priced(place).Any() || Stocks(place) > 0;
    }

    /// <summary>How fast the objective falls as the limit's figure is eased, for each of its price steps.</summary>
    public double Price(int place)
    {
        if (trial.Figures[place] is not { } figure)
        {
            return 0;
        }

        var limit = setup.Limits[place].Limit;
        var rate = limit.Kind == LimitKind.Turnover ? LiveWeights.Ways * solution.DistancePrice : 0;
        foreach (var (gauge, price) in Priced(place))
        {
            var gain = limit.Form == Form.Within ? Math.Abs(price) : limit.Form.Easing() * price;
            rate += gain * limit.Form.Slope(figure, gauge.Parent.GetValueOrDefault());
        }

        // The solver prices the variance, and the slope of a square root is one over twice its value.
        var isRoot = objective == ObjectiveKind.TrackingError && Value > 0;
        return limit.PriceStep * (isRoot ? rate / (2 * Value) : rate);
    }

    /// <summary>
    /// How far the objective falls without a limit. Both sides are solved without the least weight, so that both are
    /// proven the best. The least weight's own cost is what its procedure then adds.
    /// </summary>
    public double? Cost(int place)
    {
        if (setup.Limits[place].Limit.Kind == LimitKind.LeastWeight)
        {
            return Value - Undropped;
        }

        return Undropped - ValueWithout(place) is { } fall ? Math.Max(0, fall) : null;
    }

    private static double ValueAt(double[] weights, Setup setup, ObjectiveKind objective)
    {
        var value = setup.Objective.At(weights);
        return objective == ObjectiveKind.TrackingError ? Math.Sqrt(value) : value;
    }

    /// <summary>A limit's binding gauges, each with the solver's price for one unit of its measure.</summary>
    private IEnumerable<(Gauge Gauge, double Price)> Priced(int place)
    {
        var limit = setup.Limits[place];
        if (limit.Limit.Subject.IsEachStock)
        {
            return from entry in limit.Gauges.Index()
                where HeldBy(entry.Index) == place
                select (entry.Item, solution.BoundPrices[entry.Index] / entry.Item.Sum.Coefficients[0]);
        }

        return from entry in trial.Rows.Index()
            where entry.Item.Limit == place && solution.LimitPrices[entry.Index] != 0
            let gauge = entry.Item.Gauge
            select (gauge, solution.LimitPrices[entry.Index] * (gauge.Divisor?.At(solution.X) ?? 1));
    }

    private double? ValueWithout(int? place)
    {
        var leastWeight = setup.PlaceOf(LimitKind.LeastWeight);
        double?[] figures = [.. trial.Figures.Select((own, at) => at == place || at == leastWeight ? null : own)];
        var eased = Trial.Run(setup, figures, new Fate[setup.StockCount]);
        return eased.Solution is { } best ? ValueAt(best.X, setup, objective) : null;
    }
}
