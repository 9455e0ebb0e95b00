using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>Each kind of finding, beside the nearest data that does not raise it.</summary>
public class FindingTests
{
    [Theory]
    [InlineData(70, null)]
    [InlineData(69.9, FindingKind.PriceJump)]
    [InlineData(142, null)]
    [InlineData(143, FindingKind.PriceJump)]
    [InlineData(1.02, FindingKind.UnitSwitch)]
    [InlineData(9900, FindingKind.UnitSwitch)]
    [InlineData(0, FindingKind.NonPositivePrice)]
    [InlineData(double.NaN, FindingKind.NonPositivePrice)]
    public void A_close_is_compared_with_the_one_before(double close, FindingKind? kind) =>
        Finds(kind, TestMarket.Three().Close("A", Tue, close));

    [Theory]
    [InlineData(51, null)]
    [InlineData(101, FindingKind.AdjustedPrices)]
    [InlineData(20, FindingKind.PriceJump)]
    public void A_split_must_show_in_the_close(double close, FindingKind? kind) =>
        Finds(kind, TestMarket.Three().Event("A", Tue, ActionType.Split, ratio: (2, 1)).Close("A", Tue, close));

    [Fact]
    public void A_bid_explains_a_jump() =>
        Finds(null, TestMarket.Three().Event("A", Tue, ActionType.Bid, 150).Close("A", Tue, 150));

    [Fact]
    public void A_rule_book_sets_its_own_limits() =>
        Assert.Single(
            new DataChecker(
                new IndexCalculator(
                    Over(WS, "checks: {price_move: 5%}"),
                    TestMarket.Three().Close("A", Tue, 90).Build()
                )
            ).InMarket(Mon, Tue)
        );

    [Theory]
    [InlineData(ActionType.Dividend, 15, null)]
    [InlineData(ActionType.Dividend, 16, FindingKind.ImplausibleAmount)]
    [InlineData(ActionType.SpecialDividend, 70, null)]
    [InlineData(ActionType.SpecialDividend, 150, FindingKind.ImplausibleAmount)]
    public void An_amount_is_compared_with_the_price(ActionType type, double amount, FindingKind? kind) =>
        Finds(kind, TestMarket.Three().Event("A", Tue, type, amount));

    [Theory]
    [InlineData(1.2, null)]
    [InlineData(0.8, FindingKind.RateJump)]
    public void A_rate_is_compared_with_the_one_before(double rate, FindingKind? kind) =>
        Finds(kind, TestMarket.Three("currency=USD").Rate("USD", Mon, 1.25).Rate("USD", Tue, rate));

    [Theory]
    [InlineData(100, null)]
    [InlineData(99, FindingKind.PriceWhileSuspended)]
    public void A_suspended_share_may_only_repeat_its_close(double close, FindingKind? kind) =>
        Finds(kind, TestMarket.Three().Event("A", Tue, ActionType.Suspension).Close("A", Tue, close));

    [Theory]
    [InlineData("EUR", null)]
    [InlineData("USD", FindingKind.CurrencyChanged)]
    public void A_currency_may_not_change_unnoticed(string currency, FindingKind? kind)
    {
        Finds(kind, TestMarket.Three().Close("A", Tue, 100, currency: currency));
        Finds(kind, TestMarket.Three().Describe("A", Tue, $"currency={currency}"));
        Assert.Equal(
            kind,
            MarketData
                .From(TestMarket.Three().Tables, new TestMarket().Describe("A", null, $"currency={currency}").Tables)
                .Findings.SingleOrDefault()
                ?.Kind
        );
    }

    [Theory]
    [InlineData("A", 100, null)]
    [InlineData("A", 101, FindingKind.ConflictingDuplicate)]
    [InlineData("Z", 100, FindingKind.UnknownSecurity)]
    public void A_row_that_is_not_used_is_reported(string id, double close, FindingKind? kind) =>
        Finds(kind, TestMarket.Three().Close(id, Mon, close));

    [Theory]
    [InlineData(8, null)]
    [InlineData(7, FindingKind.CoverageFell)]
    [InlineData(2, null)] // an update, not a refresh
    public void A_refresh_of_research_may_not_lose_more_than_a_fifth(int covered, FindingKind? kind) =>
        Finds(
            kind,
            Enumerable
                .Range(1, covered)
                .Aggregate(new TestMarket().Companies("S", 10, _ => 1), (market, n) =>
                    market.Research($"S0{n}", Tue, "esg_score=40")
                )
        );

    [Theory]
    [InlineData(1000, Severity.Serious, WS)]
    [InlineData(10, Severity.Warning, "A")]
    public void A_missing_close_is_serious_from_a_tenth_of_the_index(double shares, Severity severity, string subject)
    {
        var finding = Assert.Single(Gaps(Trading("B", "C"), Tue, shares));

        Assert.Equal((FindingKind.MissingPrice, severity, subject), (finding.Kind, finding.Severity, finding.Subject));
    }

    [Fact]
    public void Complete_data_has_no_gaps() => Assert.Empty(Gaps(Trading("A", "B", "C"), Tue));

    [Fact]
    public void A_close_is_stale_on_its_fifth_missing_day()
    {
        Assert.Empty(Gaps(Trading("B", "C"), Fri));
        Assert.Equal(FindingKind.StalePrice, Assert.Single(Gaps(Trading("B", "C"), NextMon)).Kind);
    }

    [Fact]
    public void A_country_without_closes_has_a_holiday_only_if_its_calendar_says_so()
    {
        var market = Trading("B", "C").Describe("A", Mon, "country=JP").Companies("J", 2, _ => 1, _ => $"country=JP");
        Assert.DoesNotContain(Gaps(market, Tue), finding => finding.Kind == FindingKind.MarketShut);

        var finding = Assert.Single(Gaps(market.Holiday("XTKS", Tue), Tue));
        Assert.Equal((FindingKind.MarketShut, Severity.Note), (finding.Kind, finding.Severity));
    }

    [Fact]
    public void A_suspension_is_overdue_the_day_after_its_deadline()
    {
        var market = Trading("B", "C").Event("A", Tue, ActionType.Suspension);

        Assert.Empty(Gaps(market, NextTue, book: CA));
        Assert.Equal(FindingKind.SuspensionOverdue, Assert.Single(Gaps(market, NextWed, book: CA)).Kind);
        Assert.Empty(Gaps(market, NextWed));
    }

    [Theory]
    [InlineData("2024-04-09", null)]
    [InlineData("2024-04-10", FindingKind.MissingRate)]
    [InlineData("2024-04-15", null)]
    [InlineData("2024-04-16", FindingKind.StaleRate)]
    public void A_rate_is_missing_on_its_first_day_and_stale_on_its_fifth(string day, FindingKind? kind)
    {
        var market = Trading("A", "B", "C")
            .Describe("A", Mon, "currency=USD")
            .Rate("USD", Mon, 1)
            .Rate("USD", Tue, 1)
            .Rate("JPY", Mon, 160);

        Assert.Equal(kind, Gaps(market, Day(day)).SingleOrDefault()?.Kind);
    }

    [Fact]
    public void An_index_depends_on_its_constituents_and_their_currencies()
    {
        var run = TestMarket.Three("currency=GBX").Rate("GBP", Mon, 0.8).TakeOver(WS, Mon, TestMarket.Hold("A"));

        Assert.Equal(
            ["A", "GBP", WS],
            new DataChecker(run.Calculator).Subjects(run.State()).Order(StringComparer.Ordinal)
        );
    }

    private static void Finds(FindingKind? kind, TestMarket rows)
    {
        var market = rows.Build();

        Assert.Equal(
            kind,
            market
                .Findings.Concat(new DataChecker(new IndexCalculator(Book(WS), market)).InMarket(Mon, Fri))
                .SingleOrDefault()
                ?.Kind
        );
    }

    private static TestMarket Trading(params string[] ids) =>
        ids.SelectMany(_ => new[] { Tue, Wed, Thu, Fri, NextMon, NextTue, NextWed }, (id, day) => (id, day))
            .Aggregate(TestMarket.Three(), (market, row) => market.Close(row.id, row.day, 75));

    private static List<Finding> Gaps(TestMarket market, DateOnly day, double sharesOfA = 10, string book = WS)
    {
        var run = market.TakeOver(
            book,
            day.AddDays(-1),
            TestMarket.Hold("A", sharesOfA),
            TestMarket.Hold("B"),
            TestMarket.Hold("C")
        );
        return [.. new DataChecker(run.Calculator).BeforeClose(run.State())];
    }
}
