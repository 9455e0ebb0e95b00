namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>A is worth €100 in every test: 8,000 pence, £80, $125 or 750 kuna. A point is €200.</summary>
public class EventCurrencyTests
{
    [Theory]
    [InlineData(88, "GBP")]
    [InlineData(8800, null)]
    [InlineData(137.5, "USD")]
    public void A_removal_price_is_in_the_rows_currency(double price, string? currency) =>
        Near(
            1050,
            InPence().Event("A", Tue, ActionType.Removal, price: price, currency: currency).TakeOver(WS, Tue).Price()
        );

    [Fact]
    public void So_is_the_price_of_a_rights_issue()
    {
        // (8,000 + 4,000) ÷ 2 pence, on twice the shares: €50,000 are paid in.
        var market = InPence().Event("A", Tue, ActionType.Rights, ratio: (1, 1), price: 40, currency: "GBP");

        var run = market.TakeOver(ESI, Tue);
        Near(6000, run.Held("A").Close);
        Near(250, run.Divisor());
    }

    [Fact]
    public void So_is_the_estimate_of_a_spun_off_company()
    {
        var market = InPence()
            .Company("N", null, "currency=USD")
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), price: 20, currency: "EUR", other: "N");

        var run = market.TakeOver(ESI, Tue);
        Near(25, run.Held("N").Close);
        Near(6400, run.Held("A").Close);
        Near(1000, run.Price());
    }

    [Fact]
    public void A_price_is_in_the_currency_that_the_share_has_on_the_events_date()
    {
        var market = InKuna().Describe("A", Tue, "currency=EUR").Event("A", Tue, ActionType.Removal, price: 100);

        Near(1000, market.TakeOver(WS, Tue).Price());
    }

    [Fact]
    public void A_tender_is_compared_with_a_close_in_the_old_currency()
    {
        // A fifth at €150 is a premium of 10% on Tuesday's 750 kuna. The rest are worth (100 − 30) ÷ 0.8.
        var market = InKuna()
            .Describe("A", Wed, "currency=EUR")
            .Close("A", Wed, 100)
            .Event("A", Thu, ActionType.Tender, price: 150, percent: 20)
            .Close("A", Thu, 87.5);

        var run = market.TakeOver(WS, Thu);
        Near(800, run.Held("A").Shares);
        Near(1000, run.Price());
    }

    [Fact]
    public void A_stale_close_in_the_old_currency_loses_a_payment_in_the_new()
    {
        var market = InKuna().Describe("A", Tue, "currency=EUR").Event("A", Thu, ActionType.SpecialDividend, 10);

        var run = market.TakeOver(WS, Thu);
        Near(90, run.Held("A").Close);
        Near(1000, run.Price());
    }

    [Fact]
    public void A_price_in_a_currency_without_a_rate_is_refused() =>
        Refused(
            () => InPence().Event("A", Tue, ActionType.Removal, price: 100, currency: "SEK").TakeOver(WS, Tue),
            "no exchange rate for SEK"
        );

    [Fact]
    public void The_first_arithmetic_still_takes_pounds_for_pence()
    {
        var market = InPence().Event("A", Tue, ActionType.Removal, price: 80, currency: "GBP");

        Near(505, market.Under(Arithmetic.First).TakeOver(WS, Tue).Price());
    }

    private static TestMarket InPence() => With(8000, "GBX").Rate("GBP", Mon, 0.8).Rate("USD", Mon, 1.25);

    private static TestMarket InKuna() => With(750, "HRK").Rate("HRK", Mon, 7.5);

    private static TestMarket With(double close, string currency) =>
        new TestMarket().Company("A", close, $"currency={currency}").Company("B", 50).Company("C", 50).Tax("CH", 20);
}
