using System.Security.Claims;
using Bunit;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Reviews;
using IndexPortal.Web.Ops.Data;
using IndexPortal.Web.Ops.Exceptions;
using IndexPortal.Web.Ops.Parts;
using IndexPortal.Web.Ops.Reviews;
using IndexPortal.Web.Shared;
using MudBlazor.Services;

namespace IndexPortal.Web.Tests.Ops;

public sealed class ComponentTests : IAsyncLifetime, IDisposable
{
    private static readonly DateOnly Day = new(2026, 6, 19);
    private readonly BunitContext page = new();

    public Task InitializeAsync()
    {
        page.Services.AddMudServices();
        page.JSInterop.Mode = JSRuntimeMode.Loose;
        return Task.CompletedTask;
    }

    public async Task DisposeAsync() => await page.DisposeAsync();

    public void Dispose() => page.Dispose();

    [Theory]
    [InlineData(0.01235, "+1.24%", "up")]
    [InlineData(-0.005, "−0.50%", "down")]
    [InlineData(-0.00001, "0.00%", "")]
    [InlineData(null, "–", "")]
    public void A_change_has_a_sign_as_well_as_a_colour(double? fraction, string text, string colour)
    {
        var shown = page.Render<Change>(parameters => parameters.Add(change => change.Fraction, fraction)).Find("span");

        Assert.Equal((text, colour), (shown.TextContent, shown.ClassName ?? ""));
    }

    [Fact]
    public void A_review_shows_its_turnover_and_answers_why_a_company_is_out()
    {
        var excluded = new Decision("OUT", Outcome.Excluded, "§5.3", "ESG score 12 is below 30");
        var report = new ReviewReport(new ReviewDates("annual", Day, null, Day, Day, Day))
        {
            Decisions = [excluded],
            Funnel = [new FunnelStage("§5.3", "A screen", 3, 2)],
        };

        // 40 points leave, 30 join and one company gains 10: half of 80.
        WeightChange[] weights =
        [
            new("KEPT", "Kept", "Energy", "FR", 0.6, 0.7, null),
            new("NEW", "New", "Health", "FR", null, 0.3, null),
            new("OUT", "<i>Gone</i>", "Energy", "DE", 0.4, null, excluded),
        ];
        var view = page.Render<OutcomeView>(parameters =>
            parameters.Add(
                component => component.Outcome,
                new ReviewOutcome(
                    report,
                    Day,
                    false,
                    weights,
                    new Dictionary<string, string> { ["OUT"] = "<i>Gone</i>" }
                )
            )
        );
        view.Find("input[type=search]").Input("gone");

        Assert.Contains("One-way turnover40.00%", view.Find(".figures").TextContent, StringComparison.Ordinal);
        Assert.Equal(
            ["Energy", "100.00%", "70.00%", "−30.00"],
            Cells(view, "Weights by Industry").Where(row => row[0] == "Energy").Single()
        );
        Assert.Equal(
            ["<i>Gone</i> OUT", "Excluded", "§5.3", "ESG score 12 is below 30"],
            Cells(view, "Decisions").Single()
        );
        Assert.Empty(view.FindAll("i"));
    }

    [Fact]
    public void An_exception_shows_only_the_weights_that_differ_and_says_when_the_rules_give_no_result()
    {
        var byRules = new Outlook([new("A", "Alpha", 0.5), new("B", "Beta", 0.5)], 100, 1000, null);
        var effect = new ExceptionEffect(
            Day,
            Day,
            byRules,
            new Outlook([new("A", "Alpha", 0.5), new("C", "Gamma", 0.5)], 90, 1000, null),
            ""
        );

        var view = Render(effect);
        var blocked = Render(effect with { ByRules = new Outlook([], null, null, "Too few companies.") });

        Assert.Equal(
            [
                ["Beta (B)", "50.00%", "–", "−50.00"],
                ["Gamma (C)", "–", "50.00%", "+50.00"],
            ],
            Cells(view, "Weights by Company")
        );
        Assert.Contains(["WACI, t per €m", "100.00", "90.00"], Cells(view, "Results"));
        Assert.Contains(
            "By the rules there is no result. Too few companies.",
            blocked.Find("[role=alert]").TextContent,
            StringComparison.Ordinal
        );

        IRenderedComponent<EffectView> Render(ExceptionEffect shown) =>
            page.Render<EffectView>(parameters => parameters.Add(component => component.Effect, shown));
    }

    [Theory]
    [InlineData(Roles.Operator, 2)]
    [InlineData(Roles.Supervisor, 0)]
    public void Only_an_operator_is_offered_to_accept_or_correct_a_finding(Roles roles, int buttons)
    {
        var finding = new FindingRecord
        {
            Key = "",
            Kind = FindingKind.PriceJump,
            Severity = Severity.Serious,
            Subject = "A",
            Date = Day,
            Detail = "it jumped.",
        };

        var item = page.Render<FindingItem>(parameters =>
            parameters
                .AddCascadingValue(new Visitor(new ClaimsPrincipal(), roles, 0))
                .Add(component => component.Finding, finding)
                .Add(component => component.OnAccept, _ => { })
        );

        Assert.Contains(
            "A on 19 Jun 2026",
            string.Join(' ', item.Find("li").TextContent.Split((char[])null, StringSplitOptions.RemoveEmptyEntries)),
            StringComparison.Ordinal
        );
        Assert.Equal(buttons, item.FindAll("button").Count);
    }

    private static List<string[]> Cells<T>(IRenderedComponent<T> view, string table)
        where T : Microsoft.AspNetCore.Components.IComponent =>
        [
            .. view.FindAll($"[aria-label='{table}'] tbody tr")
                .Select(row => row.Children.Select(cell => cell.TextContent.Trim()).ToArray()),
        ];
}
