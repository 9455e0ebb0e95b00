using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.RuleBooks.Forms;

namespace IndexPortal.Files.Tests.RuleBooks;

/// <summary>Holds the words of the studio's forms to the keys of the format.</summary>
public class FormWordsTests
{
    private static readonly StepShape[] Steps = [.. RuleBookFormat.SelectionSteps, .. RuleBookFormat.WeightingSteps];

    private static readonly FormKeys[] Forms =
    [
        .. Steps.Select(FormKeys.Of),
        DraftBlocks.Series,
        DraftBlocks.Parent,
        DraftBlocks.Following,
    ];

    private static IEnumerable<FormKey> Keys => Forms.SelectMany(form => form.AtAnyDepth());

    [Fact]
    public void Every_step_has_a_plain_name() =>
        Assert.Empty(Steps.Where(step => FormWords.NameOf(step) == step.Name).Select(step => step.Name).ToList());

    [Fact]
    public void Every_key_has_a_label_and_help()
    {
        var unworded = Keys.Where(key => key.Words.Help == "" || key.Words.Label == "").Select(key => key.Words.Path);

        Assert.True(!unworded.Any(), $"Add these to a table in RuleBooks/Forms: {string.Join(", ", unworded)}");
    }

    [Fact]
    public void A_key_without_words_is_noticed()
    {
        var step = Shapes.Step("new", "Does something.", Shapes.Required("count", Shapes.Number));

        Assert.Equal("", FormKeys.Of(step)["count"].Words.Help);
    }

    [Fact]
    public void Conditions_and_starting_values_name_only_choices_that_exist()
    {
        foreach (var form in Forms.Concat(Keys.Select(key => key.Inner)))
        {
            foreach (var key in form.All)
            {
                if (key.Words.Condition is { } condition)
                {
                    Assert.Subset(form[condition.Key].Shape.Choices.ToHashSet(), condition.Choices.ToHashSet());
                }

                if (key.Shape.Kind == ShapeKind.Choice && (key.Words.Start ?? key.Words.Usual) is { } choice)
                {
                    Assert.Contains(choice, key.Shape.Choices);
                }
            }
        }
    }

    /// <summary>Only what depends on the data, or on the author's intent, is left to fill in.</summary>
    [Fact]
    public void An_empty_form_has_no_mistake_but_for_what_it_lacks()
    {
        var lists = StepList.In(RuleBookDraft.Blank.Texts[0].Yaml);
        foreach (var (list, step) in lists.SelectMany(list => list.Known.Select(step => (list, step))))
        {
            var yaml = list.Insert(1, StepEntry.Of(FormKeys.EmptyStep(step, "S")));

            var mistake = DraftText.Read(yaml).At(list.PlaceOf(1)).Words.Mistake;

            Assert.Matches("^$| needs '| come after ", mistake ?? "");
        }
    }
}
