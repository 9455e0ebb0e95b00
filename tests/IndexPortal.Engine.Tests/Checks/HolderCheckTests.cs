using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

public class HolderCheckTests
{
    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void A_dividend_of_a_suspended_constituent_is_a_warning(bool isSuspended, int warnings)
    {
        var market = TestMarket.Three().Event("A", Wed, ActionType.Dividend, amount: 10);
        if (isSuspended)
        {
            market.Event("A", Tue, ActionType.Suspension);
        }

        Assert.Equal(warnings, Before(market, WS, Wed).Count(finding => finding.Detail.Contains("still includes it")));
    }

    [Theory]
    [InlineData(WS, 1)] // out from T+2, so it still has the dividend of T+1
    [InlineData(ESI, 0)] // out from T+1
    public void So_is_one_of_a_target_that_has_stopped_trading_unless_it_leaves_first(string book, int warnings)
    {
        var market = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Bid, amount: 100)
            .Event("A", Wed, ActionType.Dividend, amount: 4);

        Assert.Equal(warnings, Before(market, book, Wed).Count(one => one.Detail.Contains("still includes it")));
    }

    [Fact]
    public void A_share_update_from_a_count_older_than_a_rights_issue_is_warned_of_beforehand()
    {
        // The count of Tuesday applies from Friday, and Wednesday's rights issue is not in it.
        var market = TestMarket
            .Three("shares=1000")
            .Shares("A", Tue, 1200)
            .Event("A", Wed, ActionType.Rights, ratio: (1, 1), price: 60);
        var finding = Assert.Single(Before(market, LC, Thu), one => one.Kind == FindingKind.ShareCountOutOfStep);
        Assert.Equal(("A", Fri), (finding.Subject, finding.Date));

        market.Shares("A", Wed, 2400);
        Assert.DoesNotContain(Before(market, LC, Thu), one => one.Kind == FindingKind.ShareCountOutOfStep);
    }

    [Fact]
    public void A_cancellation_without_a_currency_that_meets_an_event_in_another_is_doubtful()
    {
        var market = TestMarket
            .Three("currency=USD")
            .Rate("USD", Mon, 1.25)
            .Event("A", Tue, ActionType.Dividend, amount: 2, currency: "EUR")
            .Event("A", Tue, ActionType.Dividend, amount: 2, cancelled: true);

        Assert.Equal(FindingKind.DoubtfulCancellation, Assert.Single(market.Build().Findings).Kind);
    }

    private static List<Finding> Before(TestMarket market, string book, DateOnly day)
    {
        var run = market.TakeOver(book, day.AddDays(-1));
        return [.. new DataChecker(run.Calculator).BeforeClose(run.State())];
    }
}
