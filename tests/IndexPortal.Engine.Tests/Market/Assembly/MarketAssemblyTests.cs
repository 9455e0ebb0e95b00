using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Market.Assembly;

public class MarketAssemblyTests
{
    private const string AirLiquide = "FR0000120073";

    [Fact]
    public void A_ticker_can_pass_from_one_company_to_another()
    {
        var market = TestMarket
            .Three()
            .Alias("A", "T", to: Tue)
            .Alias("B", "T", from: Wed)
            .Close("T", Tue, 101)
            .Close("T", Wed, 51)
            .Build();

        Assert.Equal((101, 51), (Close(market, "A", Wed), Close(market, "B", Wed)));
    }

    [Fact]
    public void An_isin_finds_its_security() =>
        Assert.Equal(101, Close(TestMarket.Three($"isin={AirLiquide}").Close(AirLiquide, Tue, 101).Build(), "A", Tue));

    [Theory]
    [InlineData(AirLiquide, true)]
    [InlineData("US0378331005", true)]
    [InlineData("US0378331006", false)]
    [InlineData("US037833100", false)]
    public void An_isin_is_checked_by_its_last_digit(string isin, bool valid) =>
        Assert.Equal(valid, Isin.IsValid(isin));

    [Fact]
    public void A_name_that_can_mean_two_securities_is_refused() =>
        Refused(
            TestMarket.Three($"isin={AirLiquide}", $"isin={AirLiquide}").Close(AirLiquide, Tue, 1).Build,
            "can mean A, B"
        );

    [Fact]
    public void A_classification_changes_on_its_date_and_other_columns_stand()
    {
        var security = TestMarket.Three().Describe("A", Wed, "industry=Energy").Build().Securities[0];

        Assert.Equal(
            ("Industrials", "Energy", "CH"),
            (
                security.AttributeOn("industry", Tue),
                security.AttributeOn("industry", Wed),
                security.AttributeOn("domicile", Wed)
            )
        );
    }

    [Fact]
    public void Research_stands_until_it_is_replaced_or_withdrawn()
    {
        var security = TestMarket
            .Three()
            .Research("A", Tue, "esg_score=60")
            .Research("A", Wed, "scope1=5")
            .Research("A", Thu, "esg_score=NA")
            .Build()
            .Securities[0];

        Assert.Equal(
            [50, 60, 60, null],
            new[] { Mon, Tue, Wed, Thu }.Select(day => security.ResearchOn("esg_score", day).Number)
        );
    }

    [Fact]
    public void A_share_count_is_carried_through_later_splits_bonus_issues_and_scrip_only()
    {
        var market = TestMarket
            .Three()
            .Shares("A", Mon, 1000)
            .Event("A", Mon, ActionType.Split, ratio: (5, 1))
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Event("A", Wed, ActionType.Bonus, ratio: (1, 2))
            .Event("A", Thu, ActionType.Scrip, ratio: (1, 10))
            .Event("A", Fri, ActionType.Rights, ratio: (1, 1), price: 1);

        Near(3300, market.Build().Securities[0].SharesOn(Fri));
    }

    [Fact]
    public void A_later_delivery_supersedes_without_a_finding()
    {
        var later = new TestMarket()
            .Close("A", Mon, 101)
            .Shares("A", LongAgo, 7)
            .Research("A", LongAgo, "esg_score=1")
            .Describe("A", null, "industry=Energy")
            .Member("Members", "A", LongAgo, Mon);
        var market = MarketData.From(TestMarket.Three().Tables, later.Tables);
        var security = market.Securities[0];

        Assert.Equal(
            (101, 1e9, 7, 1),
            (
                security.Prices.Close(0),
                security.Prices.Volume(0),
                security.SharesOn(Mon),
                security.ResearchOn("esg_score", Mon).Number
            )
        );
        Assert.Equal(
            ("Energy", false),
            (security.AttributeOn("industry", Mon), market.IsMember(security, "Members", Tue))
        );
        Assert.Empty(market.Findings);
    }

    [Fact]
    public void Rows_that_disagree_are_all_set_aside_and_rows_that_agree_count_once()
    {
        var market = TestMarket
            .Three()
            .Close("A", Tue, 101)
            .Close("A", Tue, 102)
            .Close("B", Tue, 51)
            .Close("B", Tue, 51)
            .Shares("A", Tue, 1)
            .Shares("A", Tue, 2)
            .Research("A", Tue, "esg_score=1")
            .Research("A", Tue, "esg_score=2")
            .Rate("USD", Tue, 1)
            .Rate("USD", Tue, 2)
            .Build();

        Assert.Equal(
            (100, 51, 1e9),
            (Close(market, "A", Tue), Close(market, "B", Tue), market.Securities[0].SharesOn(Tue))
        );
        Assert.Equal(
            Enumerable.Repeat(FindingKind.ConflictingDuplicate, 4),
            market.Findings.Select(finding => finding.Kind)
        );
    }

    [Fact]
    public void Of_rows_that_agree_to_ten_digits_the_same_one_counts_in_either_order()
    {
        Assert.Equal(Figures(1.23456789012, 1.23456789013), Figures(1.23456789013, 1.23456789012));

        static (double?, double, double?) Figures(params double[] values)
        {
            var market = values
                .Aggregate(TestMarket.Three(), (rows, value) =>
                    rows.Shares("A", Tue, value)
                        .Rate("USD", Tue, value)
                        .Research("A", Tue, FormattableString.Invariant($"x={value}"))
                )
                .Build();
            return (
                market.Securities[0].SharesOn(Tue),
                market.Rates["USD"].Spot.Entries[0].Value,
                market.Securities[0].ResearchOn("x", Tue).Number
            );
        }
    }

    [Fact]
    public void A_close_in_pounds_for_a_share_quoted_in_pence_is_converted() =>
        Assert.Equal(
            1234,
            Close(TestMarket.Three("currency=GBX").Close("A", Tue, 12.34, currency: "GBP").Build(), "A", Tue)
        );

    [Fact]
    public void The_latest_close_is_found_however_unevenly_they_are_spread()
    {
        var market = Enumerable
            .Range(0, 60)
            .Aggregate(TestMarket.Three(), (rows, n) => rows.Close("A", LongAgo.AddDays(2 * n), n + 1))
            .Build();

        Assert.All(Enumerable.Range(0, 130), n =>
            Assert.Equal(Math.Min(60, (n / 2) + 1), Close(market, "A", LongAgo.AddDays(n)))
        );
    }

    [Fact]
    public void Reference_data_that_contradicts_itself_is_refused()
    {
        Refused(TestMarket.Three().Describe("A", null, "industry=Energy").Build, "'Energy' here and 'Industrials'");
        Refused(TestMarket.Three().Describe("N", null, "industry=Energy").Build, "N has no currency");
        Refused(TestMarket.Three().Alias("Z", "OLD").Build, "points to 'Z'");
        Refused(TestMarket.Three().Member("P", "A", Wed, Tue).Build, "before it joins");
        Refused(TestMarket.Three().Member("P", "Z", Wed).Build, "'Z' is not a known security");
        Refused(TestMarket.Three().Tax("CH", 35).Build, "CH has the rate 35");
        Refused(
            TestMarket.Three().Holding("A", HolderType.Company, 60).Holding("A", HolderType.Fund, 41).Build,
            "add up to 101%"
        );
    }

    [Fact]
    public void A_figure_out_of_its_range_is_refused_whoever_made_the_tables()
    {
        Refused(TestMarket.Three().Shares("A", Tue, -5).Build, "shares.csv, line", "-5");
        Refused(TestMarket.Three().Shares("A", Tue, 5, 85).Build, "free float", "85");
        Refused(TestMarket.Three().Rate("USD", Tue, -1.1).Build, "fx.csv, line", "-1.1");
        Refused(TestMarket.Three().Rate("USD", Tue, 1.1, forward: double.NaN).Build, "forward rate");
        Refused(TestMarket.Three().Tax("FR", 130).Build, "withholding.csv, line", "130");
        Refused(TestMarket.Three().Holding("A", HolderType.Company, -10).Build, "holdings.csv, line", "-10");
    }

    private static double Close(MarketData market, string id, DateOnly day) =>
        market.Find(id).Prices.Close(market.Find(id).Prices.RowOn(day));
}
