using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.Reviews.Selection;

/// <summary>
/// The twelve months to 31 December 2024 have 256 trading days. The main line trades €1bn on the last.
/// </summary>
public class MainListingTests
{
    private static readonly DateOnly CutOff = Day("2024-12-31");

    [Fact]
    public void Turnover_is_in_euro_at_each_days_rate_and_starts_after_the_day_a_year_before()
    {
        var market = Lines("currency=USD")
            .Rate("USD", LongAgo, 2)
            .Rate("USD", CutOff, 4)
            .Close("L", Day("2023-12-31"), 10, 1e9)
            .Close("L", Day("2024-01-02"), 10, 100)
            .Close("L", CutOff, 10, 100);

        Assert.Equal("750", Turnover(market)); // 1,000 ÷ 2 + 1,000 ÷ 4
    }

    [Fact]
    public void A_new_line_loses_its_first_twenty_days_and_the_rest_is_extrapolated()
    {
        var days = EuronextCalendar.Instance.Between(Day("2024-11-01"), CutOff).Index();

        Assert.Equal(
            "25600",
            Turnover(
                days.Aggregate(Lines(), (market, day) => market.Close("L", day.Item, 10, day.Index < 20 ? 1e9 : 10))
            )
        );
    }

    [Theory]
    [InlineData("P", "L", "240")] // 1,000 × 20 ÷ 100, and its own 40
    [InlineData("L", "P", "880")] // 1,000 × 80 ÷ 100, and its own 80
    public void Turnover_before_a_spin_off_is_shared_by_capitalisation(string parent, string child, string turnover)
    {
        var market = Lines()
            .Company("P", null)
            .Close(parent, Day("2023-06-01"), 100)
            .Close(parent, Mon, 100, 10)
            .Event(parent, Tue, ActionType.SpinOff, ratio: (1, 2), other: child)
            .Close(parent, Tue, 80, 1)
            .Close(child, Tue, 40, 1);

        Assert.Equal(turnover, Turnover(market));
    }

    [Fact]
    public void A_line_that_has_left_the_market_does_not_keep_the_other_out() =>
        Assert.Equal("L", Lines().Close("L", CutOff, 1, 1).Event("M", Mon, ActionType.Removal).Launch(Rules()).Ids());

    private static TestMarket Lines(string cells = "") =>
        new TestMarket(CutOff)
            .Company("M", 1, "company=Acme")
            .Close("M", Day("2023-01-02"), 1)
            .Company("L", null, $"company=Acme; {cells}");

    private static Engine.RuleBooks.RuleBook Rules() =>
        Steps("{step: candidates, section: C, main_listing: {section: M, months: 12, ignore_first_trading_days: 20}}");

    private static string Turnover(TestMarket market) => market.Launch(Rules()).Decision("L").Value;
}
