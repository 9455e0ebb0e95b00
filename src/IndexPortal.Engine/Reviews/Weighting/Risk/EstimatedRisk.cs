using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>A risk model that is estimated from prices up to the cut-off, by principal components.</summary>
internal sealed class EstimatedRisk : RiskSource
{
    private const int UsualWeeklyMonths = 36;
    private const int UsualDailyMonths = 12;

    /// <summary>It gives as many periods as the longest weekly window. The work grows with their cube.</summary>
    private const int MostDailyMonths = 24;

    private const int UsualFactors = 10;
    private const int MostFactors = 100;
    private const int UsualLeastReturns = 26;

    /// <summary>With fewer returns, a mean and the factors would leave nothing to measure specific risk by.</summary>
    private const int FewestReturns = 4;

    private const int MostReturns = 500;
    private const double UsualFloor = 0.05;
    private const double LowestFloor = 0.001;

    /// <summary>A history with returns in less than this part of the periods gets a warning.</summary>
    private const double FullEnough = 0.9;

    private readonly RiskPeriod period;
    private readonly int months;
    private readonly int factors;
    private readonly int leastReturns;

    /// <summary>The floor under specific risk, as a yearly volatility.</summary>
    private readonly double floor;

    public EstimatedRisk(StepSetting step, Setting risk)
        : base(step)
    {
        period = risk.Find("returns")?.Choice<Sampling>() == Sampling.Daily ? RiskPeriod.Daily : RiskPeriod.Weekly;
        var isDaily = period == RiskPeriod.Daily;
        var usualMonths = isDaily ? UsualDailyMonths : UsualWeeklyMonths;
        months = risk.Find("months")?.Whole(1, isDaily ? MostDailyMonths : SettingLimits.MostMonths) ?? usualMonths;
        factors = risk.Find("factors")?.Whole(1, MostFactors) ?? UsualFactors;
        leastReturns = risk.Find("least_returns")?.Whole(FewestReturns, MostReturns) ?? UsualLeastReturns;
        floor = risk.Find("least_specific_risk")?.Number(LowestFloor, 1) ?? UsualFloor;
    }

    private enum Sampling
    {
        Weekly,
        Daily,
    }

    public override string Description =>
        $"a risk model of {Words.Count(factors, "principal component")} of {period.Name()} price returns "
        + $"in the index's currency over the {Words.Count(months, "month")} to the cut-off, "
        + $"with a specific risk of at least {floor.Percent()} a year";

    protected override RiskModel OnCutOff(ReviewScope scope, IReadOnlyList<Security> securities)
    {
        var suspects = new SuspectPrices(scope);
        var history = new ReturnHistory(scope, period, months, suspects);
        var table = new ReturnTable([.. securities.Select(history.Of)]);
        List<Sample> samples =
        [
            .. securities.Select((security, row) => new Sample(security, table.Filled(row), table.OwnPeriods(row))),
        ];
        RequireHistory(scope, samples, table.Periods, history.Periods);
        suspects.Warn();

        var components = Components(scope, samples.FindAll(HasEnoughReturns), table.Periods);
        var fits = samples.ConvertAll(sample => FitOf(sample, components));
        var standIn = Quantiles.UpperQuartile(fits.Select(fit => fit.SpecificVariance).OfType<double>());
        var loadings = Enumerable.Range(0, components.Count).Select(OnFactor);
        var specific = fits.Select(fit => Floored(scope, fit.Security, fit.SpecificVariance ?? standIn));
        return new RiskModel([.. loadings], [.. specific]);

        double[] OnFactor(int factor) => [.. fits.Select(fit => fit.Loadings[factor])];
    }

    private bool HasEnoughReturns(Sample sample) => sample.OwnPeriods.Count >= leastReturns;

    /// <summary>Refuses a history that is too short for any estimate, and warns of what is short in it.</summary>
    /// <param name="periods">The number of periods that count.</param>
    /// <param name="inWindow">The number of periods in the rule book's window.</param>
    private void RequireHistory(ReviewScope scope, List<Sample> samples, int periods, int inWindow)
    {
        var withEnough = samples.Count(HasEnoughReturns);
        if (2 * withEnough < samples.Count)
        {
            throw scope.Refusal(
                $"the risk model needs {leastReturns} {period.Name()} returns for at least half of its securities, "
                    + $"and {withEnough} of {samples.Count} have them in the {Words.Count(months, "month")} "
                    + $"to {scope.Date.Iso()}. A close that does not move gives no return. "
                    + "Add earlier closes and exchange rates, or change 'months' or 'least_returns' under 'risk'."
            );
        }

        if (periods < FullEnough * inWindow)
        {
            scope.Warn($"the risk model has data for only {periods} of its {inWindow} {period.Name()} returns");
        }

        foreach (var sample in samples.Where(sample => !HasEnoughReturns(sample)))
        {
            scope.Warn(
                $"fewer than {leastReturns} {period.Name()} returns, so the risk model takes the median return "
                    + "for the missing ones, and the upper quartile of the others' specific risk",
                sample.Security
            );
        }

        var withGaps = samples.Where(HasEnoughReturns).Where(sample => sample.OwnPeriods.Count < FullEnough * periods);
        foreach (var sample in withGaps)
        {
            scope.Warn(
                $"returns in under {FullEnough.Percent()} of the periods, "
                    + "so the risk model takes the median return for the missing ones",
                sample.Security
            );
        }
    }

    /// <summary>Finds at most one factor for every two periods, so that specific risk can still be measured.</summary>
    private PrincipalComponents Components(ReviewScope scope, List<Sample> samples, int periods)
    {
        var most = Math.Min(factors, periods / 2);
        var components = new PrincipalComponents(samples.ConvertAll(sample => sample.Returns), most);
        if (components.Count < factors)
        {
            scope.Warn(
                $"the risk model has {Words.Count(components.Count, "factor")} and not {factors}, since "
                    + $"{periods} returns of {Words.Count(samples.Count, "security", "securities")} give no more"
            );
        }

        return components;
    }

    private Fit FitOf(Sample sample, PrincipalComponents components)
    {
        var periods = sample.Returns.Length;
        var (loadings, residuals) = components.Split(sample.Returns);
        var toYear = Math.Sqrt(period.InYear() / (periods - 1.0));
        var yearlyLoadings = Array.ConvertAll(loadings, loading => loading * toYear);
        if (!HasEnoughReturns(sample))
        {
            return new Fit(sample.Security, yearlyLoadings, SpecificVariance: null);
        }

        // A filled period has next to no residual, so only the security's own periods count.
        var meanSquare = sample.OwnPeriods.Sum(own => residuals[own] * residuals[own]) / sample.OwnPeriods.Count;
        var degreesOfFreedom = periods - 1 - components.Count;
        return new Fit(sample.Security, yearlyLoadings, meanSquare * periods / degreesOfFreedom * period.InYear());
    }

    private double Floored(ReviewScope scope, Security security, double variance)
    {
        if (variance >= floor * floor)
        {
            return variance;
        }

        scope.Warn($"the risk model raises the specific risk to its floor of {floor.Percent()} a year", security);
        return floor * floor;
    }

    /// <summary>A security's returns with the gaps filled, and the periods in which they are its own.</summary>
    private sealed record Sample(Security Security, double[] Returns, List<int> OwnPeriods);

    /// <summary>A security's yearly loadings and, if it has enough returns, its yearly specific variance.</summary>
    private sealed record Fit(Security Security, double[] Loadings, double? SpecificVariance);
}
