using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Operations.Tests.Exceptions;

/// <summary>Each kind of exception, from its request to a level.</summary>
public class RulingTests : PortalTest
{
    [Theory]
    [InlineData(RulingKind.Include, "E", "A B E", 160)]
    [InlineData(RulingKind.Exclude, "A", "B C D", 140)]
    [InlineData(RulingKind.OverrideValue, "D", "A B D", 190)]
    public void An_exception_for_a_company_changes_the_review_and_shows_in_its_decision(
        RulingKind kind,
        string id,
        string members,
        double divisor
    )
    {
        Start();
        RunTo(June(11));
        var request = Request(Asking(kind, id) with { Field = "ffmc", Value = new Value(70_000) });
        var effect = Exceptions.Get(Supervisor, request).Effect;
        Assert.Equal(("A B C", members), (Ids(effect.ByRules), Ids(effect.WithException)));

        Approve(request);
        SignOff();
        RunTo(June(21));
        Assert.Equal((members, divisor), (Members(), Day().Divisor));
        Mentions(
            Reviews.Get(Operator, Review.Id).Outcome.Report.Decisions.Single(decision => decision.Id == id).Reason,
            "exception 1"
        );
        Assert.All(Notices, notice => Assert.DoesNotContain("committee", notice.Body, StringComparison.Ordinal));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_waiver_allows_a_late_sign_off_and_the_closes_catch_up()
    {
        Start();
        RunTo(June(21), "D=55");
        RunTo(June(25), "D=75.5");
        Approve(Request(Asking(RulingKind.WaiveNotice)));
        SignOff();

        Near(1100, Level(June(25))); // 225,500 ÷ 205
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_waiver_with_dates_moves_the_review_at_short_notice()
    {
        Start();
        RunTo(June(11), "D=55");
        var request = Request(
            Asking(RulingKind.WaiveNotice) with
            {
                Dates = new ReviewDates("", June(11), June(12), June(12), June(12), June(13)),
            }
        );
        Approve(request);
        SignOff();
        RunTo(June(13));

        Assert.Equal("A B D", Members());
        Refused(() => Exceptions.Withdraw(Supervisor, request, "Too late."), "review is over");
    }

    [Theory]
    [InlineData(RulingKind.AcceptShortfall, ReviewStage.Implemented, 1500)]
    [InlineData(RulingKind.CancelReview, ReviewStage.Cancelled, 1000)]
    public void A_blocked_review_is_resolved_by_accepting_or_cancelling_it(
        RulingKind kind,
        ReviewStage end,
        double sharesOfA
    )
    {
        Start(Book("top", "count: 5"));
        Supply("shares.csv", "date,id,shares,free_float\n2024-06-06,A,1500,1");
        Enter(Event("E", June(6), ActionType.Removal));
        RunTo(June(11));
        var request = Request(Asking(kind));
        var effect = Exceptions.Get(Supervisor, request).Effect;
        Mentions(effect.ByRules.Stops, "1 too few");
        Assert.Equal("A B C D", Ids(effect.WithException));

        Approve(request);
        if (kind == RulingKind.AcceptShortfall)
        {
            SignOff();
        }

        RunTo(June(24));
        Assert.Equal((end, June(24), sharesOfA), (Review.Stage, Index().ClosedThrough, Day().Constituents[0].Shares));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_removal_price_and_date_are_shown_applied_and_announced()
    {
        Start();
        var request = Request(Asking(RulingKind.RemovalTerms, "B") with { Date = June(6), Price = 20 });
        var effect = Exceptions.Get(Supervisor, request).Effect;
        Near(1000, effect.ByRules.Level);
        Near(850, effect.WithException.Level); // 30,000 lost of 200,000

        Approve(request);
        RunTo(June(6));
        Near(850, Level(June(6)));
        Mentions(Assert.Single(Adjustments(June(6))).Detail, "exception 1");
        Mentions(Notices[0].Body, "remove B from 2024-06-06 at 20");
        Refused(() => Exceptions.Withdraw(Supervisor, request, "A mistake."), "has been applied");
        Assert.Empty(ReplayDifferences());
    }

    [Theory]
    [InlineData(14)]
    [InlineData(20)]
    public void A_company_removed_during_a_review_does_not_come_back_with_it(int day)
    {
        Start();
        RunTo(June(11));
        SignOff();
        Approve(Request(Asking(RulingKind.RemovalTerms, "B") with { Date = June(day), Expires = June(day) }));
        RunTo(June(21));

        Assert.Equal("A C", Members());
        Assert.True(Review.Reconciliation.IsClean);
    }

    [Theory]
    [InlineData(BidTreatment.Cash, "A C", 1050)]
    [InlineData(BidTreatment.Swap, "A C D", 1050)] // 1.5 shares at 40
    [InlineData(BidTreatment.Stay, "A B C", 1000)]
    public void A_bid_gets_the_treatment_that_was_approved(BidTreatment treatment, string members, double level)
    {
        Start();
        Enter(Event("B", June(5), ActionType.Bid) with { New = 3, Old = 2, OtherId = "D" });
        Approve(Request(Asking(RulingKind.BidTreatment, "B") with { Treatment = treatment, Price = 60 }));
        RunTo(June(7));

        Assert.Equal(members, Members());
        Near(level, Level(June(7)));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_spun_off_company_is_kept()
    {
        Start();
        Enter(Event("A", June(5), ActionType.SpinOff) with { New = 1, Old = 2, OtherId = "N" });
        RunTo(June(5), "A=80 N=40");
        Approve(Request(Asking(RulingKind.KeepSpinOff, "N")));
        RunTo(June(6), "N=44");

        Near(1010, Level(June(6)));
        Mentions(Assert.Single(Adjustments(June(6))).Detail, "kept by exception 1");
    }

    [Fact]
    public void The_supervisor_sees_weights_and_WACI_beside_the_rules_own()
    {
        Data(
            "research.csv",
            "date,id,ci\n2024-01-02,A,10\n2024-01-02,B,20\n2024-01-02,C,40\n2024-01-02,D,65\n2024-01-02,E,5000"
        );
        Start(
            Extending(
                "example-equal-weight",
                """
                id: top
                reviews:
                  quarterly:
                    selection:
                      - {step: candidates, section: "1"}
                      - {step: universe, section: "1", name: all}
                      - {step: take, section: "2", count: 3, by: ffmc}
                    weighting:
                      - {step: weigh, section: W, by: ffmc}
                      - {step: climate_impact, section: I, field: currency, high: [EUR], at_least_as_in: all, max: 100%}
                      - step: decarbonise
                        section: D
                        intensity: ci
                        universe: all
                        share_of_universe: 70%
                        move_within: climate_impact_section
                        trajectory: {base_year: 2021, yearly_cut: 7%}
                        reweighting:
                          stocks_per_batch: 5
                          cuts_per_stock: 3
                          cut: 10%
                          max: 100%
                          least_intensity: 0.01
                          most_batches: 1000
                          least_progress: 0.000001
                      - {step: shares_from_weights, section: W, notional: 1bn, whole_shares: false}
                """
            )
        );

        var effect = Exceptions.Get(Supervisor, Request(Asking(RulingKind.Exclude, "A"))).Effect;
        Near(20, effect.ByRules.Waci); // (100 × 10 + 50 × 20 + 50 × 40) ÷ 200
        Near(40, effect.WithException.Waci); // (50 × 20 + 50 × 40 + 40 × 65) ÷ 140
        Near(40.0 / 140, effect.WithException.Constituents[2].Weight);
    }

    private static string Ids(Outlook outlook) => string.Join(' ', outlook.Constituents.Select(held => held.Id));
}
