using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>
/// A risk model that a vendor delivers: exposures and specific risk as fields, and the factors' covariances as a table.
/// </summary>
internal sealed class DeliveredRisk : RiskSource
{
    /// <summary>It lets a model of each month's end serve until the next has arrived.</summary>
    private const int UsualAgeDays = 45;

    private const int MostAgeDays = 3660;
    private const int MostFactors = 500;
    private const double OnePercent = 0.01;

    /// <summary>
    /// The least yearly volatility of a typical share, from the factors or specific. A daily figure is a sixteenth of
    /// the yearly one, and falls below it.
    /// </summary>
    private const double LeastTypicalRisk = 0.04;

    /// <summary>The most. A percentage that is taken for a fraction is far above it.</summary>
    private const double MostTypicalRisk = 1.5;

    /// <summary>One share's yearly specific risk under this is suspect, and the optimiser would favour it.</summary>
    private const double LeastUsualSpecificRisk = 0.02;

    private const double MostUsualSpecificRisk = 3;

    private readonly string model;
    private readonly string? market;
    private readonly List<Field> numbers;
    private readonly List<Field> groups;
    private readonly Field specificRisk;
    private readonly RiskUnit specificUnit;
    private readonly CovarianceUnit covarianceUnit;
    private readonly RiskPeriod period;
    private readonly int mostAgeDays;

    public DeliveredRisk(StepSetting step, Setting risk)
        : base(step)
    {
        model = risk["model"].Text();
        market = risk.Find("market")?.Text();
        numbers = FieldsUnder("exposures");
        groups = FieldsUnder("groups");
        specificRisk = step.Within(risk).Field("specific_risk");
        specificUnit = risk["specific_unit"].Choice<RiskUnit>();
        covarianceUnit = risk["covariance_unit"].Choice<CovarianceUnit>();
        period = risk.Find("period")?.Choice<RiskPeriod>() ?? RiskPeriod.Yearly;
        mostAgeDays = risk.Find("most_age_days")?.Whole(0, MostAgeDays) ?? UsualAgeDays;
        if (market is null && numbers.Count + groups.Count == 0)
        {
            throw risk.Error("a delivered risk model needs its factors. Add 'exposures', 'groups' or 'market'.");
        }

        List<Field> FieldsUnder(string key) =>
            [.. (risk.Find(key)?.Texts() ?? []).Distinct().Select(step.Context.Fields.Named)];
    }

    /// <summary>How a volatility of a quarter is written: 0.25 or 25.</summary>
    private enum RiskUnit
    {
        Fraction,
        Percent,
    }

    /// <summary>How its square is written: 0.0625 or 625.</summary>
    private enum CovarianceUnit
    {
        FractionSquared,
        PercentSquared,
    }

    public override string Description
    {
        get
        {
            string[] ofMarket = market is null ? [] : ["the market"];
            var factors = ofMarket
                .Concat(numbers.Select(number => number.Label))
                .Concat(groups.Select(group => $"each {group.Label}"));
            return $"the delivered risk model '{model}' as on the cut-off, "
                + $"at most {Words.Count(mostAgeDays, "day")} old, with factors for {string.Join(", ", factors)}";
        }
    }

    protected override RiskModel OnCutOff(ReviewScope scope, IReadOnlyList<Security> securities)
    {
        var matrix = new CovarianceMatrix(scope, model, mostAgeDays);
        var exposures = Exposures(scope, securities, matrix);
        var toYearlyFraction = ToYearlyFraction(inPercent: covarianceUnit == CovarianceUnit.PercentSquared);
        var loadings = matrix
            .Root([.. exposures.Keys])
            .ConvertAll(mix => Loadings([.. exposures.Values], mix, toYearlyFraction));
        double[] specific = [.. securities.Select(security => SpecificVariance(scope, security))];

        var fromFactors = securities.Select((_, row) => loadings.Sum(factor => factor[row] * factor[row]));
        RequirePlausible(scope, fromFactors, $"risk from the factors of {matrix.Name}", "covariance_unit");
        RequirePlausible(scope, specific, $"specific risk in '{specificRisk.Name}'", "specific_unit");
        WarnOfOldFigures(scope, securities);
        return new RiskModel(loadings, specific);
    }

    /// <summary>The securities' loadings on one mix of the delivered factors.</summary>
    private static double[] Loadings(List<double[]> exposures, double[] mix, double scale)
    {
        var loadings = new double[exposures[0].Length];
        foreach (var (factor, column) in exposures.Index())
        {
            var part = mix[factor] * scale;
            for (var row = 0; row < loadings.Length; row++)
            {
                loadings[row] += column[row] * part;
            }
        }

        return loadings;
    }

    /// <summary>Refuses variances whose median shows that they are not in the unit that the rule book states.</summary>
    private static void RequirePlausible(ReviewScope scope, IEnumerable<double> variances, string what, string unitKey)
    {
        var typical = Math.Sqrt(Quantiles.Median(variances));
        if (Decimals.Below(typical, LeastTypicalRisk) || Decimals.Above(typical, MostTypicalRisk))
        {
            throw scope.Refusal(
                $"the median {what} comes to {typical.Percent()} a year, and that of shares lies "
                    + $"from {LeastTypicalRisk.Percent()} to {MostTypicalRisk.Percent()}. "
                    + $"Check '{unitKey}' and 'period' under 'risk' against the vendor's figures."
            );
        }
    }

    /// <summary>What turns a delivered volatility into a fraction a year.</summary>
    private double ToYearlyFraction(bool inPercent) => Math.Sqrt(period.InYear()) * (inPercent ? OnePercent : 1);

    private SortedDictionary<string, double[]> Exposures(
        ReviewScope scope,
        IReadOnlyList<Security> securities,
        CovarianceMatrix matrix
    )
    {
        if (matrix.Factors.Count > MostFactors)
        {
            throw scope.Refusal(
                $"{matrix.Name} has {matrix.Factors.Count} factors, and the limit is {MostFactors}. "
                    + "Deliver only the factors that the index is exposed to."
            );
        }

        var exposures = new FactorExposures(scope, securities, matrix);
        if (market is not null)
        {
            exposures.AddMarket(market);
        }

        numbers.ForEach(exposures.AddNumbers);
        groups.ForEach(exposures.AddGroups);
        if (matrix.Factors.Except(exposures.ByFactor.Keys).ToList() is { Count: > 0 } unused)
        {
            scope.Warn($"{matrix.Name} has factors to which no security has an exposure: {Words.Some(unused)}");
        }

        return exposures.ByFactor;
    }

    private double SpecificVariance(ReviewScope scope, Security security)
    {
        var delivered = scope.Number(specificRisk, security);
        var volatility = delivered * ToYearlyFraction(inPercent: specificUnit == RiskUnit.Percent);
        if (volatility < SettingLimits.LeastPart)
        {
            throw scope.Refusal(
                $"{security.Id} has {delivered.Plain()} for {specificRisk.Name}, and no share is without specific "
                    + "risk. Correct the value, or check 'specific_unit' and 'period' under 'risk'."
            );
        }

        if (volatility is < LeastUsualSpecificRisk or > MostUsualSpecificRisk)
        {
            scope.Warn(
                $"the risk model uses a specific risk outside {LeastUsualSpecificRisk.Percent()} "
                    + $"to {MostUsualSpecificRisk.Percent()} a year; check its unit",
                security
            );
        }

        return volatility * volatility;
    }

    /// <summary>
    /// Warns of exposures and specific risks that are older than the covariances may be. They are still used, since an
    /// empty cell of research leaves the earlier value standing.
    /// </summary>
    private void WarnOfOldFigures(ReviewScope scope, IReadOnlyList<Security> securities)
    {
        var oldestAllowed = scope.Date.AddDays(-mostAgeDays);
        var text = $"the risk model uses an exposure or a specific risk from before {oldestAllowed.Iso()}";
        foreach (var security in securities)
        {
            var timelines = numbers
                .Append(specificRisk)
                .Select(field => security.Research.GetValueOrDefault(field.Name));
            if (timelines.Any(timeline => timeline?.On(scope.Date)?.Date < oldestAllowed))
            {
                scope.Warn(text, security);
            }
        }
    }
}
