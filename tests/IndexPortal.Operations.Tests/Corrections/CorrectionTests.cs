using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.Tests.Corrections;

public class CorrectionTests : PortalTest
{
    private static readonly Engine.Market.Tables.ActionRow Dividend = Event("A", June(5), ActionType.Dividend) with
    {
        Amount = 2,
    };

    private CorrectionDesk Desk => Get<CorrectionDesk>();

    [Fact]
    public void A_wrong_close_is_restated_only_once_approved_and_what_was_first_published_stays()
    {
        Start(Top, Small);
        RunTo(June(6));
        Reprice("A", June(5), 110);
        Assert.Equal(
            [("TOP", June(5), 1000), ("TOPG", June(5), 1000)],
            Correction.Effect.Levels.Select(change => (change.Series, change.Date, change.Was))
        );
        RunTo(June(7));
        Assert.Equal((1000, 1000, 1), (Level(June(5)), Level(June(7)), Desk.List(Operator, 1).Total));

        ApproveCorrection();
        Assert.Equal((1050, 1000), (Level(June(5)), Level(June(5), status: LevelStatus.Restated)));
        Assert.Null(Level(June(6), status: LevelStatus.Restated));
        Assert.Equal(AnnouncementKind.Correction, Assert.Single(Notices).Kind);
        var versions = Get<Explainer>().Explain(Operator, "TOP", June(5)).Versions;
        Assert.All(versions, version =>
            Assert.True(Get<Explainer>().Explain(Operator, "TOP", June(5), version.RunId).Reproduced)
        );
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_missed_split_stops_the_closes_until_it_is_decided()
    {
        Start();
        RunTo(June(6), "A=80");
        Enter(Event("A", June(5), ActionType.Split) with { New = 5, Old = 4 });
        RunTo(June(7));
        Assert.Equal((900, null), (Level(June(6)), Level(June(7))));
        Assert.Equal(["A"], Correction.Effect.Positions);

        ApproveCorrection();
        Assert.All([5, 6, 7], day => Near(1000, Level(June(day))));
        Assert.Empty(ReplayDifferences());
    }

    [Theory]
    [InlineData(12, 1000)] // the fifth trading day after
    [InlineData(13, 1010)]
    public void A_cancelled_dividend_is_restated_within_five_days_and_after_that_adjusted_going_forward(
        int found,
        double onExDate
    )
    {
        Start();
        Enter(Dividend);
        RunTo(June(found));
        Enter(Dividend with { Cancelled = true });
        Assert.Equal("TOPG", Assert.Single(Correction.Effect.Series).Series);
        ApproveCorrection();
        RunTo(June(14));

        Near(onExDate, Level(June(5), "TOPG"));
        Near(1000, Level(June(14), "TOPG"));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_correction_after_one_going_forward_shows_every_published_level_that_it_restates()
    {
        Start();
        Enter(Dividend);
        RunTo(June(14));
        Enter(Dividend with { Cancelled = true });
        ApproveCorrection();
        Reprice("A", June(13), 110);

        Assert.Equal(
            [(June(13), 1010, 1050), (June(14), 1010, 1000)],
            Correction
                .Effect.Levels.Where(level => level.Series == "TOPG")
                .Select(level => (level.Date, Math.Round(level.Was), Math.Round(level.Is)))
        );
        ApproveCorrection();
        Assert.Equal(
            [1010, 1050, 1000],
            new[] { 12, 13, 14 }.Select(day => Math.Round(Level(June(day), "TOPG").Value))
        );
    }

    [Fact]
    public void A_level_can_be_corrected_twice_in_a_row()
    {
        Start();
        RunTo(June(5));
        foreach (var close in new[] { 110, 120 })
        {
            Reprice("A", June(5), close);
            ApproveCorrection();
        }

        Assert.Equal(
            [1000, 1050, 1100],
            Get<Explainer>().Explain(Operator, "TOP", June(5)).Versions.Select(version => version.Exact)
        );
        Assert.Equal(1100, Level(June(5)));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void Low_Carbon_restates_a_fresh_divisor_error()
    {
        Start(
            Extending(
                "low-carbon-100",
                """
                id: top
                base_date: first price
                reviews:
                  annual:
                    selection: [{step: candidates, section: "1"}, {step: take, section: "2", count: 3, by: ffmc}]
                    weighting: [{step: listed_shares, section: W, shares_on: pricing, free_float_on: pricing}]
                """
            )
        );
        RunTo(June(7), "A=90");
        Enter(Event("A", June(5), ActionType.SpecialDividend) with { Amount = 10 });

        Assert.True(Correction.MustBeFixed);
        ApproveCorrection();
        Assert.All(["LC100", "LC1NR", "LC1GR"], series => Near(100, Level(June(7), series)));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_rejected_correction_leaves_the_levels_and_lets_the_closes_go_on()
    {
        Start();
        RunTo(June(5));
        Enter(Dividend);
        Desk.Reject(Supervisor, Correction.Id, "Announced too late.");
        RunTo(June(6));

        Near(1000, Level(June(6), "TOPG"));
        Refused(ApproveCorrection, "already rejected");
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void Data_that_is_put_back_voids_the_correction()
    {
        Start();
        Reprice("A", June(4), 110);
        Reprice("A", June(4), 100);

        Assert.Equal(CorrectionStatus.Void, Correction.Status);
    }

    [Fact]
    public void An_approval_is_for_the_effect_that_was_shown()
    {
        Start();
        Reprice("A", June(4), 110);
        var shown = Correction.Fingerprint;
        Deliver("prices.csv", "date,id,close\n2024-06-04,A,120");

        Refused(() => Desk.Approve(Supervisor, Correction.Id, shown, "Yes."), "since you looked");
        Drain();
        Refused(() => Desk.Approve(Supervisor, Correction.Id, shown, "Yes."), "since you looked");
    }

    [Fact]
    public void Whoever_added_data_to_a_waiting_correction_cannot_approve_it()
    {
        Start();
        var both = Hire("bo", Roles.Operator | Roles.Supervisor);
        RunTo(June(5));
        Reprice("A", June(4), 110);
        RunTo(June(7));
        Reprice("B", June(6), 60, both);

        Assert.Equal(["olive", "bo"], Desk.Get(both, Correction.Id).Causes.Select(delivery => delivery.By));
        Refused(() => Desk.Approve(both, Correction.Id, Correction.Fingerprint, "Mine."), "someone else");
    }

    [Fact]
    public void A_correction_across_a_review_keeps_the_announced_composition()
    {
        Start();
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(24));
        Supply("prices.csv", "date,id,close\n2024-06-11,D,45\n2024-06-21,C,60");
        ApproveCorrection();

        Assert.Equal("A B D", Members());
        Near(1050, Level(June(24))); // C left at 60
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_newcomers_wrong_close_on_the_effective_date_is_corrected_although_no_level_shows_it_yet()
    {
        Start();
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(21));
        Reprice("D", June(21), 60);
        ApproveCorrection();
        RunTo(June(24), "D=60");

        Near(210, Day().Divisor);
        Near(1000, Level(June(24)));
        Assert.Empty(ReplayDifferences());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void A_wrong_close_on_the_launch_day_sets_the_divisor_again(int closedThrough)
    {
        History(June(closedThrough));
        Start();
        foreach (var close in new[] { 110, 125 })
        {
            Reprice("A", June(3), close);
            ApproveCorrection();
        }

        RunTo(June(5), "A=125");
        Assert.Equal((1000, 225), (Level(June(3)), Day(June(3)).Divisor));
        Assert.All(["TOP", "TOPG"], series => Near(1000, Level(June(5), series)));
        Assert.Empty(ReplayDifferences());
    }
}
