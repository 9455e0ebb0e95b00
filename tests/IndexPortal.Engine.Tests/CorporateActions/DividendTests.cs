namespace IndexPortal.Engine.Tests.CorporateActions;

public class DividendTests
{
    [Theory]
    [InlineData(CA, 1000 - 2.0)] // 990 + 2,000 × 0.8 ÷ 200
    [InlineData(WS, 1000 - 2.0)]
    [InlineData(ESI, 1000 - 2.0)]
    [InlineData(LC, 198_000 / 198.7)] // Appendix B taxes Switzerland at 35%: 200 × (200,000 − 1,300) ÷ 200,000
    public void A_dividend_lowers_the_price_series_and_is_reinvested_in_the_others(string book, double net)
    {
        var run = TestMarket.Three().Event("A", Tue, ActionType.Dividend, 2).Close("A", Tue, 98).TakeOver(book, Tue);

        Near(200, run.Divisor());
        Near(990, run.Price());
        Near(1000, run.Gross());
        Near(net, run.Net());
    }

    [Theory]
    [InlineData(WS, 1060)] // 210,000 ÷ 200 + 2,000 ÷ 200
    [InlineData(LC, 210_000 / 198.0)]
    public void Points_reinvest_at_the_close_and_a_coefficient_at_the_open(string book, double gross) =>
        Near(
            gross,
            TestMarket.Three().Event("A", Tue, ActionType.Dividend, 2).Close("A", Tue, 110).TakeOver(book, Tue).Gross()
        );

    [Fact]
    public void A_dividend_counts_for_the_shares_held_after_free_float_and_capping()
    {
        // 4,000 × 0.5 × 0.5 = 1,000 held: 2,000 ÷ 200 = 10 points.
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Dividend, 2)
            .TakeOver(WS, Tue, TestMarket.Hold("A", 4000, 0.5, 0.5), TestMarket.Hold("B", 2000));

        Near(1010, run.Gross());
    }

    [Theory]
    [InlineData(null, 1020)] // $5 ÷ 1.25 = €4: 4,000 ÷ 200
    [InlineData(2.0, 1012.5)] // $5 ÷ 2 = €2.50
    public void A_dividend_in_another_currency_converts_at_the_previous_days_reference_rate_or_else_its_spot(
        double? reference,
        double gross
    )
    {
        var market = TestMarket
            .Three()
            .Rate("USD", Mon, 1.25, reference: reference)
            .Rate("USD", Tue, 4, reference: 4)
            .Event("A", Tue, ActionType.Dividend, 5, currency: "USD");

        Near(gross, market.TakeOver(WS, Tue).Gross());
    }

    [Fact]
    public void A_reference_rate_older_than_the_spot_rate_is_not_used()
    {
        var market = TestMarket
            .Three()
            .Rate("USD", LongAgo, 2, reference: 2)
            .Rate("USD", Mon, 1.25)
            .Event("A", Tue, ActionType.Dividend, 5, currency: "USD");

        Near(1020, market.TakeOver(WS, Tue).Gross());
    }

    [Theory]
    [InlineData(160, null)]
    [InlineData(1.6, "GBP")]
    public void Pence_are_a_hundredth_of_a_pound(double amount, string? currency)
    {
        // 8,000p = £80 = €100, and 160p = €2.
        var market = new TestMarket()
            .Company("A", 8000, "currency=GBX")
            .Company("B", 50)
            .Company("C", 50)
            .Tax("CH", 20)
            .Rate("GBP", Mon, 0.8);
        var run = market
            .Event("A", Tue, ActionType.Dividend, amount, currency: currency)
            .Close("A", Tue, 7840)
            .TakeOver(ESI, Tue);

        Near(200, run.Divisor());
        Near(990, run.Price());
        Near(1000, run.Gross());
    }

    [Fact]
    public void Tax_follows_incorporation_at_the_rate_in_force()
    {
        var market = TestMarket
            .Three("incorporation=NL")
            .Tax("NL", 15)
            .Tax("NL", 50, Tue)
            .Tax("NL", 90, Wed)
            .Event("A", Tue, ActionType.Dividend, 2);

        Near(1005, market.TakeOver(CA, Tue).Net()); // 10 points × 50%
    }

    [Theory]
    [InlineData(CA)]
    [InlineData(WS)]
    [InlineData(ESI)]
    public void A_scrip_dividend_is_reinvested_at_its_cash_equivalent(string book)
    {
        // 100 × 0.25 ÷ 1.25 = 20 a share, which is 100 points.
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Scrip, ratio: (1, 4))
            .Close("A", Tue, 80)
            .TakeOver(book, Tue);

        Near(1000, run.Held("A").Shares);
        Near(900, run.Price());
        Near(1000, run.Gross());
        Near(980, run.Net());
    }

    [Fact]
    public void Low_carbon_keeps_the_shares_of_a_scrip_dividend_unless_set_otherwise()
    {
        var market = TestMarket.Three().Event("A", Tue, ActionType.Scrip, ratio: (1, 4)).Close("A", Tue, 80);
        var bonus = market.TakeOver(LC, Tue);
        var dividend = market.TakeOver(Over(LC, "corporate_actions: {scrip: {treat_as: dividend}}"), Tue);

        Near(1250, bonus.Held("A").Shares);
        Assert.All(bonus.Levels, level => Near(1000, level.Exact));
        Near(900, dividend.Price());
        Near(1000, dividend.Gross());
    }

    [Theory]
    [InlineData(CA, ActionType.SpecialDividend)]
    [InlineData(WS, ActionType.SpecialDividend)]
    [InlineData(ESI, ActionType.SpecialDividend)]
    [InlineData(LC, ActionType.SpecialDividend)]
    [InlineData(CA, ActionType.OtherRight)]
    [InlineData(WS, ActionType.OtherRight)]
    [InlineData(ESI, ActionType.OtherRight)]
    [InlineData(LC, ActionType.OtherRight)]
    public void A_special_payment_moves_the_divisor_and_is_neither_reinvested_nor_taxed(string book, ActionType type)
    {
        var run = TestMarket.Three().Event("A", Tue, type, 10).Close("A", Tue, 90).TakeOver(book, Tue);

        Near(190, run.Divisor()); // 200 × 190,000 ÷ 200,000
        Assert.All([run.Price(), run.Net(), run.Gross()], level => Near(1000, level));
    }

    [Fact]
    public void A_special_dividend_in_another_currency_is_converted_first() =>
        Near(
            190,
            TestMarket
                .Three()
                .Rate("USD", Mon, 1.25)
                .Event("A", Tue, ActionType.SpecialDividend, 12.5, currency: "USD")
                .TakeOver(WS, Tue)
                .Divisor()
        );

    [Theory]
    [InlineData(ActionType.Dividend, 100)]
    [InlineData(ActionType.SpecialDividend, 100)]
    [InlineData(ActionType.OtherRight, 120)]
    public void An_amount_that_takes_the_whole_price_is_refused(ActionType type, double amount) =>
        Refused(
            () => TestMarket.Three().Event("A", Tue, type, amount).TakeOver(WS, Tue),
            "actions.csv, line",
            "of A on 2024-04-09",
            "closed at 100 EUR"
        );

    [Theory]
    [InlineData(WS, "withholding table")]
    [InlineData(LC, "rule book has none")]
    public void A_missing_withholding_rate_is_never_taken_as_zero(string book, string remedy) =>
        Refused(
            () => TestMarket.Three("incorporation=JP").Event("A", Tue, ActionType.Dividend, 2).TakeOver(book, Tue),
            "JP",
            remedy
        );
}
