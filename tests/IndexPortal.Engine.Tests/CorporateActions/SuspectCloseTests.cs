namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>A closed at 100 on Monday, and pays 2 on Wednesday.</summary>
public class SuspectCloseTests
{
    [Fact]
    public void A_close_that_collapsed_before_a_dividend_is_blamed_until_it_is_corrected()
    {
        Refused(() => RunWith(close: 1), "close of A goes from 100 to 1 on 2024-04-09, down 99%", "Correct the close");

        // 1,000 shares × 2 ÷ 200 = 10 points, on top of the price series.
        var run = RunWith(close: 100);
        Near(run.Price() + 10, run.Gross());
    }

    private static IndexRun RunWith(double close) =>
        TestMarket.Three().Close("A", Tue, close).Event("A", Wed, ActionType.Dividend, 2).TakeOver(WS, Wed);
}
