using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Closing;

public class CloseTests : PortalTest
{
    [Fact]
    public void A_live_close_is_the_value_over_the_divisor()
    {
        Start(Top, Small);
        RunTo(June(5), "A=110 E=11");

        Assert.Equal((1000, 1050, 1020), (Level(June(4)), Level(June(5)), Level(June(5), "SMALL")));
    }

    [Fact]
    public void Back_filled_and_live_levels_equal_a_run_in_one_go_bit_for_bit()
    {
        Data(
            "actions.csv",
            "date,id,type,amount,new,old\n2024-06-06,A,dividend,1.37,,\n2024-06-20,D,bonus,,1,7\n"
                + "2024-09-04,B,special_dividend,3.3,,\n2024-09-19,A,split,,11,10"
        );
        History(June(5), "A=101.37");
        History(June(18), "D=55.13 B=51.07");
        History(new DateOnly(2024, 8, 30), "A=97.71 C=47.9");
        Start();
        RunTo(new DateOnly(2024, 9, 3), "C=59.3");
        RunTo(new DateOnly(2024, 9, 10), "C=59.3 B=47.77");
        SignOff(Read(db => db.OpenReviews("top"))[0].Id);
        RunTo(new DateOnly(2024, 9, 18), "A=93.11");
        RunTo(new DateOnly(2024, 9, 25), "A=84.65");

        var history = new IndexHistory(new IndexCalculator(Top.Read(), Get<Markets>().Latest()), new Launch());
        Assert.Equal(("A B C", "A B D", "A C D"), (Members(June(20)), Members(June(21)), Members()));
        Assert.Equal(
            history.Levels,
            Read(db =>
                db.Levels.OrderBy(level => level.Date)
                    .ThenBy(level => level.Series)
                    .Select(level => new Level(level.Date, level.Series, level.Exact))
                    .ToList()
            )
        );
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_day_is_not_closed_without_its_prices()
    {
        Start();
        At(June(7), "20:00");
        Drain();

        Assert.Equal(June(4), Index().ClosedThrough);
    }

    [Theory]
    [InlineData("2024-10-25", 16)] // summer time ends on the 27th
    [InlineData("2024-10-28", 17)]
    [InlineData("2025-03-28", 17)] // and begins on the 30th
    [InlineData("2025-03-31", 16)]
    public void A_day_closes_at_18_00_in_Paris_across_both_clock_changes(string date, int utcHour)
    {
        var day = DateOnly.ParseExact(date, "yyyy-MM-dd");
        History(day.AddDays(-1));
        Start();
        UtcNow = day.ToDateTime(new TimeOnly(utcHour, 0), DateTimeKind.Utc).AddSeconds(-1);
        Supply("prices.csv", Prices(day, "A=110"));
        Assert.Null(Level(day));

        UtcNow = UtcNow.AddSeconds(1);
        Drain();
        Near(1050, Level(day));
    }

    [Fact]
    public void The_same_job_run_three_times_at_once_commits_once()
    {
        Start();
        At(June(5), "18:30");
        Deliver("prices.csv", Prices(June(5), "A=110"));
        Run(new Job(JobKind.CheckForCorrections, "top"));
        void Close() => Run(new Job(JobKind.CloseDays, "top"));

        Assert.All(AtOnce(Close, Close, Close), Assert.Null);
        Close();

        Assert.Equal(1050, Level(June(5)));
        Assert.Single(Get<AuditLog>().Search(Operator, "index.closed", 1).Items);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_close_planned_before_another_close_or_a_delivery_commits_nothing(bool closedSince)
    {
        Start();
        At(June(5), "18:30");
        Deliver("prices.csv", Prices(June(5), "A=110"));
        Run(new Job(JobKind.CheckForCorrections, "top"));
        var stale = Get<Agenda>().Next("top");
        _ = closedSince ? (object)Drain() : Deliver("prices.csv", "date,id,close\n2024-06-05,A,120");

        Assert.Throws<ConflictException>(() =>
            Get<Closer>().Close(stale.Index, stale.Version, stale.Through, stale.AsOf)
        );
        Drain();
        Assert.Equal(closedSince ? 1050 : 1100, Level(June(5)));
    }

    [Fact]
    public void After_a_month_of_downtime_it_catches_up_in_order_even_if_restarted_after_every_job()
    {
        Start();
        RunTo(June(11), "D=55");
        SignOff();
        At(July(12), "09:00");
        Deliver("prices.csv", Prices(June(21)));
        Deliver("prices.csv", Prices(July(11), "D=75.5"));

        var jobs = Drain(afterEach: _ => Restart());

        Assert.Equal(
            [JobKind.AnnounceSelection, JobKind.PriceReview, JobKind.AnnounceComposition, JobKind.ImplementReview],
            jobs.Where(job => job is not (JobKind.CloseDays or JobKind.CheckForCorrections or JobKind.WriteFiles))
        );
        Assert.Equal(29, Read(db => db.Levels.Count(level => level.Series == "TOP"))); // 20 days in June and 9 in July
        Near(1100, Level(July(11))); // 225,500 ÷ 205
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_day_that_cannot_be_calculated_holds_the_index_until_its_data_is_mended()
    {
        Start();
        Enter(Event("A", June(6), ActionType.Dividend) with { Amount = 2.5, Currency = "USD" });
        RunTo(June(6));
        Assert.Equal(June(5), Index().ClosedThrough);
        Mentions(Index().Hold, "USD");

        Supply("fx.csv", "date,currency,rate\n2024-06-05,USD,1.25");
        Near(1010, Level(June(6), "TOPG"));
        Assert.Null(Index().Hold);
    }
}
