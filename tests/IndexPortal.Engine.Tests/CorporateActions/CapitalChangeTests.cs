namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>Splits, bonus issues, rights and tenders, alone and together.</summary>
public class CapitalChangeTests
{
    public static TheoryData<string> Policies => [CA, WS, ESI, LC];

    [Theory]
    [MemberData(nameof(Policies))]
    public void Splits_and_bonus_issues_change_shares_and_leave_the_divisor(string book)
    {
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (4, 1))
            .Close("A", Tue, 25)
            .Event("B", Tue, ActionType.Split, ratio: (1, 10))
            .Close("B", Tue, 500)
            .Event("C", Tue, ActionType.Bonus, ratio: (1, 4))
            .Close("C", Tue, 40)
            .TakeOver(book, Tue);

        Assert.Equal((4000, 100, 1250), (run.Held("A").Shares, run.Held("B").Shares, run.Held("C").Shares));
        Assert.Equal(200, run.Divisor());
        Near(1000, run.Price());
    }

    // One for four at 50: (100 + 0.25 × 50) ÷ 1.25 = 90. With the new shares A is worth 112,500, without them 90,000.
    [Theory]
    [InlineData(CA, true, 1000, 190)]
    [InlineData(WS, true, 1250, 212.5)]
    [InlineData(WS, false, 1000, 190)]
    [InlineData(ESI, true, 1250, 212.5)]
    [InlineData(ESI, false, 1250, 212.5)]
    [InlineData(LC, true, 1250, 212.5)]
    [InlineData(LC, false, 1250, 212.5)]
    public void Rights_add_shares_as_the_policy_says(string book, bool fungible, double shares, double divisor)
    {
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: 50, fungible: fungible)
            .Close("A", Tue, 90)
            .TakeOver(book, Tue);

        Near(shares, run.Held("A").Shares);
        Near(divisor, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [InlineData(2, 5)]
    [InlineData(0.12, 0.3)]
    public void Rights_at_exactly_two_for_five_add_no_shares(double fresh, double old)
    {
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (fresh, old), price: 30)
            .TakeOver(WS, Tue);

        Near(1000, run.Held("A").Shares);
        Near(180, run.Divisor()); // (100 + 0.4 × 30) ÷ 1.4 = 80
    }

    [Theory]
    [InlineData(WS, 399, 1399)]
    [InlineData(ESI, 2000, 3000)]
    [InlineData(LC, 2000, 3000)]
    public void Only_world_select_limits_the_rights_ratio(string book, double fresh, double shares) =>
        Near(
            shares,
            TestMarket
                .Three()
                .Event("A", Tue, ActionType.Rights, ratio: (fresh, 1000), price: 30)
                .TakeOver(book, Tue)
                .Held("A")
                .Shares
        );

    [Theory]
    [MemberData(nameof(Policies))]
    public void Rights_priced_at_the_close_are_noted_and_change_nothing(string book)
    {
        var run = TestMarket.Three().Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: 100).TakeOver(book, Tue);

        Assert.Equal((1000, 200), (run.Held("A").Shares, run.Divisor()));
        Mentions(Assert.Single(run.Adjustments).Detail, "no adjustment");
    }

    // A fifth at 130: a premium of 30 × 0.2 = 6%. (100 − 26) ÷ 0.8 = 92.5 for 800 shares, or 74,000.
    [Theory]
    [InlineData(CA, 800, 174)]
    [InlineData(WS, 800, 174)]
    [InlineData(ESI, 800, 174)]
    [InlineData(LC, 1000, 200)]
    public void A_tender_above_the_premium_takes_shares_out_except_in_low_carbon(
        string book,
        double shares,
        double divisor
    )
    {
        var run = TestMarket.Three().Event("A", Wed, ActionType.Tender, price: 130, percent: 20).TakeOver(book, Wed);

        Near(shares, run.Held("A").Shares);
        Near(divisor, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [InlineData(CA, 125, 20)]
    [InlineData(WS, 150, 10)]
    [InlineData(ESI, 112.5, 40)]
    public void A_tender_premium_of_exactly_five_percent_changes_nothing(string book, double price, double percent) =>
        Assert.Equal(
            200,
            TestMarket
                .Three()
                .Event("A", Wed, ActionType.Tender, price: price, percent: percent)
                .TakeOver(book, Wed)
                .Divisor()
        );

    [Fact]
    public void A_tender_is_measured_on_the_close_two_days_before_adjusted_for_a_split_since()
    {
        // Monday's 100 is 50 after the split: (65 − 50) × 0.2 = 6% of it. On Tuesday's 64 the premium would be 0.3%.
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Close("A", Tue, 64)
            .Event("A", Wed, ActionType.Tender, price: 65, percent: 20)
            .TakeOver(WS, Wed);

        Near(1600, run.Held("A").Shares);
        Near(63.75, run.Held("A").Close); // (64 − 13) ÷ 0.8
    }

    [Fact]
    public void A_tender_that_pays_out_more_than_the_company_is_worth_is_refused() =>
        Refused(
            () => TestMarket.Three().Event("A", Wed, ActionType.Tender, price: 300, percent: 50).TakeOver(WS, Wed),
            "tender of A",
            "takes 150"
        );

    [Theory]
    [MemberData(nameof(Policies))]
    public void Amounts_on_the_day_of_a_split_are_per_new_share(string book)
    {
        // 2,000 shares at 50 less 5: divisor 190. The dividend is 2,000 × 1, and the close of 44 is 2,000 below
        // 190,000.
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.SpecialDividend, 5)
            .Event("A", Tue, ActionType.Dividend, 1)
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Close("A", Tue, 44)
            .TakeOver(book, Tue);

        Near(190, run.Divisor());
        Near(188_000 / 190.0, run.Price());
        Near(1000, run.Gross());
    }

    [Fact]
    public void Events_on_several_shares_make_one_divisor_change_shown_step_by_step()
    {
        // B leaves at 30, so "before" is 180,000. After it 150,000 remain, and after A's 10 a share 140,000.
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.SpecialDividend, 10)
            .Event("B", Tue, ActionType.Removal, price: 30)
            .TakeOver(WS, Tue);

        Assert.Equal(
            [("B", "removal", "§6.2.2"), ("A", "special_dividend", "§6.5.2")],
            run.Adjustments.Select(row => (row.Id, row.Type, row.Rule))
        );
        Near(200 * 150 / 180.0, run.Adjustments[1].DivisorBefore);
        Near(200 * 140 / 180.0, run.Divisor());
        Near(900, run.Price());
    }

    [Fact]
    public void An_event_on_a_closed_day_applies_at_the_next_open()
    {
        // Saturday's 2 a share were on the 1,000 shares before Monday's split.
        var run = TestMarket
            .Three()
            .Event("A", Sat, ActionType.Dividend, 2)
            .Event("A", NextMon, ActionType.Split, ratio: (2, 1))
            .TakeOver(WS, NextMon);

        Near(1000, run.Gross(Fri));
        Near(1010, run.Gross());
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_stale_close_is_carried_through_events_without_moving_the_level(string book)
    {
        // 100 → 50 → 40 → 36 → (36 + 0.25 × 6) ÷ 1.25 = 30
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Event("A", Wed, ActionType.Bonus, ratio: (1, 4))
            .Event("A", Thu, ActionType.SpecialDividend, 4)
            .Event("A", Fri, ActionType.Rights, ratio: (1, 4), price: 6)
            .TakeOver(book, NextMon);

        Near(30, run.Held("A").Close);
        Assert.All([Tue, Wed, Thu, Fri, NextMon], day => Near(1000, run.Price(day)));
    }
}
