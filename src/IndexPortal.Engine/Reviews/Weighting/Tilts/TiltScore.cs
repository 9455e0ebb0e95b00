namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>One entry of a tilt's <c>scores</c>: a field, how it becomes a factor, and the factor's power.</summary>
internal sealed class TiltScore
{
    public const double MostStrength = 100;

    private readonly ScoreField score;

    public TiltScore(StepSetting setting)
    {
        var mayBeMissing = setting.Find("missing")?.Choice<Missing>() == Missing.Neutral;
        score = new ScoreField(setting.Field("field"), mayBeMissing);
        Factors = Factors.Read(setting, score);
        var strength = setting.Find("strength");
        if (setting.Find("target") is not { } target)
        {
            FixedStrength = strength?.Number(0, MostStrength) ?? 1;
            return;
        }

        if (strength is not null)
        {
            throw strength.Error("a 'target' decides the strength. Remove 'strength' or 'target'.");
        }

        Target = new TiltTarget(setting.Within(target), score, Factors.IsHigherBetter);
    }

    private enum Missing
    {
        Stop,
        Neutral,
    }

    public Factors Factors { get; }

    /// <summary>The power of the factor. It is 0 if there is a target, which is where the search starts.</summary>
    public double FixedStrength { get; }

    public TiltTarget? Target { get; }

    public string Description
    {
        get
        {
            var strength = Target?.Description ?? $"to the power {FixedStrength.Plain()}";
            var missing = score.MayBeMissing ? ", where a missing value is neutral" : "";
            return $"{Factors.Description}, {strength}{missing}";
        }
    }

    /// <summary>Whether another score gives the same factors for the same target, or for none.</summary>
    public bool Repeats(TiltScore other) =>
        score.Field == other.score.Field
        && Factors.Description == other.Factors.Description
        && Target?.Description == other.Target?.Description;

    public void Freeze(Freezer freezer)
    {
        score.Freeze(freezer, universe: null, "the tilt takes it as neutral");
        Target?.Freeze(freezer);
    }
}
