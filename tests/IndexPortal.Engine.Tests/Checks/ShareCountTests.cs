using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>Every company has had a billion shares, all free, since long ago.</summary>
public class ShareCountTests
{
    private const FindingKind Jump = FindingKind.ShareCountJump;
    private const FindingKind OutOfStep = FindingKind.ShareCountOutOfStep;
    private const FindingKind FreeFloat = FindingKind.DoubtfulFreeFloat;

    [Theory]
    [InlineData(0.61e9, false)]
    [InlineData(0.59e9, true)]
    [InlineData(1.66e9, false)]
    [InlineData(1.67e9, true)]
    [InlineData(1e6, true)]
    public void A_count_is_compared_with_the_one_before(double shares, bool isFound) =>
        TestMarket.Three().Shares("A", Tue, shares).RaisesIf(isFound, Jump);

    [Fact]
    public void A_price_weighted_index_uses_no_counts() =>
        TestMarket.Three().Shares("A", Tue, 1e6).Raises(null, Book(PW));

    [Theory]
    [InlineData(3e9, false)]
    [InlineData(6e9, true)]
    public void A_rights_issue_explains_its_own_shares(double shares, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (2, 1), price: 50)
            .Shares("A", Fri, shares)
            .RaisesIf(isFound, Jump);

    [Fact]
    public void A_buyer_issues_shares_for_its_target() =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Bid, ratio: (2, 1), other: "B")
            .Shares("B", Fri, 3e9)
            .Raises(null);

    [Theory]
    [InlineData(1, 10, 1e8, null)]
    [InlineData(1, 10, 1e9, OutOfStep)]
    [InlineData(1, 10, 1.02e9, OutOfStep)]
    [InlineData(1, 10, 1e7, Jump)]
    [InlineData(11, 10, 1e9, OutOfStep)]
    [InlineData(11, 10, 1.02e9, null)]
    public void A_count_must_follow_a_split(double become, double old, double shares, FindingKind? kind) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (become, old))
            .Shares("A", Wed, shares)
            .Raises(kind);

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_count_may_not_show_a_bonus_issue_before_its_date(int daysEarly, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Thu, ActionType.Bonus, ratio: (1, 10))
            .Shares("A", Thu.AddDays(-daysEarly), 1.1e9)
            .RaisesIf(isFound, OutOfStep);

    [Fact]
    public void The_count_in_force_at_the_start_is_checked_from_where_it_began()
    {
        var market = TestMarket.Three().Shares("A", Mon.AddDays(-60), 1e6).Shares("A", Mon.AddDays(-30), 1e6);
        var finding = Assert.Single(market.Findings());

        Assert.Equal(Mon.AddDays(-60), finding.Date);
        Assert.Equal([finding], market.Findings(from: Fri));
    }

    [Fact]
    public void A_count_that_was_replaced_before_the_start_is_not_used() =>
        TestMarket
            .Three()
            .Shares("A", Mon.AddDays(-90), 1e6)
            .Shares("A", Mon.AddDays(-60), 1e9)
            .Shares("A", Mon.AddDays(-30), 1.01e9)
            .Raises(null);

    [Theory]
    [InlineData("1", 0.65, false)]
    [InlineData("1", 0.64, true)]
    [InlineData("0.3", 0.05, false)]
    [InlineData("0.3", 0.03, true)]
    [InlineData("0.05", 0.0085, true)]
    [InlineData("0.05", 0.0, true)]
    [InlineData("0.9", null, true)]
    [InlineData("1", null, false)]
    public void A_free_float_may_not_jump_vanish_or_change_unit(string before, double? now, bool isFound) =>
        TestMarket.Three($"free_float={before}").Shares("A", Tue, 1e9, now).RaisesIf(isFound, FreeFloat);

    [Theory]
    [InlineData(50, false)]
    [InlineData(60, true)]
    [InlineData(0.2, true)]
    public void Holdings_may_not_jump_or_be_fractions(double percent, bool isFound) =>
        TestMarket
            .Three("free_float=")
            .Holding("A", HolderType.Government, 20)
            .Holding("A", HolderType.Government, percent, date: Tue)
            .RaisesIf(isFound, FreeFloat);

    [Fact]
    public void Holdings_are_not_used_beside_a_delivered_free_float() =>
        TestMarket.Three().Holding("A", HolderType.Government, 0.2, date: Tue).Raises(null);

    [Theory]
    [InlineData(70, 1e9, true)]
    [InlineData(70, 1.25e9, false)]
    [InlineData(70, 1.15e9, false)] // partly taken up
    [InlineData(110, 1e9, false)] // above the close, so nobody subscribes
    public void A_count_must_follow_a_rights_issue(double price, double shares, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: price)
            .Shares("A", Thu, shares)
            .RaisesIf(isFound, OutOfStep, Book(LC));

    [Theory]
    [InlineData(0, false)]
    [InlineData(2, true)]
    public void A_count_may_not_show_a_rights_issue_before_its_date(int daysEarly, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Thu, ActionType.Rights, ratio: (1, 4), price: 70)
            .Shares("A", Thu.AddDays(-daysEarly), 1.25e9)
            .RaisesIf(isFound, OutOfStep, Book(LC));

    [Theory]
    [InlineData(1e9, true)]
    [InlineData(1.004e9, true)]
    [InlineData(1.4e9, false)]
    public void A_count_may_not_go_back_to_before_a_split(double shares, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (3, 2))
            .Shares("A", Tue, 1.5e9)
            .Shares("A", Thu, shares)
            .RaisesIf(isFound, OutOfStep);

    [Fact]
    public void A_count_may_go_back_after_a_split_the_other_way() =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (3, 2))
            .Shares("A", Tue, 1.5e9)
            .Event("A", Thu, ActionType.Split, ratio: (2, 3))
            .Shares("A", Thu, 1e9)
            .Raises(null);

    [Theory]
    [InlineData(1.004e9, true)]
    [InlineData(1.2e9, false)]
    public void A_count_that_hardly_moves_has_missed_a_split_of_3_for_2(double shares, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (3, 2))
            .Shares("A", Wed, shares)
            .RaisesIf(isFound, OutOfStep);

    [Fact]
    public void A_tender_can_undo_a_split() =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (3, 2))
            .Event("A", Thu, ActionType.Tender, price: 70, percent: 30)
            .Shares("A", Thu, 1.05e9) // 70% of 1.5 billion
            .Raises(null);

    [Fact]
    public void A_tender_can_undo_a_rights_issue() =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: 70)
            .Event("A", Thu, ActionType.Tender, price: 100, percent: 20)
            .Shares("A", Thu, 1e9) // 80% of 1.25 billion
            .Raises(null, Book(LC));

    [Fact]
    public void The_shares_of_a_rights_issue_are_not_taken_for_a_coming_bonus_issue() =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: 70)
            .Shares("A", Tue, 1.25e9)
            .Event("A", Fri, ActionType.Bonus, ratio: (1, 4))
            .Raises(null);
}
