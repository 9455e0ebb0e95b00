using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using static IndexPortal.Engine.Tests.Support.DerivedSeries;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>Rows that are dated too far ahead, too long ago, or on a day without trading.</summary>
public class WrongDateTests
{
    private readonly TestMarket market = TestMarket.Three().Close("A", Tue, 100).Close("A", Wed, 100);

    [Fact]
    public void A_daily_interest_rate_that_leaps_a_year_is_serious_although_the_run_ends_before()
    {
        var finding = Assert.Single(Found(market.Interest(3.6, Mon, Tue, Wed.AddYears(1)), With(Twice)));

        Assert.Equal((FindingKind.RateDatedAhead, Severity.Serious), (finding.Kind, finding.Severity));
        Mentions($"{finding}", "ESTR interest on 2025-04-10", "interest.csv");
    }

    [Theory]
    [InlineData(1.25, null, null, "the rate")]
    [InlineData(null, 1.25, null, "the forward rate")]
    [InlineData(null, null, 1.25, "the reference rate")]
    public void So_is_each_kind_of_exchange_rate(double? spot, double? forward, double? reference, string what)
    {
        var origin = new Origin("fx.csv", 9);
        market.Tables.Rates.Add(new RateRow(Mon, "USD", 1.25, 1.25, 1.25, origin));
        market.Tables.Rates.Add(new RateRow(Tue, "USD", 1.25, 1.25, 1.25, origin));
        market.Tables.Rates.Add(new RateRow(Wed.AddMonths(1), "USD", spot, forward, reference, origin));

        Mentions($"{Assert.Single(Found(market, With(InDollars)))}", $"USD on 2024-05-10: {what} is dated");
    }

    [Fact]
    public void Rates_that_go_on_after_the_closes_raise_nothing()
    {
        var days = Enumerable.Range(0, 60).Select(Mon.AddDays);

        Assert.Empty(Found(market.Interest(3.6, [.. days]), With(Twice)));
    }

    [Fact]
    public void A_change_of_rate_that_is_announced_ahead_raises_nothing() =>
        Assert.Empty(Found(market.Interest(3.6, LongAgo, Mon.AddDays(-40), Wed.AddDays(20)), With(Twice)));

    [Theory]
    [InlineData(-400, 2)]
    [InlineData(-5, 1)]
    [InlineData(-4, 0)]
    public void A_series_exchange_rate_is_stale_on_every_day_from_the_fifth(int daysFromMonday, int findings)
    {
        // A rate of Thursday is three trading days old on Tuesday, and one of Wednesday five on Wednesday.
        market.Rate("USD", Mon.AddDays(daysFromMonday), 1.25);

        var history = new IndexHistory(new IndexCalculator(With(InDollars), market.Build()), new Launch(Mon));

        var stale = history.Findings.Where(finding => finding.Kind == FindingKind.StaleRate).ToList();
        Assert.Equal(findings, stale.Count);
        Assert.All(stale, finding => Mentions($"{finding.Severity} {finding}", "Serious USD", "stands for PUSD"));
    }

    [Fact]
    public void A_day_whose_closes_are_all_from_shut_exchanges_is_serious_for_an_index_of_priced_days()
    {
        var saturday = Fri.AddDays(1);
        market.Close("A", saturday, 100);

        var finding = Assert.Single(market.Findings(Book(MarketCap.Id)));

        Assert.Equal((FindingKind.ClosesOnShutDay, Severity.Serious), (finding.Kind, finding.Severity));
        Assert.Equal((MarketCap.Id, saturday), (finding.Subject, finding.Date));
        Assert.Empty(market.Findings(MarketCap.Rules()));
    }

    [Fact]
    public void A_holiday_is_a_priced_day_if_another_exchange_trades()
    {
        market.Company("U", 10, "country=US").Close("U", Thu, 10).Holiday("XNYS", Thu);

        market.Raises(FindingKind.ClosesOnShutDay, Book(MarketCap.Id));
        market.Close("A", Thu, 100).Raises(kind: null, Book(MarketCap.Id));
    }

    private static IReadOnlyList<Finding> Found(TestMarket market, RuleBook book) =>
        new DataChecker(new IndexCalculator(book, market.Build())).InMarket(Mon.AddDays(-1), Wed);
}
