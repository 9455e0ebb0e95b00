using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Market;

public class InterestAndCovarianceTests
{
    private static readonly MarketTables First = new()
    {
        Interest = [Rate(Mon, "Estr", -0.5), Rate(Wed, "Estr", 0.25)],
        Covariances = [Pair("Market", "Size", 50)],
    };

    [Fact]
    public void A_rate_stands_until_its_next_row()
    {
        var rates = MarketData.From(First).Interest;

        Assert.Null(rates.On("Estr", Mon.AddDays(-1)));
        Assert.Null(rates.On("SOFR", Tue));
        Assert.Equal(new InterestRate(Mon, -0.5), rates.On("ESTR", Tue));
    }

    [Fact]
    public void A_later_delivery_changes_a_value_from_its_date_in_any_letter_case()
    {
        var later = new MarketTables
        {
            Interest = [Rate(Wed, "ESTR", 0.3)],
            Covariances = [Pair("MARKET", "size", 60)],
        };
        var before = MarketData.From(First);
        var after = MarketData.From(First, later);

        Assert.Equal(Tue, after.FirstDifferenceFrom(before));
        Assert.Equal(
            Wed,
            MarketData.From(First, new MarketTables { Interest = later.Interest }).FirstDifferenceFrom(before)
        );
        Assert.Null(MarketData.From(First, First).FirstDifferenceFrom(before));
        Assert.Equal(
            [
                "the interest rate Estr on 2024-04-10 goes from 0.25 to 0.3",
                "the covariance of Market and Size in Europe on 2024-04-09 goes from 50 to 60",
            ],
            DataChanges.Between(before, after).Select(change => change.ToString())
        );
    }

    [Fact]
    public void Rows_that_contradict_each_other_are_set_aside_and_repeats_are_not()
    {
        var later = new MarketTables
        {
            Interest = [Rate(Tue, "Estr", 1), Rate(Tue, "ESTR", 2), Rate(Thu, "Estr", 3), Rate(Thu, "Estr", 3)],
            Covariances = [Pair("Market", "Size", 60), Pair("Market", "Size", 70)],
        };

        var market = MarketData.From(First, later);

        Assert.Equal(["ESTR interest", "Europe"], market.Findings.Select(finding => finding.Subject));
        Assert.All(market.Findings, finding => Assert.Equal(FindingKind.ConflictingDuplicate, finding.Kind));
        Assert.Equal(Thu, market.FirstDifferenceFrom(MarketData.From(First)));
    }

    [Fact]
    public void Figures_that_no_market_has_are_refused()
    {
        var tables = new MarketTables
        {
            Interest = [Rate(Mon, "Estr", 3500)],
            Covariances = [Pair("Size", "size", -1)],
        };

        Refused(() => MarketData.From(tables), "interest rate is 3500", "variance of Size is -1");
    }

    private static InterestRow Rate(DateOnly date, string name, double percent) => new(date, name, percent, default);

    private static CovarianceRow Pair(string factor, string other, double covariance) =>
        new(Tue, "Europe", factor, other, covariance, default);
}
