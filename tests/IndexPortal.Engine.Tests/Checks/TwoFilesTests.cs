using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Checks;

public class TwoFilesTests
{
    [Theory]
    [InlineData("actions.csv", "actions_old.csv", true)]
    [InlineData("actions.csv", "actions.xlsx [April]", true)]
    [InlineData("actions.csv", "actions.csv", false)]
    [InlineData("actions.xlsx [Interim]", "actions.xlsx [Final]", false)]
    public void Dividends_of_one_day_are_serious_only_in_two_files(string first, string second, bool isFound)
    {
        var market = TestMarket.Three();
        market.Tables.Actions.AddRange([Dividend(1.25, first, line: 2), Dividend(1.1, second, line: 3)]);

        market.RaisesIf(isFound, FindingKind.RepeatedPayment);
        Assert.All(market.Findings(), finding => Assert.Contains($"{first}, line 2", finding.Detail));
        Assert.All(market.Findings(), finding => Assert.Contains($"{second}, line 3", finding.Detail));
    }

    [Fact]
    public void Cancelling_the_stale_payment_settles_it()
    {
        var first = TestMarket.Three().Tables;
        first.Actions.AddRange([Dividend(1.25, "actions.csv", line: 2), Dividend(1.1, "actions_old.csv", line: 2)]);
        var mend = new MarketTables();
        mend.Actions.Add(Dividend(1.1, "actions-mend.csv", line: 2) with { Cancelled = true });

        Assert.Empty(FindingsIn(first, mend));
    }

    [Fact]
    public void A_payment_that_a_later_delivery_changes_may_come_from_another_file()
    {
        var first = TestMarket.Three().Tables;
        first.Actions.AddRange([Dividend(1.25, "actions.csv", line: 2), Dividend(1.1, "actions.csv", line: 3)]);
        var mend = new MarketTables();
        mend.Actions.Add(Dividend(1.1, "actions-mend.csv", line: 2) with { Cancelled = true });
        mend.Actions.Add(Dividend(0.5, "actions-mend.csv", line: 3));

        Assert.Empty(FindingsIn(first, mend));
    }

    private static ActionRow Dividend(double amount, string file, int line) =>
        new(Tue, "A", ActionType.Dividend, new Origin(file, line)) { Amount = amount };

    private static IReadOnlyList<Finding> FindingsIn(params MarketTables[] deliveries) =>
        new DataChecker(new IndexCalculator(Book(WS), MarketData.From(deliveries))).InMarket(Mon, DateOnly.MaxValue);
}
