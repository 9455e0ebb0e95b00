using System.Text.Json;
using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Intraday;

namespace IndexPortal.Operations.Tests.Intraday;

public class ValuationTests : LiveTest
{
    [Fact]
    public void The_morning_starts_from_adjusted_prices_with_the_days_dividends_in_the_return_series()
    {
        Begin();
        Enter(Event("A", Today, ActionType.Split) with { New = 2, Old = 1 });
        Enter(Event("B", Today, ActionType.SpecialDividend) with { Amount = 10 });
        Enter(Event("C", Today, ActionType.Dividend) with { Amount = 1.9 });

        // Nothing has traded: A stands at 50 and B at 40, so the divisor is 190, and C's dividend is 1,900 ÷ 190
        // points.
        Assert.Equal((LiveStatus.Open, 1000), Cycle("09:00:00"));
        Assert.Equal(1010, Get<LiveLevels>().Latest("TOPG").Level);

        // 2,000 × 0.95 ÷ 190.
        Assert.Equal(1010, Cycle("09:00:15", "A=50.95").Level);
    }

    [Fact]
    public void The_last_live_level_on_closing_prices_and_rates_is_the_official_close_bit_for_bit()
    {
        Data("securities.csv", Securities.Replace("B,EUR", "B,USD", StringComparison.Ordinal));
        Data("fx.csv", "date,currency,rate\n2024-06-03,USD,1\n2024-06-04,USD,1");
        Begin();
        Enter(Event("A", Today, ActionType.Rights) with { New = 1, Old = 7, Price = 61.3 });
        Enter(Event("B", Today, ActionType.Dividend) with { Amount = 0.37 });
        Enter(Event("C", Today, ActionType.SpinOff) with { New = 1, Old = 3, OtherId = "N", Price = 9 });
        MoveTo("17:30:00");
        Desk.Take(Operator, [], [new Tick("USD", UtcNow, 1.0173)]);
        Cycle("17:30:00", "A=96.07 B=49.31 C=46.9 N=10.13");
        var live = Get<LiveBoard>().Of("top").Levels;

        Deliver("fx.csv", "date,currency,rate\n2024-06-05,USD,1.0173");
        RunTo(Today, "A=96.07 B=49.31 C=46.9 N=10.13");

        Assert.Equal([Level(Today), Level(Today, "TOPG")], live.Select(level => (double?)level.Exact));
        Assert.NotEqual(live[0].Exact, live[1].Exact);
    }

    [Fact]
    public void A_parent_that_has_not_traded_loses_what_its_spun_off_company_trades_at()
    {
        Begin();
        Enter(Event("C", Today, ActionType.SpinOff) with { New = 1, Old = 1, OtherId = "N", Price = 9 });

        Assert.Equal(1000, Cycle("09:00:00", "N=12").Level);
    }

    [Fact]
    public void A_suspended_share_keeps_its_last_close_and_is_not_waited_for()
    {
        Begin(Live("frequency: live, opens: when_all_have_traded"));
        Enter(Event("C", Today, ActionType.Suspension));

        Assert.Equal((LiveStatus.Open, 1005), Cycle("09:00:00", "A=101 B=50"));
        Assert.Equal(1005, Cycle("09:00:15", "C=30").Level);
    }

    [Fact]
    public void Late_duplicate_unknown_and_absurd_ticks_are_counted_and_set_aside()
    {
        Begin();
        MoveTo("09:00:00");
        Tick[] trades =
        [
            new("A", UtcNow, 101),
            new("A", UtcNow, 101),
            new("A", UtcNow.AddSeconds(-1), 90),
            new("B", UtcNow.AddDays(-1), 40),
            new("Z", UtcNow, 5),
            new(null, UtcNow, 5),
            new("B", UtcNow, 5000),
            new("B", UtcNow, 0),
            new("C", UtcNow, double.NaN),
            new("C", UtcNow.AddMinutes(5), 50),
        ];

        var counts = Desk.Take(Operator, trades, [new Tick("XXX", UtcNow, 1)]);

        Assert.Equal(new TickCounts(Taken: 1, Late: 2, Duplicate: 1, Unknown: 3, Absurd: 4), counts);
        Assert.Equal((LiveStatus.Open, 1005), Cycle("09:00:00"));
    }

    [Fact]
    public void A_price_that_keeps_looking_absurd_makes_levels_indicative_until_an_operator_takes_it()
    {
        Begin();
        Cycle("09:00:00", "A=100 B=20");
        Cycle("09:00:15", "A=100 B=19");

        Assert.Equal((LiveStatus.Indicative, 1000), Cycle("09:00:30", "A=100 B=18"));
        Assert.Equal(new DoubtedPrice("B", null, 18, 3), Desk.Overview(Operator).Doubted.Single());
        Desk.ConfirmPrice(Operator, "B", 18, "A profit warning.");

        // B has lost 32 of 200.
        Assert.Equal((LiveStatus.Open, 840), Cycle("09:00:45"));
    }

    [Fact]
    public void A_batch_past_the_limit_and_a_time_without_its_offset_are_refused()
    {
        Begin();

        Expect.Refused(() => Desk.Take(Operator, new Tick[LiveDesk.MostTicksInBatch + 1], []), "100,000 ticks");
        Assert.Throws<JsonException>(() =>
            JsonSerializer.Deserialize<Tick>("""{"Id": "A", "Time": "2024-06-05T09:00:00", "Price": 1}""")
        );
        Assert.Equal(
            7,
            JsonSerializer
                .Deserialize<Tick>("""{"Id": "A", "Time": "2024-06-05T09:00:00+02:00", "Price": 1}""")
                .Time.UtcDateTime.Hour
        );
    }
}
