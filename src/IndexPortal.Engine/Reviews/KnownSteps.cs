using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.Reviews.Weighting.Concentration;
using IndexPortal.Engine.Reviews.Weighting.Optimising;
using IndexPortal.Engine.Reviews.Weighting.Tilts;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews;

/// <summary>
/// Every step that a rule book can use, under its name in the file. A new step needs a line here, and an entry in
/// <c>RuleBookFormat</c> of the project <c>Files</c>. A test holds the two lists to the same order.
/// </summary>
internal static class KnownSteps
{
    private static readonly Dictionary<string, Func<StepSetting, SelectionStep>> SelectionSteps = new()
    {
        ["candidates"] = step => new CandidatesStep(step),
        ["constituents"] = step => new ConstituentsStep(step),
        ["members"] = step => new MembersStep(step),
        ["screen"] = step => new ScreenStep(step),
        ["warn"] = step => new WarnStep(step),
        ["universe"] = step => new UniverseStep(step),
        ["take"] = step => new TakeStep(step),
        ["take_with_buffer"] = step => new TakeWithBufferStep(step),
        ["drop_worst"] = step => new DropWorstStep(step),
        ["size_buffer"] = step => new SizeBufferStep(step),
        ["align"] = step => new AlignFieldStep(step),
        ["take_by_quota"] = step => new TakeByQuotaStep(step),
        ["best_in_class"] = step => new BestInClassStep(step),
        ["fill_or_trim"] = step => new FillOrTrimStep(step),
    };

    private static readonly Dictionary<string, Func<StepSetting, WeightingStep>> WeightingSteps = new()
    {
        ["weigh"] = step => new WeighStep(step),
        ["align"] = step => new AlignWeightsStep(step),
        ["cap"] = step => new CapStep(step),
        ["cap_groups"] = step => new CapGroupsStep(step),
        ["climate_impact"] = step => new ClimateImpactStep(step),
        ["decarbonise"] = step => new DecarboniseStep(step),
        ["shares_from_weights"] = step => new SharesFromWeightsStep(step),
        ["listed_shares"] = step => new ListedSharesStep(step),
        ["one_share"] = step => new OneShareStep(step),
        ["capping_from_weights"] = step => new CappingFromWeightsStep(step),
        ["multipliers"] = step => new MultipliersStep(step),
        ["cap_at_effective"] = step => new CapAtEffectiveStep(step),
        ["tilt"] = step => new TiltStep(step),
        ["concentration"] = step => new ConcentrationStep(step),
        ["group_weights"] = step => new GroupWeightsStep(step),
        ["optimise"] = step => new OptimiseStep(step),
    };

    /// <summary>Reads a review's <c>selection</c> list.</summary>
    public static List<SelectionStep> ReadSelection(Setting list, StepContext context) =>
        Read(list, SelectionSteps, context);

    /// <summary>Reads a review's <c>weighting</c> list.</summary>
    public static List<WeightingStep> ReadWeighting(Setting list, StepContext context) =>
        Read(list, WeightingSteps, context);

    private static List<T> Read<T>(Setting list, Dictionary<string, Func<StepSetting, T>> known, StepContext context)
    {
        var steps = new List<T>();
        foreach (var item in list.Items())
        {
            var nameSetting = item["step"];
            var name = nameSetting.Text();
            if (!known.TryGetValue(name, out var create))
            {
                throw nameSetting.Error(
                    $"'{name}' is not a step here.{Words.Suggestion(name, known.Keys)} "
                        + $"The steps are {string.Join(", ", known.Keys)}."
                );
            }

            steps.Add(create(new StepSetting(item, context)));
        }

        return steps;
    }
}
