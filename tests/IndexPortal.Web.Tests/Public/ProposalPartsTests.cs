using Bunit;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Tests.Public;

/// <summary>The parts that show a proposal to the public and to staff: its back-test, and its changed rules.</summary>
public sealed class ProposalPartsTests : IDisposable
{
    private static readonly DateOnly Start = new(2020, 1, 1);
    private readonly BunitContext page = new();

    public void Dispose() => page.Dispose();

    [Fact]
    public void A_back_test_of_four_years_shows_the_draft_beside_the_running_index()
    {
        var end = Start.AddYears(4);
        var draft = new ImpactSide("Draft", [new(Start, 100), new(end, 146.41)], Turnover: 0.8);
        var live = new ImpactSide("Running", [new(Start, 200), new(end, 200)], Turnover: 0.4);

        var rows = TableOf(new Impact(DataVersion: 1, draft, live, Reviews: []));

        Assert.Equal(["Draft", "Running"], rows["Measure"]);
        Assert.Equal(["46.41%", "0.00%"], rows["Return"]);
        Assert.Equal(["10.00%", "0.00%"], rows["Return a year"]);
        Assert.Equal(["20.00%", "10.00%"], rows["One-way turnover a year"]);
    }

    [Fact]
    public void A_launch_tested_for_under_a_year_has_no_yearly_figures_and_no_tracking_error()
    {
        var draft = new ImpactSide("Draft", [new(Start, 100), new(Start.AddMonths(6), 110)], Turnover: 0.8);

        var rows = TableOf(new Impact(DataVersion: 1, draft, Live: null, Reviews: []));

        Assert.Equal(["10.00%"], rows["Return"]);
        Assert.Equal(["–"], rows["Return a year"]);
        Assert.Equal(["–"], rows["One-way turnover a year"]);
        Assert.Equal(["–"], rows["Tracking error"]);
    }

    [Fact]
    public void A_changed_line_is_shown_with_its_neighbours_alone()
    {
        var shown = page.Render<RuleText>(parameters =>
            parameters.Add(text => text.Before, "a\nb\nc\nold\nd\ne").Add(text => text.Yaml, "a\nb\nc\nnew\nd\ne")
        );

        var lines = shown.FindAll(".diff > div").Select(line => line.TextContent);

        Assert.Equal(["  c", "− old", "+ new", "  d"], lines);
    }

    /// <summary>The cells of each row of the summary's table, by the row's name.</summary>
    private Dictionary<string, string[]> TableOf(Impact impact)
    {
        var shown = page.Render<ImpactSummary>(parameters => parameters.Add(summary => summary.Impact, impact));
        var rows = shown.FindAll("tr").Select(row => row.Children.Select(cell => cell.TextContent).ToArray());
        return rows.ToDictionary(cells => cells[0], cells => cells[1..]);
    }
}
