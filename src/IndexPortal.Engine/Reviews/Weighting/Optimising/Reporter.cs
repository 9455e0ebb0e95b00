namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Makes the record of an optimisation. What needs the solver is worked out once.</summary>
internal sealed class Reporter
{
    private readonly Found found;
    private readonly Setup setup;
    private readonly ObjectiveKind objective;
    private readonly Quadratic? variance;
    private readonly LimitPrices prices;
    private readonly Attribution attribution;

    /// <summary>The limits' results, without the figures that depend on the final weights.</summary>
    private readonly List<LimitResult> limits;

    /// <param name="variance">The variance against the parent. Null without a risk model.</param>
    public Reporter(Found found, GivingWay givingWay, ObjectiveKind objective, Quadratic? variance)
    {
        this.found = found;
        this.objective = objective;
        this.variance = variance;
        setup = found.Trial.Setup;
        prices = new LimitPrices(found.Trial, found.Solution, objective);
        attribution = new Attribution(found.Trial, found.Solution);
        limits = [.. Enumerable.Range(0, setup.Limits.Count).Select(place => ResultOf(place, givingWay))];
    }

    /// <param name="weights">Each selected stock's final weight.</param>
    public OptimisationReport Report(double[] weights)
    {
        var parent = setup.Parent;
        var (causes, companies) = attribution.For(weights, prices);

        // Both sets of weights add up to 1, so the overweights are half of all differences.
        var activeShare = weights.Zip(parent.Weights, (own, parents) => Math.Max(0, own - parents)).Sum();
        return new OptimisationReport(
            parent.Name,
            objective,
            prices.Value,
            TrackingError: variance is null ? null : Math.Sqrt(variance.At(weights)),
            activeShare,
            setup.Live?.TurnoverTo(weights),
            found.Turn,
            [.. limits.Select((limit, place) => Measured(limit, place, weights))],
            causes,
            companies
        );
    }

    private static double? Finite(double? end) => end is { } value && double.IsFinite(value) ? value : null;

    private LimitResult ResultOf(int place, GivingWay givingWay)
    {
        var (limit, stated, _) = setup.Limits[place];
        var used = found.Trial.Figures[place];
        var isMissed = found.Missed.Contains(place);
        var binds = used is not null && prices.Binds(place);
        List<string> fields = [.. limit.Subject.Fields.Select(one => one.Name)];
        return new LimitResult(
            limit.Kind,
            limit.Name,
            limit.Section,
            limit.Text,
            fields,
            limit.Unit,
            stated,
            used,
            null
        )
        {
            IsSoft = givingWay.SoftPlaces.Contains(place),
            GaveWayAtTurn = givingWay.LastChange(setup.Stated, place, isMissed ? givingWay.MostTurns : found.Turn),
            MissedUnder = isMissed ? setup.Portfolio.AcceptedShortfall?.Reference : null,
            Binds = binds,
            Price = binds ? prices.Price(place) : 0,
            PriceStep = limit.PriceStep,
            Cost = binds ? prices.Cost(place) : null,
            Stocks = binds ? prices.Stocks(place) : 0,
            ReadingUnit = limit.Subject.Unit,
        };
    }

    private LimitResult Measured(LimitResult result, int place, double[] weights)
    {
        var limit = setup.Limits[place];
        var readings = new List<LimitReading>();
        foreach (var gauge in limit.Limit.Subject.IsEachStock ? [] : limit.Gauges)
        {
            (double Least, double Most)? ends = result.Used is { } figure ? limit.Ends(gauge, figure) : null;
            var least = Finite(ends?.Least);
            var most = Finite(ends?.Most);
            var binds = prices.Binds(place, gauge);
            readings.Add(new LimitReading(gauge.Group, gauge.Parent, least, most, gauge.At(weights), binds));
        }

        return result with
        {
            Achieved = new LimitTest(found.Trial, place).Achieved(weights),
            Readings = readings,
        };
    }
}
