using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Carbon;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>
/// A <see cref="Trajectory"/> that can be adjusted for inflation. Rising enterprise values lower every intensity though
/// nobody emits less, so the path is divided by their growth since the base year.
/// </summary>
internal sealed class CarbonPath
{
    /// <summary>A published average must be above zero.</summary>
    private const double LeastEnterpriseValue = 1e-9;

    private readonly Trajectory trajectory;

    /// <summary>The base year's average enterprise value, if the rule book gives a published start.</summary>
    private readonly double? publishedBase;

    public CarbonPath(StepSetting setting)
    {
        trajectory = Trajectory.OfPath(setting.Setting);
        EnterpriseValue = setting.FindField("inflation_of");
        publishedBase = setting.Find("base_enterprise_value")?.Number(LeastEnterpriseValue);
        var isNeeded = EnterpriseValue is not null && setting.Find("base_waci") is not null;
        if (isNeeded != publishedBase.HasValue)
        {
            throw setting.Setting.Error(
                "a path with both 'base_waci' and 'inflation_of' needs 'base_enterprise_value', and no other takes it."
            );
        }
    }

    /// <summary>The field whose plain mean over the parent measures inflation. Null without adjustment.</summary>
    public Field? EnterpriseValue { get; }

    /// <summary>The words that follow "The weighted average carbon intensity".</summary>
    public string Description
    {
        get
        {
            var adjustment = EnterpriseValue is { } value
                ? $", and is divided by any growth since then in the parent's mean {value.Label}"
                : "";
            return $"is at most a path that falls {trajectory.YearlyCut.Percent()} a year "
                + $"from {trajectory.Start}{adjustment}";
        }
    }

    public void Freeze(Freezer freezer, string parent)
    {
        if (EnterpriseValue is not null)
        {
            freezer.KeepUniverse(parent, EnterpriseValue);
        }
    }

    /// <summary>This review's limit, and the inflation in it. Both are null up to and in the base year.</summary>
    public (double? Limit, double? Inflation) For(ParentIndex parent)
    {
        var portfolio = parent.Portfolio;
        var memory = portfolio.Memory;
        var year = portfolio.Dates.Effective.Year;
        if (year <= trajectory.BaseYear(memory))
        {
            return (null, null);
        }

        var limit = trajectory.Target(year, memory) ?? throw NoStart(portfolio);
        if (MeanEnterpriseValue(parent) is not { } mean)
        {
            return (limit, null);
        }

        var meanOfBaseYear = publishedBase ?? memory.BaseEnterpriseValue ?? throw NoStart(portfolio);
        var inflation = Math.Max(1, mean / meanOfBaseYear);
        return (limit / inflation, inflation);
    }

    /// <summary>Keeps the figures of a review in the base year as the start of the path.</summary>
    public void Remember(double waci, ParentIndex parent)
    {
        var portfolio = parent.Portfolio;
        var memory = portfolio.Memory;
        if (portfolio.Dates.Effective.Year == trajectory.BaseYear(memory))
        {
            portfolio.Memory = memory with { BaseWaci = waci, BaseEnterpriseValue = MeanEnterpriseValue(parent) };
        }
    }

    private double? MeanEnterpriseValue(ParentIndex parent)
    {
        if (EnterpriseValue is not { } field)
        {
            return null;
        }

        var mean = parent.Members.Average(member => parent.Portfolio.Number(field, member));
        if (mean <= 0)
        {
            throw parent.Portfolio.Refusal(
                $"the mean {field.Label} of the {parent.Name} is {field.Show(mean)}, so it cannot measure inflation. "
                    + "Correct the figures that it is worked out from."
            );
        }

        return mean;
    }

    private RefusalException NoStart(Portfolio portfolio)
    {
        var keys = EnterpriseValue is null ? "'base_waci'" : "'base_waci' and 'base_enterprise_value'";
        return portfolio.Refusal(
            "the carbon path has no starting point: no review measured it in its base year "
                + $"{trajectory.BaseYear(portfolio.Memory)}. "
                + $"Give 'base_year' and the published {keys} under 'carbon_path' in the rule book."
        );
    }
}
