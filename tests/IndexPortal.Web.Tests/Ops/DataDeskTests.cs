using System.Security.Claims;
using AngleSharp.Dom;
using Bunit;
using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Findings;
using IndexPortal.Web.Ops.Corrections;
using IndexPortal.Web.Ops.Data;
using IndexPortal.Web.Ops.Parts;
using MudBlazor.Services;

namespace IndexPortal.Web.Tests.Ops;

public sealed class DataDeskTests : IAsyncLifetime, IDisposable
{
    private static readonly DateOnly Day = new(2026, 6, 19);

    /// <summary>Only a failing test waits this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    private readonly BunitContext page = new();
    private readonly List<string> decisions = [];

    public Task InitializeAsync()
    {
        page.Services.AddMudServices();
        page.JSInterop.Mode = JSRuntimeMode.Loose;
        return Task.CompletedTask;
    }

    public async Task DisposeAsync() => await page.DisposeAsync();

    public void Dispose() => page.Dispose();

    [Theory]
    [InlineData("219.14")]
    [InlineData("219,14")]
    public async Task A_finding_cannot_be_accepted_while_a_value_is_typed_even_by_a_click_that_was_on_its_way(
        string typed
    )
    {
        var form = Decision(Outlook);
        await TypeAsync(form, typed);

        Assert.True(Button(form, "Accept as delivered").HasAttribute("disabled"));
        await PressAnywayAsync(form, "Accept as delivered");
        Assert.Empty(decisions);

        await TypeAsync(form, "");
        await Button(form, "Accept as delivered").ClickAsync(new());
        Assert.Equal(["accepted"], decisions);
    }

    [Fact]
    public async Task A_value_is_stored_only_once_its_own_level_is_on_show()
    {
        var form = Decision(typed => typed == 289.14 ? throw new RefusalException("Not that one.") : Outlook(typed));
        await TypeAsync(form, "219.14");
        form.WaitForAssertion(() => Assert.Contains("1,095.70", form.Markup, StringComparison.Ordinal), Patience);

        await TypeAsync(form, "289.14");
        form.WaitForAssertion(() => Assert.Contains("Not that one.", form.Markup, StringComparison.Ordinal), Patience);
        await PressAnywayAsync(form, "Correct");
        Assert.Empty(decisions);
        Assert.DoesNotContain("1,095.70", form.Markup, StringComparison.Ordinal);

        await TypeAsync(form, "219.14");
        form.WaitForAssertion(() => Assert.False(Button(form, "Correct").HasAttribute("disabled")), Patience);
        await Button(form, "Correct").ClickAsync(new());
        Assert.Equal(["corrected to 219.14"], decisions);
    }

    [Fact]
    public void Another_type_of_event_keeps_the_shared_fields_sends_no_hidden_one_and_forgets_none()
    {
        var row = new ActionRow(Day, "A", ActionType.Bid, default)
        {
            Amount = 5,
            Currency = "USD",
            AfterClose = true,
        };
        var bid = row;
        var fields = page.Render<ActionFields>(parameters =>
            parameters
                .Add(component => component.Row, row)
                .Add(component => component.RowChanged, changed => row = changed)
        );

        Choose(ActionType.Dividend);
        Assert.Equal(new ActionRow(Day, "A", ActionType.Dividend, default) { Amount = 5, Currency = "USD" }, row);
        Choose(ActionType.Split);
        Assert.Equal(new ActionRow(Day, "A", ActionType.Split, default), row);
        Choose(ActionType.Bid);
        Assert.Equal(bid, row);

        void Choose(ActionType type)
        {
            fields.Find("select").Change(type.ToString());
            fields.Render(parameters => parameters.Add(component => component.Row, row));
        }
    }

    [Theory]
    [InlineData(true, 3, "This withdraws 3 new values for every index")]
    [InlineData(true, 0, "no changed value to withdraw")]
    [InlineData(false, 3, "Not possible")]
    public void A_correction_says_what_rejecting_it_would_do(bool canReject, int inputs, string text)
    {
        var detail = new CorrectionDetail(new Correction { IndexId = "top" }, "Top", [], "")
        {
            CanReject = canReject,
            InputCount = inputs,
        };

        var choices = page.Render<CorrectionChoices>(parameters =>
            parameters.Add(component => component.Detail, detail)
        );

        Assert.Contains(text, choices.Markup, StringComparison.Ordinal);
    }

    /// <summary>An index whose level is five times the close.</summary>
    private static FindingOutlook Outlook(double? typed)
    {
        var index = new IndexChoices("Top", Day, 1, [], At(2191.4), typed is { } close ? At(close) : null);
        return new FindingOutlook("Alder", "EUR", [new Dated<double>(Day, 2191.4)], [index], typed);

        static ChoiceOutcome At(double close) => new([new Level(Day, "TOP", 5 * close)], [], false, null);
    }

    private static IElement Button(IRenderedComponent<FindingDecision> form, string text) =>
        form.FindAll("button").Single(button => button.TextContent.Trim() == text);

    private static Task TypeAsync(IRenderedComponent<FindingDecision> form, string text) =>
        form.InvokeAsync(() => form.Find("input[inputmode=decimal]").InputAsync(new() { Value = text }));

    /// <summary>Calls a button's handler whether or not it is disabled.</summary>
    private static Task PressAnywayAsync(IRenderedComponent<FindingDecision> form, string text)
    {
        var button = form.FindComponents<Act>().Single(act => act.Find("button").TextContent.Trim() == text);
        return form.InvokeAsync(() => button.Instance.OnClick.InvokeAsync());
    }

    private IRenderedComponent<FindingDecision> Decision(Func<double?, FindingOutlook> preview)
    {
        var finding = new FindingRecord
        {
            Key = "",
            Kind = FindingKind.PriceJump,
            Subject = "A",
            Date = Day,
            Detail = "",
        };
        return page.Render<FindingDecision>(parameters =>
            parameters
                .AddCascadingValue(new Visitor(new ClaimsPrincipal(), Roles.Operator, 0))
                .Add(component => component.Finding, finding)
                .Add(component => component.Preview, preview)
                .Add(component => component.OnAccept, _ => decisions.Add("accepted"))
                .Add(component => component.OnCorrect, right => decisions.Add($"corrected to {right.Value.Plain()}"))
        );
    }
}
