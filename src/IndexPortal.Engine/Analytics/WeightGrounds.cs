using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.Reviews.Weighting.Concentration;
using IndexPortal.Engine.Reviews.Weighting.Optimising;
using IndexPortal.Engine.Reviews.Weighting.Tilts;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>The kinds of cause that make a company's weight differ from its weight in the parent.</summary>
public enum GroundKind
{
    Excluded,
    Selected,
    WeightingMethod,
    Capped,
    CutForCarbon,
    Tilted,

    /// <summary>A step recorded that it changed this company's weight.</summary>
    Reweighted,
    Optimised,

    /// <summary>A step that moves the weights of whole groups, or passes on what others lose.</summary>
    GeneralRule,

    /// <summary>Prices and events after the review.</summary>
    SinceTheReview,
}

/// <summary>What one weighting step means for one company.</summary>
/// <param name="Text">The rule in its own words, which hold no research value.</param>
/// <param name="Figures">What the review recorded for the company. Research can be worked back from it.</param>
public sealed record WeightGround(GroundKind Kind, string Rule, string Text, string? Figures = null);

/// <summary>Reads from a review's record how each constituent came by its weight.</summary>
/// <param name="rules">The version of the rule book that the review followed.</param>
/// <param name="priced">The new composition at the pricing date's closes, on which caps are set.</param>
public sealed class WeightGrounds(RuleBook rules, ReviewReport report, IReadOnlyList<Constituent> priced)
{
    /// <summary>Rounding to whole shares can leave a capped stock this far from its cap.</summary>
    private const double CapTolerance = 1e-5;

    private readonly IReadOnlyList<WeightingStep> steps = rules.Review(report.Dates.Kind).Weighting;

    /// <summary>The steps that bear on a constituent's weight, in the rule book's order.</summary>
    public IReadOnlyList<WeightGround> Of(string id)
    {
        var changes = new Queue<WeightDecision>(report.WeightChanges?.Where(change => change.Id == id) ?? []);
        return [.. steps.Select(step => GroundOf(step, id, changes)).OfType<WeightGround>()];
    }

    private WeightGround? GroundOf(WeightingStep step, string id, Queue<WeightDecision> changes) =>
        step switch
        {
            WeighStep or OneShareStep => Plain(GroundKind.WeightingMethod, step),
            ListedSharesStep when !steps.Any(other => other is CappingFromWeightsStep) => BySize(step),
            ShareStep or CappingFromWeightsStep => null,
            CapStep cap => Capped(step, cap.Max, priced, id),
            CapAtEffectiveStep cap => Capped(step, cap.Max, report.Composition, id),
            DecarboniseStep => Decarbonised(step, report.Climate?.Cuts.Where(cut => cut.Id == id).ToList() ?? []),
            TiltStep => Recorded(GroundKind.Tilted, step, changes),
            GroupWeightsStep or ConcentrationStep => Recorded(GroundKind.Reweighted, step, changes),
            OptimiseStep => Plain(GroundKind.WeightingMethod, step),
            _ => Plain(GroundKind.GeneralRule, step),
        };

    private static WeightGround Plain(GroundKind kind, WeightingStep step) => new(kind, step.Section, step.Description);

    private static WeightGround BySize(WeightingStep step) =>
        new(GroundKind.WeightingMethod, step.Section, "Weights start from free float market capitalisation");

    private static WeightGround Capped(WeightingStep step, double max, IReadOnlyList<Constituent> held, string id)
    {
        var isAtCap = held.Any(one => one.Id == id && Math.Abs(one.Weight - max) <= CapTolerance);
        return Plain(isAtCap ? GroundKind.Capped : GroundKind.GeneralRule, step);
    }

    private static WeightGround Decarbonised(WeightingStep step, List<Cut> cuts)
    {
        if (cuts is not [.., var last])
        {
            return Plain(GroundKind.GeneralRule, step);
        }

        var figures = $"Its weight was cut {Words.Count(cuts.Count, "time")}, the last time to {last.Weight.Percent()}";
        return Plain(GroundKind.CutForCarbon, step) with { Figures = figures };
    }

    private static WeightGround Recorded(GroundKind kind, WeightingStep step, Queue<WeightDecision> changes)
    {
        if (!changes.TryPeek(out var change) || change.Rule != step.Section)
        {
            return Plain(GroundKind.GeneralRule, step);
        }

        changes.Dequeue();
        var figures = $"Its weight went from {change.Before.Percent()} to {change.After.Percent()}: {change.Reason}";
        return Plain(kind, step) with { Figures = figures };
    }
}
