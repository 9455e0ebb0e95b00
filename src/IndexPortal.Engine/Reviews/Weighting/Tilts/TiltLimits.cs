using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>A tilt's limits on each stock: a maximum weight, and a multiple of its weight before the tilt.</summary>
internal sealed class TiltLimits(StepSetting setting)
{
    private const double MostMultiple = 10_000;

    private readonly double? max = setting.Find("max")?.Number(SettingLimits.LeastPart, 1);
    private readonly double? multiple = setting.Find("max_multiple")?.Number(1, MostMultiple);

    /// <summary>Such as "5% or 10 times its weight before the tilt". Empty without limits.</summary>
    public string InWords
    {
        get
        {
            var ofStart = multiple is { } times ? $"{times.Plain()} times its weight before the tilt" : null;
            return string.Join(" or ", new[] { max?.Percent(), ofStart }.OfType<string>());
        }
    }

    /// <summary>The most that a stock with that starting weight may weigh. It is infinite without limits.</summary>
    public double CapOf(double start) =>
        Math.Min(max ?? double.PositiveInfinity, (multiple * start) ?? double.PositiveInfinity);

    /// <summary>Says which stock is the first above its cap. Null if none is.</summary>
    public static string? Breach(FinalWeights final, Dictionary<Security, double> caps)
    {
        foreach (var (security, weight) in final.Stocks)
        {
            var cap = caps[security];
            if (FinalWeights.Exceeds(weight, cap))
            {
                var shown = Words.ShowBeside(weight, cap, Unit.Fraction);
                return $"{security.Id} weighs {shown} against a cap of {cap.Percent()}";
            }
        }

        return null;
    }
}
