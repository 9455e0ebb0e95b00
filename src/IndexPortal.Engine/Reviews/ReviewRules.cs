using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.Reviews.Weighting.Optimising;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews;

/// <summary>One kind of review in a rule book: its dates, and its steps from the <see cref="KnownSteps"/>.</summary>
internal sealed class ReviewRules
{
    private const int MostKeyCharacters = 64;

    public ReviewRules(string kind, Setting setting, FieldBook fields)
    {
        RequireUsableKey(kind, setting);
        Kind = kind;
        Name = setting["name"].Text();
        Section = setting.Section();
        Schedule = setting.Find("dates") is { } dates ? new ReviewSchedule(kind, dates) : null;

        var context = new StepContext(fields.ForReview());
        Selection = KnownSteps.ReadSelection(setting["selection"], context);
        Weighting = KnownSteps.ReadWeighting(setting["weighting"], context);
        Universes = context.Universes;
        FieldNames = [.. context.Fields.Names];
        RequireCompleteSteps(setting, context);
    }

    /// <summary>The review's key under <c>reviews</c>, such as "annual".</summary>
    public string Kind { get; }

    public string Name { get; }

    public string Section { get; }

    /// <summary>When the review is held. Null for one that only launches the index.</summary>
    public ReviewSchedule? Schedule { get; }

    public IReadOnlyList<SelectionStep> Selection { get; }

    public IReadOnlyList<WeightingStep> Weighting { get; }

    /// <summary>The names that its <c>universe</c> steps give.</summary>
    public IReadOnlySet<string> Universes { get; }

    /// <summary>The rule book's fields, and any others that its steps name.</summary>
    public IReadOnlyList<string> FieldNames { get; }

    public bool HasClimateTargets =>
        Weighting.Any(step => step is DecarboniseStep or OptimiseStep { HasClimateTargets: true });

    /// <summary>Whether a step may swap a selected stock for one of the reserve.</summary>
    public bool SwapsStocks => Weighting.Any(step => step is DecarboniseStep);

    public bool Optimises => Weighting.Any(step => step is OptimiseStep);

    private static void RequireUsableKey(string kind, Setting setting)
    {
        if (kind.Length > MostKeyCharacters)
        {
            throw setting.Error($"a review's key can have {MostKeyCharacters} characters. Choose a shorter one.");
        }

        if (kind == ReviewDates.LaunchKind)
        {
            throw setting.Error(
                $"'{kind}' is what the first review is called when it starts the index. Choose another key."
            );
        }
    }

    private void RequireCompleteSteps(Setting setting, StepContext context)
    {
        if (Selection.Count == 0 || !context.Has(Milestone.Shares))
        {
            throw setting.Error(
                $"'{Kind}' needs a selection step, and a weighting step that sets shares: "
                    + "shares_from_weights, listed_shares or one_share."
            );
        }

        if (Optimises && SwapsStocks)
        {
            throw setting["weighting"]
                .Error("'decarbonise' cannot follow 'optimise'. Give 'optimise' a 'carbon' limit instead.");
        }

        if (context.Has(Milestone.Weights) && !context.Has(Milestone.WeightsUsed))
        {
            var weighting = setting["weighting"];
            throw weighting.Error(
                "the weights worked out here never reach the index. "
                    + "End with shares_from_weights, or with listed_shares and capping_from_weights."
            );
        }
    }
}
