using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>One step of a draft, read by itself so that its mistake hides no other step.</summary>
public sealed class DraftStep
{
    /// <param name="fieldsMistake">Why the rule book's fields cannot be read. No step makes sense without them.</param>
    internal DraftStep(Setting setting, StepPlace place, StepContext context, string? fieldsMistake)
    {
        Setting = setting;
        Place = place;
        Fields = context.Fields.ForReview();
        Universes = [.. context.Universes];
        Words = fieldsMistake is null ? RuleWords.Of(() => Read(context)) : new RuleWords([], fieldsMistake);
    }

    public StepPlace Place { get; }

    public RuleWords Words { get; }

    /// <summary>The universes that the steps before it have named.</summary>
    public IReadOnlyList<string> Universes { get; }

    internal Setting Setting { get; }

    /// <summary>The fields that are defined when the step is reached.</summary>
    internal FieldBook Fields { get; }

    /// <summary>The step as the engine runs it. Null for a weighting step, and for one with a mistake.</summary>
    internal SelectionStep? Selection { get; private set; }

    /// <summary>The step as the engine runs it. Null for a selection step, and for one with a mistake.</summary>
    internal WeightingStep? Weighting { get; private set; }

    /// <summary>The unit of a field, as a rule book spells it: "number", "euro", "fraction" or "percent".</summary>
    public string UnitOf(string field) => Fields.ForReview().Named(field).Unit.Name();

    /// <summary>The text under a key, even if the step has a mistake. Null if it has none.</summary>
    internal string? Written(string key) =>
        Setting.IsMap && Setting.Find(key) is { IsMap: false, IsList: false } value ? value.Text() : null;

    private IEnumerable<string> Read(StepContext context)
    {
        var alone = Setting.OfList(Place.Part, Setting.Origin, [Setting]);
        if (Place.Part == StepPlace.Selection)
        {
            var selection = KnownSteps.ReadSelection(alone, context)[0];
            Setting.RejectUnknownKeys();
            Selection = selection;
            return [selection.Description];
        }

        var weighting = KnownSteps.ReadWeighting(alone, context)[0];
        Setting.RejectUnknownKeys();
        Weighting = weighting;
        return [weighting.Description, .. weighting.Details.Select(detail => detail.Text)];
    }
}
