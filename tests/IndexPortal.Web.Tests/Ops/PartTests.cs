using IndexPortal.Operations;
using IndexPortal.Operations.Corrections;
using IndexPortal.Web.Ops.Parts;
using IndexPortal.Web.Shared;
using IndexPortal.Web.Tests.Ops.Support;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The small parts that many staff pages share.</summary>
public sealed class PartTests : ComponentTest
{
    [Theory]
    [InlineData(0.01235, "+1.24%", "up")]
    [InlineData(-0.005, "−0.50%", "down")]
    [InlineData(-0.00001, "0.00%", "")]
    [InlineData(null, "–", "")]
    public void A_change_has_a_sign_as_well_as_a_colour(double? fraction, string text, string colour)
    {
        var shown = Show<Change>(parameters => parameters.Add(change => change.Fraction, fraction));

        Assert.Equal(text, shown.Text);
        Assert.Equal(colour, shown.All("span").Single().ClassName ?? "");
    }

    [Theory]
    [InlineData("62.67", 62.67)]
    [InlineData(" ", null)]
    [InlineData("62,67", double.NaN)]
    [InlineData("1e999", double.NaN)]
    public async Task A_number_field_never_guesses(string typed, double? expected)
    {
        double? value = 1;
        var field = Show<NumberField>(parameters =>
            parameters
                .Add(component => component.Label, "Price")
                .Add(component => component.ValueChanged, number => value = number)
        );

        await field.FillAsync("Price", typed);

        Assert.Equal(expected, value);
    }

    [Theory]
    [InlineData(1, 50, "")]
    [InlineData(1, 120, "Page 1 of 3, 120 in all|Next")]
    [InlineData(2, 120, "Previous|Page 2 of 3, 120 in all|Next")]
    [InlineData(3, 120, "Previous|Page 3 of 3, 120 in all")]
    public void A_pager_links_only_to_pages_that_exist(int number, int total, string expected)
    {
        var page = new Page<string>([], number, total);

        var pager = Show<Pager<string>>(parameters => parameters.Add(component => component.Page, page));

        Assert.Equal(expected, string.Join('|', pager.Texts("nav > *")));
    }

    [Theory]
    [InlineData(CorrectionStatus.Pending, "warn")]
    [InlineData(CorrectionStatus.Approved, "good")]
    [InlineData(CorrectionStatus.Rejected, "bad")]
    public void A_status_has_its_colour(CorrectionStatus status, string colour)
    {
        var tag = Show<Status<CorrectionStatus>>(parameters => parameters.Add(component => component.Value, status));

        Assert.Equal([$"{status}"], tag.Texts($".tag.{colour}"));
    }

    [Fact]
    public async Task A_decision_form_passes_on_its_comment_and_can_rule_out_rejecting()
    {
        string approvedWith = null;
        var form = Show<DecisionForm>(parameters =>
            parameters
                .Add(component => component.CanReject, false)
                .Add(component => component.OnApprove, comment => approvedWith = comment)
        );

        await form.FillAsync("Comment", "Agreed.");
        await form.PressAsync("Approve");

        Assert.Equal("Agreed.", approvedWith);
        Assert.False(form.CanPress("Reject"));
    }
}
