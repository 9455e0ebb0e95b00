using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Intraday;

public class OpeningTests : LiveTest
{
    private const string WhenAllHaveTraded =
        "frequency: live, opens: when_all_have_traded, or_after: {minutes: 5, traded_share: 75%}";

    [Fact]
    public void An_index_that_opens_with_its_first_level_does_so_at_nine_on_the_last_closes()
    {
        Begin();

        Assert.Equal((LiveStatus.Closed, 1000), Cycle("08:59:45"));
        Assert.Equal((LiveStatus.Open, 1000), Cycle("09:00:00"));
        Assert.Equal((LiveStatus.Open, 1005), Cycle("09:00:15", "A=101"));
        Assert.Equal((1000, 1005, 1000), (Now.Open, Now.High, Now.Low));
    }

    [Fact]
    public void An_index_that_opens_at_the_first_trade_publishes_nothing_before_it()
    {
        Begin(Live("frequency: live, opens: at_first_trade"));

        Assert.Equal((LiveStatus.PreOpening, 1000), Cycle("09:00:00"));
        Assert.Empty(Published);
        Assert.Equal((LiveStatus.Open, 995), Cycle("09:00:15", "B=49"));
        Assert.Equal(995, Now.Open);
    }

    [Fact]
    public void An_index_that_waits_for_all_opens_with_the_last_of_them_and_shows_pre_opening_levels_meanwhile()
    {
        Begin(Live(WhenAllHaveTraded));

        Assert.Equal((LiveStatus.PreOpening, 1010), Cycle("09:00:00", "A=101 B=51"));
        Assert.Null(Now.Open);
        Assert.Equal((LiveStatus.Open, 1015), Cycle("09:00:15", "C=51"));
        Assert.Equal((1015, 1015), (Now.Open, Now.Low));
    }

    [Theory]
    [InlineData("09:04:45", "A=100 B=50", LiveStatus.PreOpening)]
    [InlineData("09:05:00", "A=100 B=50", LiveStatus.Open)]
    [InlineData("09:05:00", "A=190", LiveStatus.PreOpening)]
    public void After_five_minutes_exactly_the_share_of_the_previous_closes_value_is_enough(
        string time,
        string trades,
        LiveStatus status
    )
    {
        // A and B were 150 of 200. A alone was half, however far it has risen.
        Begin(Live(WhenAllHaveTraded));

        Assert.Equal(status, Cycle(time, trades).Status);
    }

    [Fact]
    public void An_index_published_once_a_day_shows_only_its_close_and_then_its_open_high_and_low()
    {
        Begin(Live("frequency: daily, opens: when_all_have_traded"));

        Assert.Equal((LiveStatus.Closed, 1000), Cycle("09:00:00", "A=102 B=50 C=50"));
        Cycle("12:00:00", "A=98");
        Assert.Empty(Published);
        Assert.Equal((true, null), (Now.IsOfficialClose, Now.Open));

        RunTo(Today, "A=104");
        Assert.Equal(
            new DayBar(Today, 1010, 1020, 990, 1020),
            Get<LiveLevels>().Bars(Get<Catalogue>().Find("TOP"), Today, Today).Single()
        );
    }

    [Theory]
    [InlineData("climate-ambition-50", "2024-12-23", "08:00", "16:30")]
    [InlineData("low-carbon-100", "2024-12-24", "08:00", "13:05")]
    [InlineData("ethibel-europe", "2024-06-05", "07:00", "15:30")]
    [InlineData("ethibel-global", "2024-06-05", "07:00", "20:00")]
    [InlineData("ethibel-global", "2024-03-20", "08:00", "20:00")]
    [InlineData("ethibel-global", "2024-12-23", "08:00", "21:00")]
    public void Hours_in_UTC_follow_half_days_and_both_sides_clock_changes(
        string id,
        string day,
        string start,
        string end
    )
    {
        var hours = LivePublisher.Hours(RuleBookFile.Load(id).Read(), DateOnly.Parse(day, null)).Value;

        Assert.Equal((start, end), ($"{hours.Start:HH:mm}", $"{hours.End:HH:mm}"));
    }

    [Fact]
    public void World_Select_and_the_hedged_series_are_the_ones_published_once_a_day()
    {
        var daily =
            from id in RuleBookFile.ShippedIds.Where(id => !id.StartsWith("example", StringComparison.Ordinal))
            let rules = RuleBookFile.Load(id).Read()
            from series in rules.Series
            where !LiveLevels.IsLive(new PublishedSeries(rules, series, default, null, null, null))
            select series.Code;

        Assert.Equal(["EEMHN", "EVEWP", "EVEWN", "EVEWG"], daily);
        Assert.Null(LivePublisher.Hours(RuleBookFile.Load("low-carbon-100").Read(), new DateOnly(2024, 12, 25)));
    }
}
