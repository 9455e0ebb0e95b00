using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Web.Ops.Exceptions;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>An exception's fields and its effect.</summary>
public sealed class ExceptionComponentTests : ComponentTest
{
    private static readonly Outlook ByRules = new(
        [new("A", "Alpha", 0.5), new("B", "Beta", 0.5)],
        Waci: 100,
        Level: 1000,
        Stops: null
    );

    [Theory]
    [InlineData(RulingKind.Exclude, null, "Security id")]
    [InlineData(RulingKind.CancelReview, null, "")]
    [InlineData(RulingKind.OverrideValue, null, "Security id|Field|Value to use")]
    [InlineData(RulingKind.RemovalTerms, null, "Security id|Out from|Price, if not its last close")]
    [InlineData(RulingKind.BidTreatment, BidTreatment.Stay, "Security id|Treatment")]
    [InlineData(RulingKind.BidTreatment, BidTreatment.Swap, "Security id|Treatment|Out from (optional)")]
    [InlineData(
        RulingKind.BidTreatment,
        BidTreatment.Cash,
        "Security id|Treatment|Out from (optional)|Price, if not its last close"
    )]
    [InlineData(RulingKind.HoldRight, null, "Security id|Ex-date|The right's own id")]
    [InlineData(RulingKind.SuspendedPrice, null, "Security id|Price stands from|Price, in its own currency")]
    public void Each_kind_of_exception_asks_only_for_what_it_uses(
        RulingKind kind,
        BidTreatment? treatment,
        string labels
    )
    {
        var ruling = new Ruling(kind, Section: "", Reason: "", June(21)) { Treatment = treatment };

        var fields = Show<RulingFields>(parameters => parameters.Add(component => component.Ruling, ruling));

        Assert.Equal(labels, string.Join('|', fields.Fields));
    }

    [Fact]
    public void An_exception_shows_only_the_weights_that_differ()
    {
        var withException = ByRules with { Constituents = [new("A", "Alpha", 0.5), new("C", "Gamma", 0.5)], Waci = 90 };

        var view = ShowEffect(ByRules, withException);

        Assert.Equal(
            ["Beta (B) | 50.00% | – | −50.00", "Gamma (C) | – | 50.00% | +50.00"],
            view.Rows("Weights by Company")
        );
        Assert.Contains("WACI, t per €m | 100.00 | 90.00", view.Rows("Results"));
    }

    [Fact]
    public void An_exception_says_when_the_rules_give_no_result()
    {
        var view = ShowEffect(new Outlook([], Waci: null, Level: null, "Too few companies."), ByRules);

        Assert.Equal(["By the rules there is no result. Too few companies."], view.Texts("[role=alert]"));
        Assert.Contains("Constituents | – | 2", view.Rows("Results"));
    }

    [Fact]
    public async Task The_ten_largest_changes_are_listed_until_all_are_asked_for()
    {
        var others = Enumerable.Range(1, 10).Select(number => new NamedWeight($"N{number}", "New", 0.1));
        var view = ShowEffect(ByRules, ByRules with { Constituents = [.. others] });
        Assert.Equal(10, view.Rows("Weights by Company").Count);

        await view.PressAsync("Show all 12");

        Assert.Equal(12, view.Rows("Weights by Company").Count);
    }

    private Screen ShowEffect(Outlook byRules, Outlook withException)
    {
        var effect = new ExceptionEffect(June(19), June(19), byRules, withException, Fingerprint: "");
        return Show<EffectView>(parameters => parameters.Add(component => component.Effect, effect));
    }
}
