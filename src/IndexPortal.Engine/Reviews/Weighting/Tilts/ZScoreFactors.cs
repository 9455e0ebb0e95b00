using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>Factors from the number of standard deviations by which a stock is better than its peers' mean.</summary>
internal sealed class ZScoreFactors(StepSetting setting, ScoreField score) : Factors(score)
{
    private const double UsualBound = 3;
    private const double LeastBound = 0.5;
    private const double MostBound = 5;

    private readonly bool isHigherBetter = ReadIsHigherBetter(setting);
    private readonly Curve curve = setting.Find("curve")?.Choice<Curve>() ?? Curve.Exponential;
    private readonly bool isOnLogarithm = setting.Find("logarithm")?.Flag() ?? false;
    private readonly double bound = setting.Find("winsorise")?.Number(LeastBound, MostBound) ?? UsualBound;

    private enum Curve
    {
        Exponential,
        Normal,
    }

    public override bool? IsHigherBetter => isHigherBetter;

    public override string Description =>
        $"the {(curve == Curve.Normal ? "normal distribution's S-curve" : "exponential")} of the z-score of "
        + $"{(isOnLogarithm ? "the logarithm of " : "")}{Label} ({Direction}, winsorised at ±{bound.Plain()})";

    public override List<Factor> Of(List<Security> peers, Portfolio portfolio)
    {
        var values = peers.ConvertAll(security => ValueOf(security, portfolio));
        var zScoreOf = Standardise([.. values.OfType<double>()]);
        return values.ConvertAll(value => value is { } given ? FactorOf(given, zScoreOf(given)) : Neutral(OnCurve(0)));
    }

    private double? ValueOf(Security security, Portfolio portfolio)
    {
        var value = Score.Number(security, portfolio);
        if (isOnLogarithm && value is { } given && given <= 0)
        {
            throw portfolio.Refusal(
                $"{security.Id} has {Show(given)}, which has no logarithm. "
                    + "Correct the value, or tilt on a formula that is always above zero."
            );
        }

        return value;
    }

    /// <summary>Gives a value's z-score among the values. Each counts once, whatever its stock's weight.</summary>
    private Func<double, double> Standardise(List<double> values)
    {
        // Values that differ only by binary noise are equal. Their z-scores would make a full tilt of that noise.
        if (values.Count == 0 || Decimals.AtMost(values.Max(), values.Min()))
        {
            return _ => 0;
        }

        var largest = values.Max(Math.Abs);
        var mean = values.Average(Measure);
        var deviation = Math.Sqrt(values.Average(value => (Measure(value) - mean) * (Measure(value) - mean)));
        return value => deviation > 0 ? (Measure(value) - mean) / deviation : 0;

        // Dividing by the largest changes no z-score, and keeps the squares from overflowing.
        double Measure(double value) => isOnLogarithm ? PortableMath.Log(value) : value / largest;
    }

    private Factor FactorOf(double value, double zScore)
    {
        var merit = Math.Clamp(isHigherBetter ? zScore : -zScore, -bound, bound);
        var shown = Words.Show(Decimals.Round(Math.Abs(merit), decimals: 2), Unit.Number);
        var side = merit < 0 ? "worse" : "better";
        var winsorised = Math.Abs(zScore) > bound ? ", once winsorised" : "";
        return new Factor(
            OnCurve(merit),
            $"{Show(value)} is {shown} standard deviations {side} than the mean{winsorised}"
        );
    }

    private double OnCurve(double zScore) =>
        curve == Curve.Normal ? PortableMath.NormalBelow(zScore) : PortableMath.Exp(zScore);
}
