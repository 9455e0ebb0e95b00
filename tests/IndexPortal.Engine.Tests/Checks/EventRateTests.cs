using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>A trades in euros and closed at 100 on Monday. No company trades in kronor.</summary>
public class EventRateTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(365, true)]
    public void A_dividend_needs_a_fresh_rate(int daysOld, bool isFound) =>
        KronaRateFrom(daysOld)
            .Event("A", Tue, ActionType.Dividend, 20, currency: "SEK")
            .RaisesIf(isFound, FindingKind.DoubtfulTerms);

    [Fact]
    public void An_exit_price_needs_a_fresh_rate() =>
        KronaRateFrom(daysOld: 365)
            .Event("A", Tue, ActionType.Removal, price: 1000, currency: "SEK")
            .Raises(FindingKind.DoubtfulTerms);

    [Fact]
    public void A_rate_from_the_week_before_is_a_warning()
    {
        var market = KronaRateFrom(daysOld: 4).Event("A", Tue, ActionType.Dividend, 20, currency: "SEK");
        var finding = Assert.Single(market.Findings());

        Assert.Equal(FindingKind.DoubtfulTerms, finding.Kind);
        Assert.Equal(Severity.Warning, finding.Severity);
    }

    [Fact]
    public void The_rate_for_an_announced_event_is_not_due_yet() =>
        KronaRateFrom(daysOld: 0).Event("A", Tue.AddDays(28), ActionType.Dividend, 20, currency: "SEK").Raises(null);

    private static TestMarket KronaRateFrom(int daysOld) => TestMarket.Three().Rate("SEK", Mon.AddDays(-daysOld), 10);
}
