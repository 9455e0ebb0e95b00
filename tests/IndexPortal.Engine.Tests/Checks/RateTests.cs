using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>A is quoted in dollars. Only the multiplier index has a hedged series.</summary>
public class RateTests
{
    private static TestMarket InDollars => TestMarket.Three("currency=USD");

    [Theory]
    [InlineData(0.9615, true)] // 1 / 1.04
    [InlineData(0.99, false)]
    public void A_rate_near_parity_is_known_by_its_inverse(double rate, bool isFound) =>
        InDollars.Rate("USD", Mon, 1.04).Rate("USD", Tue, rate).RaisesIf(isFound, FindingKind.InvertedRate);

    [Theory]
    [InlineData("JPY", 160, false)]
    [InlineData("JPY", 0.00625, true)]
    [InlineData("GBP", 0.8, false)]
    [InlineData("GBP", 1.25, true)]
    public void A_series_can_be_inverted_from_its_first_row(string currency, double rate, bool isFound) =>
        TestMarket
            .Three($"currency={currency}")
            .Rate(currency, Mon, rate)
            .Rate(currency, Tue, rate)
            .RaisesIf(isFound, FindingKind.InvertedRate);

    [Theory]
    [InlineData(0.002, 4, false)]
    [InlineData(0.002, 5, true)]
    [InlineData(0.0001, 5, false)] // pegged
    public void A_floating_rate_is_frozen_on_its_fifth_repeat(double dailyStep, int repeats, bool isFound)
    {
        var market = InDollars;
        var days = Book(WS).CalendarFor(null).Between(Mon, Mon.AddMonths(1)).ToList();
        for (var day = 0; day <= 5 + repeats; day++)
        {
            market.Rate("USD", days[day], 1.1 + (dailyStep * Math.Min(day, 5)));
        }

        market.RaisesIf(isFound, FindingKind.FrozenRate);
    }

    [Fact]
    public void The_rate_in_force_at_the_start_is_compared_with_the_one_before() =>
        InDollars.Rate("USD", Mon.AddDays(-4), 1.25).Rate("USD", Mon.AddDays(-3), 12.5).Raises(FindingKind.RateJump);

    [Theory]
    [InlineData(1.28, false)]
    [InlineData(1.29, true)]
    [InlineData(0.8, true)]
    [InlineData(0.0015, true)]
    public void A_forward_or_reference_rate_must_be_near_spot(double rate, bool isFound)
    {
        InDollars.Rate("USD", Mon, 1.25, reference: rate).RaisesIf(isFound, FindingKind.RateFarFromSpot);
        InDollars
            .Rate("USD", Mon, 1.25, forward: rate)
            .RaisesIf(isFound, FindingKind.RateFarFromSpot, Book(Multiplier));
        InDollars.Rate("USD", Mon, 1.25, forward: rate).Raises(null);
    }

    [Theory]
    [InlineData(1.26, false)]
    [InlineData(1.27, true)]
    public void A_repeated_rate_is_stale_once_spot_has_moved(double spot, bool isFound)
    {
        var market = InDollars.Rate("USD", Mon, 1.25, forward: 1.252).Rate("USD", Tue, spot, forward: 1.252);
        market.RaisesIf(isFound, FindingKind.StaleForwardRate, Book(Multiplier));

        market = InDollars.Rate("USD", Mon, 1.25, reference: 1.252).Rate("USD", Tue, spot, reference: 1.252);
        market.RaisesIf(isFound, FindingKind.StaleReferenceRate);
    }

    [Fact]
    public void A_missing_forward_is_a_warning_on_its_first_day_and_serious_on_its_fifth()
    {
        var market = InDollars.Rate("USD", Mon, 1.25, forward: 1.252);
        Array.ForEach([Tue, Wed, Thu, Fri, NextMon], day => market.Rate("USD", day, 1.25));

        var findings = market.Findings(Book(Multiplier));

        Assert.Equal([Tue, NextMon], findings.Select(finding => finding.Date.Value));
        Assert.Equal([Severity.Warning, Severity.Serious], findings.Select(finding => finding.Severity));
    }

    [Fact]
    public void A_missing_forward_is_serious_at_once_if_spot_moves() =>
        InDollars
            .Rate("USD", Mon, 1.25, forward: 1.252)
            .Rate("USD", Tue, 1.27)
            .Raises(FindingKind.StaleForwardRate, Book(Multiplier));

    [Fact]
    public void Daily_reference_rates_that_stop_are_a_warning_after_five_days()
    {
        var market = InDollars.Rate("USD", Mon, 1.25, reference: 1.25).Rate("USD", Tue, 1.25, reference: 1.25);
        Array.ForEach([Wed, Thu, Fri, NextMon], day => market.Rate("USD", day, 1.25));
        market.Raises(null);

        var finding = Assert.Single(market.Rate("USD", NextTue, 1.25).Findings());

        Assert.Equal(FindingKind.StaleReferenceRate, finding.Kind);
        Assert.Equal(Severity.Warning, finding.Severity);
    }

    [Theory]
    [InlineData(34, false)]
    [InlineData(35, true)]
    [InlineData(0, true)]
    public void A_withholding_rate_of_20_may_not_jump(double percent, bool isFound) =>
        TestMarket.Three().Tax("CH", percent, Tue).RaisesIf(isFound, FindingKind.DoubtfulWithholding);

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.25, true)]
    [InlineData(50, false)]
    [InlineData(75, true)]
    public void A_withholding_rate_is_the_percentage_withheld(double percent, bool isFound) =>
        TestMarket.Three().Tax("FR", percent).RaisesIf(isFound, FindingKind.DoubtfulWithholding);

    [Fact]
    public void A_dividend_makes_the_next_level_depend_on_its_currency_and_country()
    {
        var run = TestMarket
            .Three()
            .Rate("USD", Mon, 1.25)
            .Event("A", Tue, ActionType.Dividend, 2, currency: "USD")
            .TakeOver(WS, Mon, TestMarket.Hold("A"));

        var subjects = new DataChecker(run.Calculator).Subjects(run.State());

        Assert.Equal(["A", "CH", "EUR", "USD", WS], subjects.Order(StringComparer.Ordinal));
    }
}
