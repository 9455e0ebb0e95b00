using IndexPortal.Engine.Analytics;

namespace IndexPortal.Engine.Tests.Analytics;

public sealed class HoldingsTests
{
    private static readonly Dictionary<string, double> Before = new()
    {
        ["A"] = 0.5,
        ["B"] = 0.3,
        ["C"] = 0.2,
    };
    private static readonly Dictionary<string, double> After = new()
    {
        ["A"] = 0.4,
        ["B"] = 0.35,
        ["D"] = 0.25,
    };

    [Fact]
    public void One_way_turnover_is_half_of_all_changes() =>
        Near((0.1 + 0.05 + 0.2 + 0.25) / 2, Weights.OneWayTurnover(Before, After));

    [Fact]
    public void Overlap_adds_the_smaller_weights() => Near(0.4 + 0.3, Weights.Overlap(Before, After));

    [Fact]
    public void Groups_come_heaviest_first() =>
        Assert.Equal(
            [new GroupWeight("FR", 0.625, 2), new GroupWeight("DE", 0.375, 1)],
            Weights.ByGroup([("DE", 0.375), ("FR", 0.5), ("FR", 0.125)])
        );

    [Fact]
    public void An_average_leaves_out_what_is_missing_and_says_how_much_it_covers()
    {
        var figures = Of(
                TestMarket.Three(
                    "esg_score=80; scope1=300; scope2=100; scope3=600; revenue=100",
                    "esg_score=; revenue=0"
                )
            )
            .Sustainability();

        // A weighs 50% and C 25%. C scores 50 and emits one tonne for each €m.
        Assert.Equal(new Covered(70, 0.75, 2), figures.EsgScore);
        Assert.Equal(new Covered(3, 0.75, 2), figures.CarbonToRevenue);
        Assert.Equal(new Covered(7, 0.75, 2), figures.AllScopesToRevenue);
        Assert.Equal(new Covered(null, 0, 0), Weights.Average([(1, null)]));
    }

    [Fact]
    public void Research_dated_later_is_not_used() =>
        Near(50, Of(TestMarket.Three().Research("A", Tue, "esg_score=99")).Sustainability().EsgScore.Value);

    [Fact]
    public void Capitalisations_are_of_the_listed_shares()
    {
        Assert.Equal(
            new Capitalisation(450e9, 400e9, 150e9, 100e9, 300e9, 50e9),
            Of(TestMarket.Three("free_float=0.5", "shares=6e9")).Capitalisation()
        );
        Assert.Null(Of(TestMarket.Three("free_float=")).Capitalisation().FreeFloat);
        Assert.Null(Of(TestMarket.Three("shares=")).Capitalisation());
    }

    [Fact]
    public void The_dividend_yield_counts_a_year_of_ordinary_dividends_for_each_of_todays_shares()
    {
        var market = TestMarket
            .Three(start: Day("2023-01-02"))
            .Rate("USD", LongAgo, 2)
            .Event("A", Day("2023-04-06"), ActionType.Dividend, 9)
            .Event("A", Day("2023-06-01"), ActionType.Dividend, 8)
            .Event("A", Day("2023-09-01"), ActionType.Split, ratio: (2, 1))
            .Event("B", Day("2024-02-01"), ActionType.Dividend, 2, currency: "USD")
            .Event("C", Day("2024-02-01"), ActionType.SpecialDividend, 5)
            .Event("C", Tue, ActionType.Dividend, 3);

        // A yields 4 on 100 at half the weight, and B €1 on 50 at a quarter.
        Near(0.025, Of(market).DividendYield());
    }

    [Fact]
    public void Without_dividends_or_a_year_of_data_there_is_no_yield()
    {
        Assert.Null(Of(TestMarket.Three(start: Day("2023-01-02"))).DividendYield());
        Assert.Null(
            Of(TestMarket.Three(start: Day("2024-01-02")).Event("A", Day("2024-02-01"), ActionType.Dividend, 2))
                .DividendYield()
        );
    }

    private static Holdings Of(TestMarket market) =>
        new(Steps(), market.Build(), Mon, [Held("A", 100, 0.5), Held("B", 50, 0.25), Held("C", 50, 0.25)]);

    private static Constituent Held(string id, double close, double weight) =>
        new(id, 1000, 1, 1, close, "EUR", 1, weight);
}
