using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Market.Assembly;

/// <summary>
/// Dividends of A on one day, written as deliveries between bars: "4" gives a dividend of 4, "-4" cancels one of 4,
/// and "-" cancels without terms.
/// </summary>
public class CancellationTests
{
    [Theory]
    [InlineData("4 -", "")]
    [InlineData("- 4", "")]
    [InlineData("4 -4", "")]
    [InlineData("4 | -", "")]
    [InlineData("4 | -4", "")]
    [InlineData("4 1 -4", "1")]
    [InlineData("4 1 | -4", "1")]
    [InlineData("4 1 | -", "")]
    [InlineData("4 -4 5", "5")]
    [InlineData("4 | -4 5", "5")]
    [InlineData("4 | - | 5", "5")]
    [InlineData("4 1 | -4 5", "1 5")]
    [InlineData("4 | 4 -", "")] // the vendor's whole log again
    [InlineData("4 -4 | 4 -4", "")]
    [InlineData("4 | -4 | -4", "")]
    [InlineData("4 | - | -", "")]
    public void A_cancellation_withdraws_what_it_matches_whichever_delivery_brought_it(string deliveries, string left)
    {
        var market = Deliver(deliveries);

        Assert.Equal(left, Amounts(market));
        Assert.Empty(market.Findings);
    }

    [Theory]
    [InlineData("-", "", "there is no such event")]
    [InlineData("4 -5", "4", "(4 EUR, actions.csv, line")]
    [InlineData("4 | -5", "", "no event has those terms")]
    [InlineData("4 5 -", "", "fits 2 events")]
    [InlineData("4 | - 5", "5", "beside a new one")]
    [InlineData("4 | - | 4", "4", "is now given")] // an old file sent again
    [InlineData("-4 | 4", "4", "is now given")] // out of order
    public void One_that_can_be_read_two_ways_is_a_serious_finding(string deliveries, string left, string cause)
    {
        var market = Deliver(deliveries);

        var finding = Assert.Single(market.Findings);
        Assert.Equal(left, Amounts(market));
        Assert.Equal((FindingKind.DoubtfulCancellation, Severity.Serious), (finding.Kind, finding.Severity));
        Assert.Equal(("A", Tue), (finding.Subject, finding.Date));
        Mentions(finding.Detail, cause);
    }

    [Fact]
    public void Cancelling_again_settles_the_doubt() => Assert.Empty(Deliver("4 | - | 4 | -4").Findings);

    [Fact]
    public void One_on_the_wrong_date_holds_the_day_of_the_event_that_may_be_meant()
    {
        var market = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Dividend, 4)
            .Event("A", Fri, ActionType.Dividend, cancelled: true);

        var finding = Assert.Single(market.Build().Findings);
        Assert.Equal(Tue, finding.Date);
        Mentions(finding.Detail, "dividend of 2024-04-12 is cancelled", "The one of 2024-04-09");
    }

    [Fact]
    public void Pounds_cancel_the_same_amount_in_pence()
    {
        var market = TestMarket
            .Three("currency=GBX")
            .Event("A", Tue, ActionType.Dividend, 40)
            .Event("A", Tue, ActionType.Dividend, 0.4, currency: "GBP", cancelled: true);

        Assert.Empty(market.Build().Actions.Entries);
    }

    [Fact]
    public void A_split_can_be_cancelled_and_given_anew_in_one_file()
    {
        var market = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Event("A", Tue, ActionType.Split, ratio: (2, 1), cancelled: true)
            .Event("A", Tue, ActionType.Split, ratio: (3, 1));

        Assert.Equal(3, Assert.Single(market.Build().Actions.Entries).Value.Terms.New);
    }

    [Theory]
    [InlineData("4 -", "4")]
    [InlineData("4 1 | -4", "")]
    public void The_first_arithmetic_still_reads_them_as_it_did(string deliveries, string left) =>
        Assert.Equal(left, Amounts(Deliver(deliveries).Under(Arithmetic.First)));

    private static MarketData Deliver(string deliveries) =>
        MarketData.From([TestMarket.Three().Tables, .. deliveries.Split('|').Select(rows => Rows(rows).Tables)]);

    private static TestMarket Rows(string rows)
    {
        var delivery = new TestMarket();
        foreach (var row in rows.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            double? amount = row == "-" ? null : row[^1] - '0';
            delivery.Event("A", Tue, ActionType.Dividend, amount, cancelled: row[0] == '-');
        }

        return delivery;
    }

    private static string Amounts(MarketData market) =>
        string.Join(' ', market.Actions.Entries.Select(entry => entry.Value.Terms.Amount));
}
