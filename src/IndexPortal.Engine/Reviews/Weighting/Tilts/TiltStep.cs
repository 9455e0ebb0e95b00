using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>
/// The step <c>tilt</c> multiplies each weight by a factor for each of its scores, raised to that score's strength.
/// One step takes all the scores and the limits on stocks, since a later tilt or cap would undo a solved target.
/// </summary>
internal sealed class TiltStep : ReweightingStep
{
    private const string Name = "tilt";
    private const int MostScores = 10;

    /// <summary>A stock that the tilt takes under this weight is in the index in name only.</summary>
    private const double TokenWeight = 1e-9;

    private readonly List<TiltScore> scores = [];
    private readonly Field? within;
    private readonly TiltLimits limits;

    public TiltStep(StepSetting setting)
        : base(setting)
    {
        var items = setting["scores"].Items();
        if (items.Count is 0 or > MostScores)
        {
            throw setting["scores"].Error($"'scores' has {items.Count} entries, and must have 1 to {MostScores}.");
        }

        foreach (var item in items)
        {
            var score = new TiltScore(setting.Within(item));
            if (scores.Exists(score.Repeats))
            {
                throw item.Error("this score is given twice. Remove one, and set the other's 'strength' if need be.");
            }

            scores.Add(score);
        }

        within = setting.FindField("within");
        limits = new TiltLimits(setting);
    }

    public override string Description
    {
        get
        {
            var factors = string.Join("; and by ", scores.Select(score => score.Description));
            var groups = within is null ? "" : $". Stocks are compared within their {within.Label}, whose weight stays";
            var caps = limits.InWords.Length == 0 ? "" : $". No stock weighs more than {limits.InWords}";
            return $"Weights are multiplied by {factors}{groups}{caps}";
        }
    }

    public override void Freeze(Freezer freezer)
    {
        freezer.Keep(within);
        scores.ForEach(score => score.Freeze(freezer));
    }

    public override void Apply(Portfolio portfolio)
    {
        var picks = portfolio.Picks;
        double[] start = [.. picks.Select(pick => pick.Weight)];
        var caps = Array.ConvertAll(start, limits.CapOf);
        var groups = GroupsWithRoom(start, caps, portfolio);
        var factors = scores.ConvertAll(score => FactorsOf(score, groups, portfolio));
        var logFactors = factors.ConvertAll(all => Array.ConvertAll(all, factor => PortableMath.Log(factor.Size)));
        var tilted = new TiltedWeights(start, caps, groups, logFactors);

        var unknowns = Unknowns(portfolio);
        var strengths = new StrengthSolver(tilted, unknowns).Solve([.. scores.Select(score => score.FixedStrength)]);
        var weights = tilted.At(strengths);
        unknowns.ForEach(unknown => RequireMet(unknown, strengths[unknown.Score], weights, portfolio));
        WarnOfTokenWeights(weights, portfolio);

        var capsBySecurity = picks.Zip(caps).ToDictionary(pair => pair.First.Security, pair => pair.Second);
        portfolio.MustHold(Name, final => TiltLimits.Breach(final, capsBySecurity));
        foreach (var (stock, pick) in picks.Index())
        {
            var grounds = factors.Zip(strengths, (all, strength) => InWords(all[stock], strength));
            var held = weights[stock] == caps[stock] ? $"; it is held at its limit of {caps[stock].Percent()}" : "";
            pick.Reweigh(weights[stock], Section, $"{string.Join("; ", grounds)}; all weights are then rescaled{held}");
        }
    }

    private static string InWords(Factor factor, double strength) =>
        $"{factor.Grounds}, which gives a factor of {Words.Show(factor.Size, Unit.Number)} "
        + $"at a strength of {Words.Show(strength, Unit.Number)}";

    /// <summary>Each pick's factor for one score.</summary>
    private static Factor[] FactorsOf(TiltScore score, List<List<int>> groups, Portfolio portfolio)
    {
        var factors = new Factor[portfolio.Picks.Count];
        foreach (var group in groups)
        {
            var peers = group.ConvertAll(stock => portfolio.Picks[stock].Security);
            foreach (var (stock, factor) in group.Zip(score.Factors.Of(peers, portfolio)))
            {
                factors[stock] = factor;
            }
        }

        return factors;
    }

    /// <summary>The places of each group's picks. Without <c>within</c>, all are one group.</summary>
    /// <exception cref="RefusalException">If the caps of a group's stocks cannot hold its weight.</exception>
    private List<List<int>> GroupsWithRoom(double[] start, double[] caps, Portfolio portfolio)
    {
        var groups = new List<List<int>>();
        foreach (var group in Enumerable.Range(0, start.Length).GroupBy(GroupOf, Spellings.AnyCase))
        {
            var weight = group.Sum(stock => start[stock]);
            var room = group.Where(stock => start[stock] > 0).Sum(stock => caps[stock]);
            if (Decimals.Below(room, weight))
            {
                var where = within is null ? "" : $"in the {within.Label} {group.Key}, ";
                throw portfolio.Refusal(
                    $"{where}{Words.Count(group.Count(), "stock")} capped at {limits.InWords} cannot hold the weight: "
                        + $"{(weight - room).Percent()} is left over. Loosen the limits, or select more stocks."
                );
            }

            groups.Add([.. group]);
        }

        return groups;

        string GroupOf(int stock) => within is null ? "" : portfolio.Label(within, portfolio.Picks[stock].Security);
    }

    private List<Unknown> Unknowns(Portfolio portfolio)
    {
        var unknowns = new List<Unknown>();
        foreach (var (place, score) in scores.Index())
        {
            if (score.Target is { } target)
            {
                unknowns.Add(new Unknown(place, target.For(portfolio), target.MostStrength));
            }
        }

        return unknowns;
    }

    /// <summary>
    /// Refuses a missed target, unless an exception accepts it. Later steps may not make an accepted miss worse.
    /// </summary>
    private void RequireMet(Unknown unknown, double strength, double[] weights, Portfolio portfolio)
    {
        var accepted = 0.0;
        if (unknown.Goal.Miss(weights, accepted) is { } miss)
        {
            var cause = $"the tilt cannot reach a target: at a strength of {Words.Show(strength, Unit.Number)} {miss}";
            var ruling = portfolio.AcceptedShortfall
                ?? throw portfolio.Refusal(
                    $"{cause}. Loosen the targets, the limits or 'most_strength', or ask for an exception."
                );
            Warn($"{cause}, which {ruling.Reference} accepts", [], portfolio);
            accepted = unknown.Goal.Shortfall(weights);
        }

        var securities = portfolio.Picks.ConvertAll(pick => pick.Security);
        portfolio.MustHold(Name, final =>
        {
            var finalWeights = final.Stocks.ToDictionary();
            return unknown.Goal.Miss(securities.ConvertAll(finalWeights.GetValueOrDefault), accepted);
        });
    }

    private void WarnOfTokenWeights(double[] weights, Portfolio portfolio)
    {
        var faded = portfolio.Picks.Where((pick, stock) => weights[stock] < Math.Min(pick.Weight, TokenWeight));
        if (faded.Select(pick => pick.Security.Id).ToList() is { Count: > 0 } ids)
        {
            Warn($"the tilt leaves a weight of less than {TokenWeight.Percent()}", ids, portfolio);
        }
    }

    private void Warn(string text, List<string> ids, Portfolio portfolio) =>
        portfolio.Limits.Add(WeightLimit.Warns(Name, new ReviewWarning(Section, text, ids)));
}
