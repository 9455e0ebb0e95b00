using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>
/// Where a step gets its risk model from: the keys under <c>risk</c>. The model is worked out on the cut-off date and
/// frozen with the selection, so data that arrives later cannot change it.
/// </summary>
internal abstract class RiskSource(StepSetting step)
{
    private const string FactorCount = "factors";
    private const string SpecificVariance = "specific variance";

    /// <summary>Keeps apart the frozen models of two steps.</summary>
    private readonly string section = step.Find("section")?.Text() ?? "";

    /// <summary>
    /// The model in words for the methodology page, to follow "under". It has no capital and no full stop.
    /// </summary>
    public abstract string Description { get; }

    /// <summary>A model that the rule book names is delivered as data. Any other is estimated from prices.</summary>
    public static RiskSource Read(StepSetting step, Setting risk) =>
        risk.Find("model") is null ? new EstimatedRisk(step, risk) : new DeliveredRisk(step, risk);

    /// <summary>Keeps the model of a universe's members and of the companies that can end up in the index.</summary>
    /// <exception cref="RefusalException">If the data gives no sound model.</exception>
    public void Freeze(Freezer freezer, string universe)
    {
        var selection = freezer.Selection;
        if (selection.Figures.ContainsKey(NameOf(FactorCount)))
        {
            throw freezer.Scope.Refusal("two steps of this section have a risk model. Give each its own 'section'.");
        }

        var members = selection.Universes.GetValueOrDefault(universe) ?? freezer.Universe(universe);
        var covered = members.Union(selection.Selected).Union(selection.Reserve);
        List<Security> securities = [.. covered.OrderBy(security => security.Key)];
        freezer.Scope.Universe = universe;
        var model = OnCutOff(freezer.Scope, securities);
        freezer.Scope.Universe = null;
        Keep(FactorCount, [.. securities.Select(_ => (double)model.Loadings.Count)]);
        Keep(SpecificVariance, model.SpecificVariance);
        foreach (var (factor, loadings) in model.Loadings.Index())
        {
            Keep(Loading(factor), loadings);
        }

        void Keep(string figure, double[] values) =>
            selection.Figures[NameOf(figure)] = securities
                .Zip(values)
                .ToDictionary(pair => pair.First.Id, pair => new Value(pair.Second));
    }

    /// <summary>The frozen model of some of the securities that <see cref="Freeze"/> has covered.</summary>
    public RiskModel Model(Portfolio portfolio, IReadOnlyList<Security> securities)
    {
        var factors = (int)Frozen(FactorCount).FirstOrDefault();
        List<double[]> loadings = [.. Enumerable.Range(0, factors).Select(factor => Frozen(Loading(factor)))];
        return new RiskModel(loadings, Frozen(SpecificVariance));

        double[] Frozen(string figure)
        {
            var field = new DataField(NameOf(figure), figure, Unit.Number);
            return [.. securities.Select(security => portfolio.Number(field, security))];
        }
    }

    /// <summary>Works out the model from the data of the cut-off date.</summary>
    /// <param name="securities">In order of id, which fixes the order of every sum.</param>
    protected abstract RiskModel OnCutOff(ReviewScope scope, IReadOnlyList<Security> securities);

    private static string Loading(int factor) => $"loading {factor + 1}";

    /// <summary>A figure's name among the frozen fields. No column or formula has a tab in its name.</summary>
    private string NameOf(string figure) => $"risk\t{section}\t{figure}";
}
