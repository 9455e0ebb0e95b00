namespace IndexPortal.Engine.Reviews.Weighting.Concentration;

/// <summary>
/// Finds the weights that meet <see cref="ConcentrationLimits"/> with the least sum of (new − old)² ÷ old.
/// </summary>
/// <remarks>
/// The only choice is how many of the largest companies, the leaders, may be above the threshold. Once that is fixed,
/// scaling pro rata between bounds gives the least distance. So every number of leaders is tried.
/// </remarks>
/// <param name="start">The companies' weights, largest first. All are above zero.</param>
internal sealed class NearestWeights(double[] start, ConcentrationLimits limits)
{
    /// <summary>The most that these companies can weigh in all. There is a solution if it is at least 1.</summary>
    public double Room => LeaderCounts().Max(RoomWith);

    /// <summary>The weights in the order of the start, or null if none meet the limits.</summary>
    public double[]? Find() =>
        LeaderCounts().Where(leaders => Decimals.AtLeast(RoomWith(leaders), 1)).Select(WeightsWith).MinBy(Distance);

    /// <summary>Scales weights by one ratio to a total, and holds each between a floor and its own cap.</summary>
    private static double[] Scale(double[] weights, double total, double floor, double[] caps)
    {
        var scaled = new double[weights.Length];
        var open = Enumerable.Range(0, weights.Length).ToList();
        var left = total;
        while (open.Count > 0)
        {
            var ratio = left / open.Sum(place => weights[place]);
            var over = open.Sum(place => Math.Max(0, (ratio * weights[place]) - caps[place]));
            var under = open.Sum(place => Math.Max(0, floor - (ratio * weights[place])));
            open.ForEach(place => scaled[place] = Math.Clamp(ratio * weights[place], floor, caps[place]));
            if (over == under)
            {
                break;
            }

            // The ratio can only move towards the larger side, so those that are held on that side stay held.
            var held = open.FindAll(place => scaled[place] == (over > under ? caps[place] : floor));
            left -= held.Sum(place => scaled[place]);
            open = [.. open.Except(held)];
        }

        return scaled;
    }

    private IEnumerable<int> LeaderCounts()
    {
        if (limits.TotalAbove is not { } total)
        {
            return [start.Length];
        }

        var most = Math.Min(start.Length, Decimals.RoundDown(total / limits.Threshold));
        return Enumerable.Range(0, most + 1);
    }

    private double RoomWith(int leaders)
    {
        var ofLeaders = Math.Min(Enumerable.Range(0, leaders).Sum(limits.MaxAt), limits.TotalAbove ?? 1);
        return ofLeaders + ((start.Length - leaders) * limits.Threshold);
    }

    private double[] WeightsWith(int leaders)
    {
        double[] caps = [.. start.Select((_, place) => place < leaders ? limits.MaxAt(place) : limits.Threshold)];
        var capped = Scale(start, total: 1, floor: 0, caps);
        if (limits.TotalAbove is not { } total || Decimals.AtMost(limits.WeightAboveThreshold(capped), total))
        {
            return capped;
        }

        // No leader falls under the threshold and nobody else rises above it, which keeps the order.
        var ofLeaders = Scale(start[..leaders], total, floor: limits.Threshold, caps[..leaders]);
        var ofOthers = Scale(start[leaders..], 1 - total, floor: 0, caps[leaders..]);
        return [.. ofLeaders, .. ofOthers];
    }

    private double Distance(double[] weights) =>
        weights.Zip(start, (weight, old) => (weight - old) * (weight - old) / old).Sum();
}
