namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>The weights that a tilt gives at any strengths. A stock is its place in the arrays.</summary>
/// <param name="start">The weights before the tilt.</param>
/// <param name="caps">The most that each stock may weigh. A group's caps must be able to hold its weight.</param>
/// <param name="groups">The stocks of each group. A group keeps its weight.</param>
/// <param name="logFactors">For each score, the logarithm of each stock's factor.</param>
internal sealed class TiltedWeights(double[] start, double[] caps, List<List<int>> groups, List<double[]> logFactors)
{
    /// <summary>
    /// The logarithm of the smallest ratio between two stocks' factors. So small a weight changes no sum, and the
    /// floor keeps it from becoming zero.
    /// </summary>
    private const double LeastLogRatio = -200;

    /// <param name="strengths">One for each score.</param>
    public double[] At(double[] strengths)
    {
        var logs = new double[start.Length];
        foreach (var (score, ofScore) in logFactors.Index())
        {
            for (var stock = 0; stock < logs.Length; stock++)
            {
                logs[stock] += strengths[score] * ofScore[stock];
            }
        }

        var weights = new double[start.Length];
        foreach (var group in groups)
        {
            ShareOut(group, logs, weights);
        }

        return weights;
    }

    /// <summary>Shares out a group's weight, holds at their caps those that are over, and starts again.</summary>
    private void ShareOut(List<int> group, double[] logs, double[] weights)
    {
        var left = group.Sum(stock => start[stock]);
        var open = group.FindAll(stock => start[stock] > 0);
        while (open.Count > 0)
        {
            // Each factor is taken over the largest, so that none can overflow.
            var largest = open.Max(stock => logs[stock]);
            foreach (var stock in open)
            {
                weights[stock] = start[stock] * PortableMath.Exp(Math.Max(logs[stock] - largest, LeastLogRatio));
            }

            var ratio = left / open.Sum(stock => weights[stock]);
            open.ForEach(stock => weights[stock] = Math.Min(weights[stock] * ratio, caps[stock]));
            var held = open.Where(IsHeld).Sum(stock => caps[stock]);
            if (held == 0 || left - held <= Capping.Dust)
            {
                return;
            }

            left -= held;
            open.RemoveAll(IsHeld);
        }

        bool IsHeld(int stock) => weights[stock] == caps[stock];
    }
}
