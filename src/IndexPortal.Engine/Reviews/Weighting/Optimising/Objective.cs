using IndexPortal.Engine.Market;
using IndexPortal.Engine.Optimisation;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Risk;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>What an <c>optimise</c> step minimises, and the risk model that it has, if any.</summary>
internal sealed class Objective
{
    private const double LeastAversion = 0.001;
    private const double MostAversion = 1000;

    /// <summary>The fields whose groups count in the relative distance.</summary>
    private readonly List<Field> groups = [];

    private readonly RiskSource? risk;

    /// <summary>How many times specific variance counts beside that of the factors.</summary>
    private readonly double specificAversion = 1;

    public Objective(StepSetting setting)
    {
        Kind = setting["minimise"].Choice<ObjectiveKind>();
        if (Kind == ObjectiveKind.TrackingError)
        {
            risk = RiskSource.Read(setting, setting["risk"]);
            specificAversion = setting.Find("specific_risk_aversion")?.Number(LeastAversion, MostAversion) ?? 1;
            return;
        }

        risk = setting.Find("risk") is { } model ? RiskSource.Read(setting, model) : null;
        foreach (var item in setting.Find("groups")?.Items() ?? [])
        {
            var field = setting.Context.Fields.Named(item.Text());
            if (groups.Contains(field))
            {
                throw item.Error($"'{field.Name}' is under 'groups' twice. Remove one.");
            }

            groups.Add(field);
        }
    }

    public ObjectiveKind Kind { get; }

    /// <summary>The risk model in words. Null if there is none.</summary>
    public string? RiskDescription => risk?.Description;

    public string Describe(string parent)
    {
        if (Kind == ObjectiveKind.TrackingError)
        {
            var aversion =
                specificAversion == 1 ? "" : $", with specific variance counted {specificAversion.Plain()} times";
            return $"the expected tracking error against the parent, which is the {parent}{aversion}";
        }

        var ofGroups = string.Concat(groups.Select(group => $", plus the same mean over each {group.Label}"));
        return $"the relative distance from the parent, which is the {parent}: "
            + $"the mean over the stocks of (weight − parent weight)² ÷ parent weight{ofGroups}";
    }

    public void Freeze(Freezer freezer, string parent)
    {
        freezer.KeepUniverse(parent, [.. groups]);
        risk?.Freeze(freezer, parent);
    }

    /// <summary>The objective for one review, and the variance against the parent if there is a risk model.</summary>
    public (Quadratic Minimised, Quadratic? Variance) For(ParentIndex parent)
    {
        var variance = risk is null ? null : Variance(parent, risk.Model(parent.Portfolio, parent.Companies));
        if (Kind == ObjectiveKind.RelativeDistance || variance is null)
        {
            return (RelativeDistance(parent), variance);
        }

        var riskless = Array.FindIndex(variance.Curvature, specific => specific is <= 0 or double.NaN);
        if (riskless >= 0)
        {
            throw parent.Portfolio.Refusal(
                $"the risk model gives {parent.Stocks[riskless].Id} no specific risk, so the best weights may not be "
                    + "unique. Give it one above zero, or screen it out."
            );
        }

        var minimised = variance with
        {
            Curvature = Array.ConvertAll(variance.Curvature, specific => specificAversion * specific),
            Constant = specificAversion * variance.Constant,
        };
        return (minimised, variance);
    }

    /// <summary>A member of the parent that is not selected is an underweight, and counts in full.</summary>
    private static Quadratic Variance(ParentIndex parent, RiskModel model)
    {
        var places = parent.Companies.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var factors = new List<Square>();
        foreach (var loadings in model.Loadings)
        {
            var exposure = parent.SumOf(stock => loadings[places[stock]]);
            factors.Add(new Square(exposure, parent.Average(member => loadings[places[member]]), Weight: 1));
        }

        var leftOut = parent.Members.Except(parent.Stocks);
        var constant = leftOut.Sum(member => Specific(member) * parent.WeightOf(member) * parent.WeightOf(member));
        var pull = new Pull("keeping the parent's exposure to the risk factors", Fields: ["risk_model"], factors);
        return new Quadratic(parent.Weights, [.. parent.Stocks.Select(Specific)], [pull], constant)
        {
            Fields = pull.Fields,
        };

        double Specific(Security company) => model.SpecificVariance[places[company]];
    }

    private static Pull PullOf(Field group, ParentIndex parent)
    {
        // Every group of the parent is counted. One that weighs nothing there can hold no stock, and adds nothing.
        var gauges = parent.Groups(company => parent.Portfolio.Label(group, company));
        var squares = new List<Square>();
        foreach (var gauge in gauges)
        {
            if (gauge.Parent is { } weight and > 0)
            {
                squares.Add(new Square(gauge.Sum, weight, 1 / weight / gauges.Count));
            }
        }

        return new Pull($"keeping each {group.Label} near its weight in the parent", [group.Name], squares);
    }

    private Quadratic RelativeDistance(ParentIndex parent)
    {
        if (parent.Stocks.FirstOrDefault(stock => !parent.Contains(stock)) is { } outsider)
        {
            throw parent.Portfolio.Refusal(
                $"{outsider.Id} is selected but is not in the {parent.Name}, so it has no relative distance from it. "
                    + "Leave it out, or override the value that keeps it out of that universe."
            );
        }

        // A stock without a weight in the parent is held at 0, so any curvature will do for it.
        var count = parent.Stocks.Count;
        var curvature = Array.ConvertAll(parent.Weights, weight => weight > 0 ? 1 / weight / count : 1);
        return new Quadratic(parent.Weights, curvature, groups.ConvertAll(group => PullOf(group, parent)), Constant: 0);
    }
}
