using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews;

/// <summary>One kind of review: its dates and its steps.</summary>
internal sealed class ReviewRules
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
        ["take_with_buffer"] = step => new BufferedTakeStep(step),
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
    };

    public ReviewRules(string kind, Setting setting, FieldBook fields)
    {
        Kind =
            kind.Length > 64 ? throw setting.Error("a review's key can have 64 characters. Choose a shorter one.")
            : kind != ReviewDates.LaunchKind ? kind
            : throw setting.Error(
                $"'{kind}' is what the first review is called when it starts the index. Choose another key."
            );
        Name = setting["name"].Text();
        Section = setting.Section();
        Schedule = setting.Find("dates") is { } dates ? new ReviewSchedule(kind, dates) : null;
        var context = new StepContext(fields.ForReview());
        Selection = Read(setting["selection"], SelectionSteps, context);
        Weighting = Read(setting["weighting"], WeightingSteps, context);
        (Universes, FieldNames) = (context.Universes, [.. context.Fields.Names]);
        if (Selection.Count == 0 || !context.Has(Milestone.Shares))
        {
            throw setting.Error(
                $"'{kind}' needs a selection step, and a weighting step that sets shares: shares_from_weights, listed_shares or one_share."
            );
        }

        if (context.Has(Milestone.Weights) && !context.Has(Milestone.WeightsUsed))
        {
            throw setting["weighting"]
                .Error(
                    "the weights worked out here never reach the index. End with shares_from_weights, or with listed_shares and capping_from_weights."
                );
        }
    }

    public string Kind { get; }

    public string Name { get; }

    public string Section { get; }

    /// <summary>Null for a review that only launches the index.</summary>
    public ReviewSchedule? Schedule { get; }

    public IReadOnlyList<SelectionStep> Selection { get; }

    public IReadOnlyList<WeightingStep> Weighting { get; }

    public IReadOnlySet<string> Universes { get; }

    public IReadOnlyList<string> FieldNames { get; }

    public bool HasClimateTargets => Weighting.Any(step => step is DecarboniseStep);

    private static List<T> Read<T>(Setting list, Dictionary<string, Func<StepSetting, T>> known, StepContext context) =>
        [
            .. list.Items()
                .Select(item =>
                    known.TryGetValue(item["step"].Text(), out var create)
                        ? create(new StepSetting(item, context))
                        : throw item["step"]
                            .Error(
                                $"'{item["step"].Text()}' is not a step here.{Words.Suggestion(item["step"].Text(), known.Keys)} The steps are {string.Join(", ", known.Keys)}."
                            )
                ),
        ];
}
