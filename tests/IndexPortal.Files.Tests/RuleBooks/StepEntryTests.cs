using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests.RuleBooks;

public class StepEntryTests
{
    [Theory]
    [InlineData("{step: group_weights, section: W, group: size, weights: {'Oil, gas': 50%, Mid: 50%}}")]
    [InlineData("{step: tilt, scores: [{field: a, bands: [{factor: 1}], target: {at_most: 5}}, {field: b}]}")]
    [InlineData("{step: tilt, scores: {field: a, categories: {A: 2}}}")]
    [InlineData("{step: multipliers, set_in: [], bounds: [0.5, 1.5]}")]
    [InlineData("{step: climate_impact, high: ['[A]', B]}")]
    [InlineData("{step: climate_impact, high: 'Oil, gas'}", "{step: climate_impact, high: ['Oil, gas']}")]
    public void A_step_goes_through_the_form_without_loss(string step, string written = "")
    {
        var list = StepList.In(Book(step))[1];

        Assert.Equal(Book(written == "" ? step : written), list.Replace(0, list.Steps[0]));
    }

    private static string Book(string step) =>
        $"reviews:\n  annual:\n    selection: []\n    weighting:\n      - {step}\n";
}
