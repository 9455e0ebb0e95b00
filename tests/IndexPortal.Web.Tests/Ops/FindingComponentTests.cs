using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Findings;
using IndexPortal.Web.Ops.Data;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The parts that show one finding and decide on it.</summary>
public sealed class FindingComponentTests : ComponentTest
{
    private static readonly FindingRecord Jump = new()
    {
        Key = "",
        Kind = FindingKind.PriceJump,
        Severity = Severity.Serious,
        Subject = "A",
        Date = June(19),
        Detail = "it jumped.",
    };

    private readonly List<string> decisions = [];

    [Theory]
    [InlineData(Roles.Operator, 2)]
    [InlineData(Roles.Supervisor, 0)]
    public async Task Only_an_operator_is_offered_to_accept_or_mend_a_finding(Roles roles, int buttons)
    {
        var item = Show<FindingItem>(parameters =>
            parameters
                .AddCascadingValue(VisitorWith(roles))
                .Add(component => component.Finding, Jump)
                .Add(component => component.OnAccept, _ => { })
        );

        await item.SeeAsync("A on 19 Jun 2024");
        Assert.Equal(buttons, item.Buttons.Count);
    }

    [Theory]
    [InlineData("219.14")]
    [InlineData("219,14")]
    public async Task A_finding_cannot_be_accepted_while_a_value_is_typed_even_by_a_click_that_was_on_its_way(
        string typed
    )
    {
        var form = ShowDecision(Outlook);
        await form.FillAsync("The right close", typed);

        Assert.False(form.CanPress("Accept as delivered"));
        await form.PressAnywayAsync("Accept as delivered");
        Assert.Empty(decisions);

        await form.FillAsync("The right close", "");
        await form.PressAsync("Accept as delivered");
        Assert.Equal(["accepted"], decisions);
    }

    [Fact]
    public async Task A_value_is_stored_only_once_its_own_level_is_on_show()
    {
        var form = ShowDecision(RefusingOne);
        await form.FillAsync("The right close", "219.14");
        await form.SeeAsync("1,095.70");

        await form.FillAsync("The right close", "289.14");
        await form.SeeAsync("Not that one.");
        await form.PressAnywayAsync("Use this value");
        Assert.Empty(decisions);
        Assert.DoesNotContain("1,095.70", form.Text, StringComparison.Ordinal);

        await form.FillAsync("The right close", "219.14");
        await form.PressAsync("Use this value");
        Assert.Equal(["used 219.14"], decisions);

        static FindingOutlook RefusingOne(double? typed)
        {
            if (typed == 289.14)
            {
                throw new RefusalException("Not that one.");
            }

            return Outlook(typed);
        }
    }

    [Fact]
    public async Task A_finding_says_that_its_levels_are_being_worked_out()
    {
        var outlook = new TaskCompletionSource<FindingOutlook>();
        var form = ShowDecision(_ => outlook.Task.Result);
        await form.SeeAsync("Working out the levels…");

        outlook.SetResult(new FindingOutlook("Alder", "EUR", Recent: [], Indices: [], Typed: null));

        await form.SeeAsync("Alder has no close yet.");
        await form.SeeAsync("No index's level depends on it now.");
        Assert.DoesNotContain("Working out", form.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_choice_says_what_else_follows_from_it()
    {
        var delivered = new ChoiceOutcome(Levels: [], Holds: [], Corrects: false, Problem: "The close is zero.");
        var typed = new ChoiceOutcome(Levels: [], Holds: ["It moves by 9%."], Corrects: true, Problem: null);
        var index = new IndexChoices("Top", June(19), Weight: null, Previous: [], delivered, typed);

        var levels = Show<ChoiceLevels>(parameters =>
            parameters.Add(component => component.Index, index).Add(component => component.Typed, 5)
        );

        Assert.Equal(
            [
                "It had no weight at the close before.",
                "As delivered: there is no level. The close is zero.",
                "With 5: published levels change, if the supervisor approves.",
                "With 5: the supervisor will have to release the close. It moves by 9%.",
            ],
            levels.Texts("p.note")
        );
    }

    /// <summary>An index whose level is five times the close.</summary>
    private static FindingOutlook Outlook(double? typed)
    {
        var asTyped = typed is { } close ? At(close) : null;
        var index = new IndexChoices("Top", June(19), Weight: 1, Previous: [], At(2191.4), asTyped);
        return new FindingOutlook("Alder", "EUR", [new Dated<double>(June(19), 2191.4)], [index], typed);

        static ChoiceOutcome At(double close) =>
            new([new Level(June(19), "TOP", 5 * close)], Holds: [], Corrects: false, Problem: null);
    }

    private Screen ShowDecision(Func<double?, FindingOutlook> preview) =>
        Show<FindingDecision>(parameters =>
            parameters
                .AddCascadingValue(VisitorWith(Roles.Operator))
                .Add(component => component.Finding, Jump)
                .Add(component => component.Preview, preview)
                .Add(component => component.OnAccept, _ => decisions.Add("accepted"))
                .Add(component => component.OnCorrect, right => decisions.Add($"used {right.Value.Plain()}"))
        );
}
