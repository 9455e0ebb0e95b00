using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Drafts;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>One review step, with a text for each of its keys.</summary>
/// <param name="Values">By key, as a person would type them: a list with commas, and anything deeper as YAML.</param>
public sealed record StepEntry(string Step, IReadOnlyDictionary<string, string> Values)
{
    /// <summary>The step as a form has edited it. If it is given, it is written in place of the texts.</summary>
    internal DraftValue? Edited { get; private init; }

    /// <summary>A step that a form has edited, whose rows keep their comments when it is written.</summary>
    /// <exception cref="RefusalException">If a map in it has a name twice, or a blank one.</exception>
    public static StepEntry Of(DraftValue step) =>
        StepEntryYaml.Read(step.ToSetting(), known: []) with
        {
            Edited = step,
        };
}

/// <summary>
/// One review's selection or weighting in a draft. Each edit returns the draft's new text, in which everything else is
/// as it was, comments too.
/// </summary>
public sealed class StepList
{
    private const string ReviewsKey = "reviews";

    private readonly DraftText draft;
    private readonly DraftValue list;

    private StepList(DraftText draft, string review, string part, Setting setting)
    {
        this.draft = draft;
        list = DraftValue.Of(setting);
        Review = review;
        Part = part;
        Steps = [.. setting.Items().Select(item => StepEntryYaml.Read(item, Known))];
    }

    /// <summary>The review's key in the rule book.</summary>
    public string Review { get; }

    /// <summary>What the rule book calls the review, or else its key.</summary>
    public string ReviewName => draft.At([ReviewsKey, Review, "name"])?.Text ?? Review;

    /// <summary>Which of the review's lists this is: "selection" or "weighting".</summary>
    public string Part { get; }

    public IReadOnlyList<StepEntry> Steps { get; }

    /// <summary>The same steps, as a form edits them.</summary>
    public IReadOnlyList<DraftValue> Values => list.Items;

    /// <summary>The kinds of step that this list can hold.</summary>
    public IReadOnlyList<StepShape> Known =>
        Part == StepPlace.Selection ? RuleBookFormat.SelectionSteps : RuleBookFormat.WeightingSteps;

    /// <summary>The lists of steps in a draft. The steps need not make sense, so that the form can mend them.</summary>
    /// <exception cref="RefusalException">If the text is not YAML, or has no such lists.</exception>
    public static IReadOnlyList<StepList> In(string yaml)
    {
        var draft = new DraftText(yaml);
        var lists = new List<StepList>();
        foreach (var (name, review) in RuleBookDraft.Parse(yaml)[ReviewsKey].Entries())
        {
            foreach (var part in new[] { StepPlace.Selection, StepPlace.Weighting })
            {
                lists.Add(new StepList(draft, name, part, review[part]));
            }
        }

        return lists;
    }

    public StepPlace PlaceOf(int index) => new(Review, Part, index);

    public string Replace(int index, StepEntry step) => With(list.WithItem(index, ValueOf(step)));

    public string Insert(int index, StepEntry step) => With(list.Inserting(index, ValueOf(step)));

    public string Remove(int index)
    {
        if (Steps.Count <= 1)
        {
            throw new RefusalException($"The {Part} needs a step. Add the new one first.");
        }

        return With(list.Removing(index));
    }

    /// <summary>Swaps a step with the one after it.</summary>
    public string MoveDown(int index) => With(list.MovingDown(index));

    private DraftValue ValueOf(StepEntry step)
    {
        var keys = Known.FirstOrDefault(known => known.Name == step.Step)?.Keys ?? [];
        return step.Edited ?? DraftValue.Of(StepEntryYaml.Write(step, keys));
    }

    private string With(DraftValue steps) => draft.With([ReviewsKey, Review, Part], steps);
}
