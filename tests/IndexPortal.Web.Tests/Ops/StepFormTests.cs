using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Web.Ops.Studio;
using IndexPortal.Web.Tests.Ops.Support;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The forms of a draft's steps, without any data.</summary>
public sealed class StepFormTests : ComponentTest
{
    private const string Weigh = "{step: weigh, section: W, by: ffmc}";

    private string edited;

    public static TheoryData<string> Shipped => [.. RuleBookFile.ShippedIds];

    [Theory]
    [MemberData(nameof(Shipped))]
    public void Each_step_reads_as_on_the_methodology_page(string id)
    {
        var file = RuleBookFile.Load(id);
        var form = ShowSteps(RuleBookDraft.Whole(file));

        var lines = RuleBookOutline.Of(file).Reviews.SelectMany(review => review.Selection.Concat(review.Weighting));
        Assert.Equal(lines.Select(line => line.Text + "."), form.Texts(".sentence, .detail"));
    }

    [Fact]
    public async Task A_percentage_is_typed_in_percent_and_only_that_value_changes()
    {
        var yaml = Book("step: cap\n        section: '5.10' # Why\n        max: 0.1 # UCITS");
        var form = OpenLast(yaml);
        Assert.Equal("10", form.ValueOf("Most for a stock"));

        await form.FillAsync("Most for a stock", "7.5");
        await form.SeeAsync("No stock weighs more than 7.5%");
        await form.PressAsync("Apply");

        Assert.Equal(yaml.Replace("0.1", "7.5%", StringComparison.Ordinal), edited);
    }

    [Fact]
    public async Task A_step_with_a_mistake_shows_it_and_is_applied_only_once_it_is_mended()
    {
        var yaml = Book("{step: cap, section: K, max: 7.5, mx: 1}");
        await ShowSteps(yaml).SeeAsync("“Most for a stock” is 7.5, and must be from");
        var form = OpenLast(yaml);

        await form.FillAsync("Most for a stock", "7.5%");
        await form.PressAsync("Apply");
        await form.SeeAsync("Not applied.");
        Assert.Null(edited);
        await form.PressAsync("Remove “mx”");
        await form.PressAsync("Apply");

        Assert.Equal(Book("{step: cap, section: K, max: 7.5%}"), edited);
    }

    [Fact]
    public async Task Named_numbers_are_rows_and_a_name_given_twice_is_refused()
    {
        var form = OpenLast(Book("{step: group_weights, section: G, group: size, weights: {Large: 100%}}"));

        await form.FillAsync("Weight 1", "60");
        await form.PressAsync("Add a weight");
        await form.FillAsync("Weight 2", "40");
        await form.FillAsync("Value 2", "Large");
        await form.SeeAsync("'Large' is given twice.");
        await form.FillAsync("Value 2", "Mid, small");
        await form.PressAsync("Apply");

        Assert.Contains("weights: {Large: 60%, 'Mid, small': 40%}}", edited, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_optimisers_limits_are_rows_whose_keys_follow_their_kind()
    {
        const string Step = "{step: optimise, section: O, parent: all, minimise: relative_distance";
        var form = OpenLast(Book(Step + "}").Replace($"      - {Weigh}\n", "", StringComparison.Ordinal));

        await form.PressAsync("Add a limit");
        await form.FillAsync("Within, of the parent's", "2");
        await form.FillAsync("Limit on", "turnover");
        Assert.DoesNotContain("Within, of the parent's", form.Fields);
        await form.FillAsync("At most", "5");
        await form.FillAsync("Name", "trading");
        await form.ToggleAsync("Soft limits");
        Assert.Equal(["Choose…", "trading", "Type another…"], form.Texts("[aria-label='Soft limit 1'] option"));
        await form.FillAsync("Limit", "trading");
        await form.FillAsync("Eased at each turn by", "1%");
        await form.PressAsync("Apply");

        Assert.Contains(
            Step
                + ", limits: [{limit: turnover, at_most: 5%, name: trading}], "
                + "give_way: {how: in_turns, most_turns: 40, order: [{name: trading, by: 1%}]}}",
            edited,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_row_is_one_line_until_it_is_opened_and_stays_open_when_it_moves()
    {
        const string Stocks = "{limit: each_stock, within: 0.02}";
        const string Trading = "{limit: turnover, name: trading, at_most: 5%}";
        var form = OpenLast(Optimising($"{Stocks}, {Trading}"));
        const string Second = "Limit 2 Limit on: One-way turnover · Name: trading · At most: 5%";
        Assert.Equal(
            ["Limit 1 Limit on: Each stock's weight · Within, of the parent's: 2%", Second],
            form.Texts(".fold")
        );
        Assert.DoesNotContain("Limit on", form.Fields);

        await form.PressAsync(Second);
        await form.PressAsync("Move limit 2 up");
        Assert.Equal(["Limit 1"], form.Texts(".fold[aria-expanded=true]"));
        await form.PressAsync("Move limit 1 down");
        await form.PressAsync("Remove limit 1");
        await form.FillAsync("At most", "7");
        await form.PressAsync("Limit 1");
        await form.SeeAsync("Name: trading · At most: 7%");
        await form.PressAsync("Apply");

        Assert.Equal(Optimising(Trading.Replace("5%", "7%", StringComparison.Ordinal)), edited);
    }

    [Fact]
    public void A_row_that_lacks_a_setting_or_has_an_unknown_one_starts_open()
    {
        var form = OpenLast(Optimising("{within: 2%}, {limit: turnover, at_most: 5%}, {limit: each_stock, witin: 2%}"));

        Assert.Equal(["Limit 1", "Limit 3"], form.Texts(".fold[aria-expanded=true]"));
    }

    [Fact]
    public async Task A_screen_is_field_test_and_value_and_keeps_one_test()
    {
        var form = ShowSteps(Book("{step: one_share, section: S}"));
        await form.PressAsync("Add a selection step");
        await form.SeeAsync("Still needed: “Field”.");

        await form.FillAsync("Field", "free_float");
        await form.FillAsync("Value", "15");
        await form.FillAsync("Test", "above");
        await form.SeeAsync("A company needs free float above 15%.");
        await form.FillAsync("Field", "country");
        await form.FillAsync("Test", "is_not");
        await form.FillAsync("Value", "NO");
        await form.FillAsync("Value", "SE");
        await form.FillAsync("Value", "DK");
        await form.PressAsync("Remove SE");
        await form.PressAsync("Apply");

        Assert.Contains(
            "- {step: screen, section: Selection, field: country, is_not: [NO, DK]}\n",
            edited,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Every_kind_of_step_has_a_form_without_a_key_of_the_YAML()
    {
        var form = ShowSteps(Book("{step: one_share, section: S}"));
        foreach (var list in StepList.In(Book(Weigh)))
        {
            await form.PressAsync($"Add a {list.Part} step");
            foreach (var step in list.Known)
            {
                await form.FillAsync("Step", step.Name);

                Assert.Contains("Section", form.Fields);
                Assert.DoesNotContain(form.Texts("label > span, legend, option"), text => text.Contains('_'));
            }
        }
    }

    private static string Book(string lastStep) =>
        $$"""
            reviews:
              annual:
                selection:
                  - {step: universe, section: U, name: all}
                weighting:
                  - {{Weigh}}
                  - {{lastStep}}

            """;

    private static string Optimising(string limits) =>
        Book($"{{step: optimise, section: O, parent: all, minimise: relative_distance, limits: [{limits}]}}")
            .Replace($"      - {Weigh}\n", "", StringComparison.Ordinal);

    private Screen OpenLast(string yaml)
    {
        var list = StepList.In(yaml)[1];
        var last = list.Steps.Count - 1;
        return Show<StepFields>(parameters =>
            parameters
                .Add(fields => fields.List, list)
                .Add(fields => fields.Step, list.Steps[last])
                .Add(fields => fields.OnApply, edit => edited = list.Replace(last, edit.Step))
        );
    }

    private Screen ShowSteps(string yaml) =>
        Show<StepsForm>(parameters =>
            parameters.Add(form => form.Yaml, yaml).Add(form => form.OnEdit, text => edited = text)
        );
}
