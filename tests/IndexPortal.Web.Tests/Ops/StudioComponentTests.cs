using IndexPortal.Engine.Analytics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Ops.Studio;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The form for a rule book's steps, and the parts that show a back-test.</summary>
public sealed class StudioComponentTests : ComponentTest
{
    private static readonly string Yaml = Top.Texts[0].Yaml;

    private string edited;

    [Theory]
    [InlineData("Move down", "take candidates")]
    [InlineData("Remove", "take")]
    public async Task The_first_step_can_be_moved_down_or_removed_but_not_moved_up(string button, string steps)
    {
        var form = ShowSteps(Yaml);
        Assert.False(form.CanPress("Move up"));

        await form.PressAsync(button);

        Assert.Equal(steps, string.Join(' ', Selection().Select(step => step.Step)));
    }

    [Fact]
    public async Task A_step_keeps_no_value_that_was_typed_under_another_kind()
    {
        var form = ShowSteps(Yaml);
        await form.PressAsync("Add a selection step");
        await form.FillAsync("Test", "where");
        await form.FillAsync("Expression", "price > 1");

        await form.FillAsync("Step", "universe");
        await form.FillAsync("Name", "all");
        await form.PressAsync("Apply");

        Assert.Equal("universe", Selection()[1].Step);
        Assert.Equal(["name", "section"], Selection()[1].Values.Keys.Order());
    }

    [Fact]
    public async Task An_edit_that_is_cancelled_changes_nothing()
    {
        var form = ShowSteps(Yaml);
        await form.PressAsync("Edit");
        Assert.Equal("5.1", form.ValueOf("Section"));

        await form.PressAsync("Cancel");

        Assert.Empty(form.Fields);
        Assert.Null(edited);
    }

    [Fact]
    public async Task A_text_that_cannot_be_read_has_no_form()
    {
        var form = ShowSteps("reviews: [");

        await form.SeeAsync("Mend this in the YAML.");
        Assert.Empty(form.Buttons);
    }

    [Theory]
    [InlineData(null, "Waiting for its turn", null)]
    [InlineData(0.25, "25% done", "25")]
    public void A_back_test_shows_how_far_it_has_come(double? fraction, string text, string? bar)
    {
        var progress = Show<BackTestProgress>(parameters => parameters.Add(component => component.Fraction, fraction));

        Assert.Equal(text, progress.Text);
        Assert.Equal(bar, progress.All("progress").Single().GetAttribute("value"));
    }

    [Fact]
    public async Task A_back_test_shows_who_differs_in_its_last_review_or_in_the_chosen_one()
    {
        var partlyCovered = new Covered(Value: 80, Coverage: 0.9, Companies: 2);
        var first = new ImpactReview(
            June(3),
            Constituents: 3,
            Turnover: null,
            partlyCovered,
            LiveWaci: null,
            Overlap: null,
            Differences: [],
            Warnings: []
        );
        var last = first with
        {
            Date = June(21),
            Overlap = 0.5,
            Differences = [new("A", "Alder", IsInDraft: true, "§5.2", "too small")],
        };
        var impact = new Impact(DataVersion: 1, new ImpactSide("Draft", [], Turnover: 0), Live: null, [first, last]);
        var reviews = Show<ImpactReviews>(parameters => parameters.Add(component => component.Impact, impact));
        Assert.Equal("21 Jun 2024 | 3 | – | 80.0 (90%) | – | 50% | 1 | 0", reviews.Rows("Reviews")[0]);
        Assert.Equal(["Alder | The draft | §5.2: too small"], reviews.Rows("Companies that differ"));

        await reviews.PressAsync("3 Jun 2024");

        await reviews.SeeAsync("No running index has a close on that day to compare with.");
    }

    private IReadOnlyList<StepEntry> Selection() => StepList.In(edited)[0].Steps;

    private Screen ShowSteps(string yaml) =>
        Show<StepsForm>(parameters =>
            parameters.Add(form => form.Yaml, yaml).Add(form => form.OnEdit, text => edited = text)
        );
}
