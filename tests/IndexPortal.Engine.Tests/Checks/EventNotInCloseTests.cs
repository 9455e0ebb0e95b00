using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>A closed at 100 on Monday. With no history its ordinary move is taken to be 1% a day.</summary>
public class EventNotInCloseTests
{
    private const FindingKind NotInClose = FindingKind.EventNotInClose;

    [Theory]
    [InlineData(91, false)] // 100 / 1.1 is 90.9
    [InlineData(95, false)]
    [InlineData(100, true)]
    [InlineData(80, true)] // as after 1 for 4
    public void A_small_bonus_issue_must_show(double close, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Bonus, ratio: (1, 10))
            .Close("A", Tue, close)
            .RaisesIf(isFound, NotInClose);

    [Theory]
    [InlineData(10, 90, false)]
    [InlineData(10, 100, true)]
    [InlineData(2, 100, false)] // too small to see
    [InlineData(0.2, 80, true)] // in pounds, for 20 pence
    public void A_special_dividend_must_show(double amount, double close, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.SpecialDividend, amount)
            .Close("A", Tue, close)
            .RaisesIf(isFound, NotInClose);

    [Fact]
    public void An_ordinary_dividend_of_the_same_day_is_allowed_for() =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Dividend, 12)
            .Event("A", Tue, ActionType.SpecialDividend, 5)
            .Close("A", Tue, 83)
            .Raises(null);

    [Theory]
    [InlineData(1, 4, false)] // (100 + 60 / 4) / 1.25 is 92
    [InlineData(4, 1, true)] // (100 + 240) / 5 is 68
    public void A_rights_ratio_must_match_the_move(double issued, double old, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (issued, old), price: 60)
            .Close("A", Tue, 92)
            .RaisesIf(isFound, NotInClose);

    [Theory]
    [InlineData(1, 2, false)]
    [InlineData(2, 1, true)]
    public void A_spin_off_must_match_the_parents_fall(double issued, double old, bool isFound) =>
        TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (issued, old), other: "N")
            .Close("N", Tue, 10)
            .Close("A", Tue, 95)
            .RaisesIf(isFound, NotInClose);

    [Theory]
    [InlineData(56, false)]
    [InlineData(54, true)]
    public void A_spin_off_of_30_may_cost_a_holder_15_more(double close, bool isFound) =>
        TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), other: "N")
            .Close("N", Tue, 30)
            .Close("A", Tue, close)
            .RaisesIf(isFound, NotInClose);

    [Theory]
    [InlineData(100, true)]
    [InlineData(105, false)]
    public void A_share_that_swings_5_percent_a_day_can_hide_a_tenth(double everyOtherClose, bool isFound)
    {
        var market = TestMarket.Three().Event("A", Tue, ActionType.Bonus, ratio: (1, 10)).Close("A", Tue, 100);
        for (var daysBefore = 1; daysBefore <= 20; daysBefore++)
        {
            market.Close("A", Mon.AddDays(-daysBefore), daysBefore % 2 == 0 ? 100 : everyOtherClose);
        }

        market.RaisesIf(isFound, NotInClose);
    }

    [Theory]
    [InlineData(200, null)] // 1 for 2 doubles the close
    [InlineData(50, Severity.Serious)] // as after 2 for 1
    [InlineData(170, Severity.Warning)]
    [InlineData(20, Severity.Warning)]
    public void A_split_is_tested_on_the_day_of_a_resumption(double close, Severity? severity)
    {
        var findings = Resumed().Event("A", Wed, ActionType.Split, ratio: (1, 2)).Close("A", Wed, close).Findings();

        Assert.Equal(severity is { } one ? [one] : [], findings.Select(finding => finding.Severity));
        Assert.All(findings, finding => Assert.Equal(NotInClose, finding.Kind));
    }

    [Fact]
    public void A_special_dividend_that_a_resumed_close_lacks_is_a_warning()
    {
        var market = Resumed().Event("A", Wed, ActionType.SpecialDividend, 50).Close("A", Wed, 95);
        var finding = Assert.Single(market.Findings());

        Assert.Equal(NotInClose, finding.Kind);
        Assert.Equal(Severity.Warning, finding.Severity);
    }

    [Fact]
    public void A_resumption_with_no_event_to_adjust_for_explains_any_move() =>
        Resumed().Event("A", Wed, ActionType.Dividend, 2).Close("A", Wed, 20).Raises(null);

    private static TestMarket Resumed() =>
        TestMarket.Three().Event("A", Tue, ActionType.Suspension).Event("A", Wed, ActionType.Resumption);
}
