using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Market;

public class FreeFloatTests
{
    [Theory]
    [InlineData(0.825, 0.85, 0.85)]
    [InlineData(0.824, 0.8, 0.85)]
    [InlineData(0.575, 0.6, 0.6)]
    [InlineData(0.55, 0.55, 0.55)]
    public void Free_float_goes_to_the_nearest_five_percent_or_the_next_if_so_set_but_not_in_low_carbon(
        double given,
        double nearest,
        double next
    )
    {
        var market = Unfloated().Shares("A", Mon, 1000, given);

        Assert.All([CA, WS, ESI], book => Assert.Equal(nearest, Of(Book(book), market)));
        Assert.Equal((next, given), (Of(Over(ESI, "free_float: {rounding: up}"), market), Of(Book(LC), market)));
    }

    [Theory]
    [InlineData(HolderType.Company, 5, false, 0.95, 0.95)]
    [InlineData(HolderType.Government, 4.99, false, 1, 1)]
    [InlineData(HolderType.Private, 21, false, 0.8, 0.79)]
    [InlineData(HolderType.Restricted, 10, false, 0.9, 0.9)]
    [InlineData(HolderType.Fund, 10, false, 1, 1)]
    [InlineData(HolderType.Fund, 10, true, 0.9, 1)]
    [InlineData(HolderType.Pension, 4, true, 1, 1)]
    [InlineData(HolderType.Employee, 10, false, 0.9, 1)]
    [InlineData(HolderType.Treasury, 10, false, 0.9, 1)]
    [InlineData(HolderType.ForeignLimit, 49, false, 1, 0.49)]
    public void The_two_definitions_lock_different_holders(
        HolderType type,
        double percent,
        bool onBoard,
        double euronext,
        double lowCarbon
    )
    {
        var market = Unfloated().Holding("A", type, percent, onBoard);

        Assert.All([CA, WS, ESI], book => Assert.Equal(euronext, Of(Book(book), market)));
        Assert.Equal(lowCarbon, Of(Book(LC), market));
    }

    [Theory]
    [InlineData(HolderType.Fund, HolderType.Private, "Pact", 0.95)]
    [InlineData(HolderType.Private, HolderType.Private, null, 1)]
    [InlineData(HolderType.Employee, HolderType.Employee, null, 0.95)]
    [InlineData(HolderType.Employee, HolderType.Treasury, null, 1)]
    public void Small_holdings_add_up_in_concert_or_by_type_but_not_in_low_carbon(
        HolderType first,
        HolderType second,
        string? concert,
        double freeFloat
    )
    {
        var market = Unfloated().Holding("A", first, 1.7, concert: concert).Holding("A", second, 3.3, concert: concert);

        Assert.Equal((freeFloat, 1), (Of(Book(WS), market), Of(Book(LC), market)));
    }

    [Fact]
    public void A_foreign_limit_above_the_free_float_changes_nothing() =>
        Assert.Equal(
            0.4,
            Of(Book(LC), Unfloated().Holding("A", HolderType.Government, 60).Holding("A", HolderType.ForeignLimit, 49))
        );

    [Fact]
    public void Only_the_latest_snapshot_counts_and_a_delivered_figure_comes_first()
    {
        var market = Unfloated()
            .Holding("A", HolderType.Company, 50)
            .Holding("A", HolderType.Company, 10, date: Mon)
            .Holding("A", HolderType.Company, 30, date: Tue);

        Assert.Equal(0.9, Of(Book(WS), market));
        Assert.Equal(0.2, Of(Book(WS), market.Shares("A", Mon, 1000, 0.2)));
    }

    [Fact]
    public void A_free_float_that_is_only_assumed_is_a_warning() =>
        Assert.Contains(Unfloated().Launch(Book(ESI)).Review.Warnings, warning =>
            warning is { Rule: "§9.3", Ids: ["A"] }
        );

    private static TestMarket Unfloated() => new TestMarket().Company("A", 100, "free_float=");

    private static double Of(RuleBook book, TestMarket market) => book.FreeFloat.Of(market.Build().Securities[0], Mon);
}
