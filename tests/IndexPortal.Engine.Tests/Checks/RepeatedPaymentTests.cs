using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

public class RepeatedPaymentTests
{
    [Theory]
    [InlineData(1, 2, ActionType.Dividend, true)]
    [InlineData(13, 2, ActionType.Dividend, true)]
    [InlineData(14, 2, ActionType.Dividend, false)]
    [InlineData(1, 2.5, ActionType.Dividend, false)]
    [InlineData(1, 2, ActionType.SpecialDividend, true)]
    public void The_same_payment_again_within_two_weeks_is_serious(
        int daysLater,
        double amount,
        ActionType type,
        bool found
    )
    {
        var market = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Dividend, 2)
            .Event("A", Tue.AddDays(daysLater), type, amount)
            .Build();

        var findings = new DataChecker(new IndexCalculator(Book(WS), market)).InMarket(Mon, DateOnly.MaxValue);

        Assert.Equal(
            found ? [(FindingKind.RepeatedPayment, Severity.Serious, Tue.AddDays(daysLater))] : [],
            findings.Select(finding => (finding.Kind, finding.Severity, finding.Date.Value))
        );
    }
}
