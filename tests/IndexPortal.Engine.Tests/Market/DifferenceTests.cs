using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Market;

public class DifferenceTests
{
    private static readonly Dictionary<string, Func<TestMarket, TestMarket>> OnWednesday = new()
    {
        ["close"] = market => market.Close("A", Wed, 101, 5),
        ["volume"] = market => market.Close("A", Wed, 100, 6),
        ["missing close"] = market => market.Close("B", Wed, 50),
        ["shares"] = market => market.Shares("A", Wed, 2e9),
        ["holding"] = market => market.Holding("A", HolderType.Company, 10, date: Wed),
        ["research"] = market => market.Research("A", Wed, "esg_score=NA"),
        ["attribute"] = market => market.Describe("A", Wed, "country=FR"),
        ["amount"] = market => market.Event("A", Wed, ActionType.Dividend, 2),
        ["cancellation"] = market => market.Event("A", Wed, ActionType.Dividend, cancelled: true),
        ["spot"] = market => market.Rate("USD", Wed, 1.3),
        ["forward"] = market => market.Rate("USD", Wed, 1.25, forward: 1.26),
        ["reference rate"] = market => market.Rate("USD", Wed, 1.25, reference: 1.26),
        ["tax"] = market => market.Tax("CH", 35, Wed),
        ["joiner"] = market => market.Member("Other", "A", Wed),
        ["leaver"] = market => market.Member("Members", "A", LongAgo, Tue),
        ["new security"] = market => market.Describe("N", null, "currency=EUR").Close("N", Wed, 1),
    };

    public static TheoryData<string> Changes => [.. OnWednesday.Keys];

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_change_in_any_table_shows_from_its_day(string change) =>
        Assert.Equal(
            Wed,
            MarketData
                .From(Earlier().Tables, OnWednesday[change](new TestMarket()).Tables)
                .FirstDifferenceFrom(Earlier().Build())
        );

    [Fact]
    public void The_same_values_from_other_lines_are_no_change() =>
        Assert.Null(
            MarketData
                .From(
                    Earlier().Tables,
                    new TestMarket()
                        .Event("A", Wed, ActionType.Dividend, 1)
                        .Shares("A", LongAgo, 1e9)
                        .Close("A", Wed, 100)
                        .Tables
                )
                .FirstDifferenceFrom(Earlier().Build())
        );

    private static TestMarket Earlier() =>
        TestMarket
            .Three()
            .Close("A", Wed, 100, 5)
            .Close("B", Fri, 50)
            .Rate("USD", Wed, 1.25)
            .Event("A", Wed, ActionType.Dividend, 1);
}
