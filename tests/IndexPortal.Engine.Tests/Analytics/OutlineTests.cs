using IndexPortal.Engine.Analytics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;

namespace IndexPortal.Engine.Tests.Analytics;

public sealed class OutlineTests
{
    private static readonly (string, double, double)[] Stocks =
    [
        ("Energy", 0.125, 400),
        ("Banks", 0.125, 8),
        ("Banks", 0.125, 16),
        ("Banks", 0.125, 24),
        ("Retail", 0.125, 40),
        ("Retail", 0.125, 40),
        ("Retail", 0.125, 40),
        ("Retail", 0.125, 40),
    ];

    [Fact]
    public void The_path_ahead_falls_seven_percent_a_year_from_the_base_year_and_not_from_the_last_review()
    {
        var path = Of(WS).Climate.PathAhead([(2020, 500), (2021, 200), (2022, 150)], 2);
        Assert.Equal([2023, 2024], path.Select(point => point.Year));
        Near(172.98, path[0].Limit);
        Near(160.8714, path[1].Limit);
    }

    [Fact]
    public void There_is_no_path_before_the_base_year_or_without_targets()
    {
        Assert.Empty(Of(WS).Climate.PathAhead([(2019, 500)], 5));
        Assert.Null(Of(CA).Climate);
    }

    [Theory]
    [InlineData(CA, "cash bid is out 2 trading days later")]
    [InlineData(CA, "stays if it is a member of Eurozone 300; the parent")]
    [InlineData(CA, "leaves at zero")]
    [InlineData(LC, "after its first close leaves")]
    [InlineData(LC, "shares and free float are updated")]
    public void Corporate_actions_are_told_from_the_settings(string id, string words) =>
        Assert.Contains(Of(id).Actions, line => line.Text.Contains(words, StringComparison.Ordinal));

    [Fact]
    public void Contributions_are_weight_times_intensity() =>
        Assert.Equal(
            [new("Energy", 1, 0.125, 50), new("Retail", 4, 0.5, 20), new CarbonContribution("Banks", 3, 0.375, 6)],
            Contributions.ByGroup(Stocks)
        );

    [Fact]
    public void An_industry_of_one_company_is_pooled_until_its_figure_cannot_be_read() =>
        Assert.Equal(
            [new(Contributions.Pooled, 4, 0.5, 56), new CarbonContribution("Retail", 4, 0.5, 20)],
            Contributions.ByGroup(Stocks, leastCompanies: 3)
        );

    [Fact]
    public void The_methodology_follows_the_file()
    {
        var file = RuleBookFile.Load(WS);
        var changed = RuleBookOutline.Of(
            new RuleBookFile([
                file.Texts[0] with
                {
                    Yaml = file.Texts[0]
                        .Yaml.Replace("part: 25%, by: esg_score", "part: 40%, by: esg_score", StringComparison.Ordinal),
                },
            ])
        );
        Assert.Contains(
            new RuleLine("§5.4", "The worst 40% by ESG score in each industry are excluded, rounded down"),
            changed.Reviews[0].Selection
        );
        Assert.Contains(
            new RuleLine("§5.3", "A company must have no nuclear power generation; a missing value passes"),
            changed.Reviews[0].Selection
        );
        Assert.Contains(new RuleLine("Cut-off", "penultimate Friday of May"), changed.Reviews[0].Dates);
    }

    [Fact]
    public void Every_shipped_rule_book_can_be_put_in_words() =>
        Assert.All(RuleBookFile.ShippedIds, id => Assert.NotEmpty(Of(id).Reviews[0].Weighting));

    private static Outline Of(string id) => RuleBookOutline.Of(RuleBookFile.Load(id));
}
