using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>What a score multiplies a stock's weight by at a strength of 1. It is above zero.</summary>
/// <param name="Grounds">The value and what was made of it, such as "ESG score 70 has a z-score of 1.2".</param>
internal sealed record Factor(double Size, string Grounds);

/// <summary>A way to turn a score's values into factors.</summary>
internal abstract class Factors(ScoreField score)
{
    private enum Method
    {
        ZScore,
        Rank,
        Table,
    }

    private enum Better
    {
        Higher,
        Lower,
    }

    /// <summary>The factor in words, for the methodology.</summary>
    public abstract string Description { get; }

    /// <summary>Null for a table, whose factors say what is better.</summary>
    public virtual bool? IsHigherBetter => null;

    protected ScoreField Score => score;

    protected string Label => score.Field.Label;

    protected string Direction => IsHigherBetter == true ? "higher is better" : "lower is better";

    public static Factors Read(StepSetting setting, ScoreField score) =>
        setting["by"].Choice<Method>() switch
        {
            Method.ZScore => new ZScoreFactors(setting, score),
            Method.Rank => new RankFactors(setting, score),
            _ => new TableFactors(setting, score),
        };

    /// <summary>The factor of each of the stocks that are compared with one another, in their order.</summary>
    public abstract List<Factor> Of(List<Security> peers, Portfolio portfolio);

    protected static bool ReadIsHigherBetter(StepSetting setting) =>
        setting["better"].Choice<Better>() == Better.Higher;

    protected Factor Neutral(double size) => new(size, $"its missing {Label} counts as neutral");

    protected string Show(double value) => $"{Label} {score.Field.Show(value)}";
}
