using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>
/// Factors from ranks: the part of its peers that a stock beats, where a tie counts half, as does the stock itself.
/// So the middle stock has ½, and so has a stock alone.
/// </summary>
internal sealed class RankFactors(StepSetting setting, ScoreField score) : Factors(score)
{
    private const double Half = 0.5;

    private readonly bool isHigherBetter = ReadIsHigherBetter(setting);

    public override bool? IsHigherBetter => isHigherBetter;

    public override string Description => $"the percentile rank of {Label} ({Direction}, ties share a rank)";

    public override List<Factor> Of(List<Security> peers, Portfolio portfolio)
    {
        var values = peers.ConvertAll(security => Score.Number(security, portfolio));
        var given = values.OfType<double>().Select(Decimals.Clean).ToList();
        var bestFirst = isHigherBetter ? given.OrderDescending() : given.Order();
        var factors = new Dictionary<double, Factor>();
        var ahead = 0;
        foreach (var (value, tied) in bestFirst.CountBy(value => value))
        {
            var beaten = given.Count - ahead - (tied * Half);
            var rank = tied > 1 ? $"shares ranks {ahead + 1} to {ahead + tied}" : $"has rank {ahead + 1}";
            factors[value] = new Factor(beaten / given.Count, $"{Show(value)} {rank} of {given.Count}");
            ahead += tied;
        }

        return values.ConvertAll(value => value is { } known ? factors[Decimals.Clean(known)] : Neutral(Half));
    }
}
