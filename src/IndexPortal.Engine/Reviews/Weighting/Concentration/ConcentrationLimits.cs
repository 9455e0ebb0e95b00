namespace IndexPortal.Engine.Reviews.Weighting.Concentration;

/// <summary>Limits on the weights of companies. All are parts of the index, 0…1.</summary>
/// <param name="Max">The most that a company other than the largest may weigh.</param>
/// <param name="LargestMax">The most that the largest may weigh. It is never under <paramref name="Max"/>.</param>
/// <param name="Threshold">The companies above this weight count towards <paramref name="TotalAbove"/>.</param>
/// <param name="TotalAbove">The most that they may weigh together. Null if there is no such limit.</param>
internal sealed record ConcentrationLimits(double Max, double LargestMax, double Threshold, double? TotalAbove)
{
    /// <summary>It bounds how many companies can be above the threshold, each of which is a case to try.</summary>
    private const double LeastThreshold = 0.005;

    private const double MostBuffer = 0.5;

    private static readonly string[] OwnKeys = ["max", "largest_max", "threshold", "total_above"];

    private static readonly Dictionary<string, ConcentrationLimits> Named = new()
    {
        ["5/10/40"] = new(Max: 0.1, LargestMax: 0.1, Threshold: 0.05, TotalAbove: 0.4),
        ["20/35"] = new(Max: 0.2, LargestMax: 0.35, Threshold: 0, TotalAbove: null),
        ["25/50"] = new(Max: 0.25, LargestMax: 0.25, Threshold: 0.05, TotalAbove: 0.5),
    };

    public string InWords
    {
        get
        {
            var each =
                LargestMax > Max
                    ? $"the largest company weighs at most {LargestMax.Percent()} and any other {Max.Percent()}"
                    : $"no company weighs more than {Max.Percent()}";
            return TotalAbove is { } total
                ? $"{each}, and those above {Threshold.Percent()} weigh at most {total.Percent()} together"
                : each;
        }
    }

    /// <summary>Reads the limits of a named <c>rule</c>, or those that the step gives itself.</summary>
    public static ConcentrationLimits Read(StepSetting setting)
    {
        if (setting.Find("rule") is not { } rule)
        {
            return ReadOwn(setting);
        }

        if (Array.Find(OwnKeys, key => setting.Find(key) is not null) is { } own)
        {
            throw setting[own].Error($"'rule' sets all the limits. Remove '{own}', or remove 'rule' and give each.");
        }

        return Named.GetValueOrDefault(rule.Text())
            ?? throw rule.Error($"'rule' must be one of {string.Join(", ", Named.Keys)}, not '{rule.Text()}'.");
    }

    public static double ReadBuffer(StepSetting setting) => setting.Find("buffer")?.Number(0, MostBuffer) ?? 0;

    /// <summary>The limits, each lowered by a part of itself.</summary>
    public ConcentrationLimits Less(double buffer)
    {
        return new(Lower(Max), Lower(LargestMax), Lower(Threshold), TotalAbove is { } total ? Lower(total) : null);

        double Lower(double limit) => Decimals.Clean(limit * (1 - buffer));
    }

    /// <summary>The maximum of the company at a place in the order of size, counted from 0.</summary>
    public double MaxAt(int place) => place == 0 ? LargestMax : Max;

    /// <summary>Says how the weights of companies break a limit. Null if they do not.</summary>
    public string? Breach(IEnumerable<KeyValuePair<string, double>> companies)
    {
        var largestFirst = companies.OrderByDescending(company => company.Value).ToList();
        foreach (var (place, (name, weight)) in largestFirst.Index())
        {
            var max = MaxAt(place);
            if (FinalWeights.Exceeds(weight, max))
            {
                var shown = Words.ShowBeside(weight, max, Unit.Fraction);
                return $"the company {name} weighs {shown} against a cap of {max.Percent()}";
            }
        }

        var above = WeightAboveThreshold(largestFirst.Select(company => company.Value));
        return TotalAbove is { } total && FinalWeights.Exceeds(above, total)
            ? $"the companies above {Threshold.Percent()} weigh {Words.ShowBeside(above, total, Unit.Fraction)} "
                + $"together against a cap of {total.Percent()}"
            : null;
    }

    public double WeightAboveThreshold(IEnumerable<double> weights) =>
        weights.Where(weight => FinalWeights.Exceeds(weight, Threshold)).Sum();

    private static ConcentrationLimits ReadOwn(StepSetting setting)
    {
        if (setting.Find("max") is null)
        {
            throw setting.Setting.Error("'concentration' needs a 'rule', such as 5/10/40, or a 'max'. Add one.");
        }

        var max = setting.Part("max");
        var largestMax = setting.Find("largest_max")?.Number(max, 1) ?? max;
        if (setting.Find("threshold") is null && setting.Find("total_above") is null)
        {
            return new(max, largestMax, Threshold: 0, TotalAbove: null);
        }

        var threshold = setting["threshold"].Number(LeastThreshold, 1);
        if (threshold > max)
        {
            throw setting["threshold"].Error("'threshold' cannot be above 'max'. Lower it.");
        }

        return new(max, largestMax, threshold, setting["total_above"].Number(threshold, 1));
    }
}
