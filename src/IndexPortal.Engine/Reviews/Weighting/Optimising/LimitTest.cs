namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Measures weights against one limit, at the figure that a review used. It asks the solver nothing.</summary>
/// <param name="place">The limit's place among the step's limits.</param>
internal sealed class LimitTest(Trial trial, int place)
{
    /// <summary>The solver and the capping factors leave errors far below this part of a measure.</summary>
    private const double Noise = 1e-9;

    /// <summary>The same for a measure whose limit is 0, or is one small stock's weight.</summary>
    private const double LeastNoise = 1e-10;

    private readonly AppliedLimit applied = trial.Setup.Limits[place];

    private Limit Limit => applied.Limit;

    /// <summary>The tightest figure that the weights meet. Null if there is none.</summary>
    public double? Achieved(double[] weights)
    {
        if (Limit.Kind == LimitKind.Turnover)
        {
            return trial.Setup.Live?.TurnoverTo(weights);
        }

        var figures = new List<double?>();
        foreach (var gauge in GaugesThatCount())
        {
            if (gauge.At(weights) is { } value)
            {
                figures.Add(Limit.Form.FigureMetBy(value, gauge.Parent.GetValueOrDefault()));
            }
        }

        return Limit.Form.IsFloor() ? figures.Min() : figures.Max();
    }

    /// <summary>Says how the weights miss the limit. Null if they do not, or if it does not apply.</summary>
    public string? Breach(double[] weights)
    {
        if (trial.Figures[place] is not { } figure)
        {
            return null;
        }

        if (Limit.Kind == LimitKind.Turnover && Achieved(weights) is { } turnover)
        {
            return IsAbove(turnover, figure) ? Miss("", turnover, figure) : null;
        }

        return GaugesThatCount().Select(gauge => Breach(gauge, figure, weights)).FirstOrDefault(miss => miss != null);
    }

    private static bool IsAbove(double value, double end) => value > end + (Noise * Math.Abs(end)) + LeastNoise;

    private string? Breach(Gauge gauge, double figure, double[] weights)
    {
        var (least, most) = applied.Ends(gauge, figure);
        if (gauge.At(weights) is not { } value)
        {
            // Something divided by nothing is above every floor. 0 ÷ 0 meets no limit.
            var isMet = !double.IsFinite(most) && gauge.Sum.At(weights) > 0;
            return isMet ? null : $"the limit '{Limit.Name}' has nothing to divide by";
        }

        if (IsAbove(value, most) && !HasLost(gauge, Crossing.FloorWins, weights))
        {
            return Miss(gauge.Group, value, most);
        }

        var isBelow = IsAbove(-value, -least) && !HasLost(gauge, Crossing.CeilingWins, weights);
        return isBelow ? Miss(gauge.Group, value, least) : null;
    }

    /// <summary>Whether a stock's bounds crossed, the other one won, and the stock stands at that one.</summary>
    private bool HasLost(Gauge gauge, Crossing winner, double[] weights)
    {
        if (!Limit.Subject.IsEachStock || trial.Setup.Crossing != winner)
        {
            return false;
        }

        var stock = gauge.Sum.Places[0];
        var bound = trial.Bounds.Floors[stock].Weight;
        var isAtBound = !IsAbove(weights[stock], bound) && !IsAbove(bound, weights[stock]);
        return isAtBound && trial.Bounds.Overruled.Contains(stock);
    }

    /// <summary>A limit on each stock is on the constituents, so it does not count those that were dropped.</summary>
    private IEnumerable<Gauge> GaugesThatCount() =>
        applied.Gauges.Where((_, stock) => !Limit.Subject.IsEachStock || !trial.Bounds.IsOut[stock]);

    private string Miss(string group, double value, double end)
    {
        var unit = Limit.Subject.Unit;
        var where = group.Length == 0 ? "" : $" for {group}";
        var isPlain = unit.Show(value) != unit.Show(end);
        var figures = isPlain
            ? $"{unit.Show(value)} against {unit.Show(end)}"
            : $"{value.Plain()} against {end.Plain()}";
        return $"the limit '{Limit.Name}' is missed{where}, with {figures}";
    }
}
