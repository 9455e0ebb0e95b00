using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Operations.Tests.Exceptions;

public class ApprovalTests : PortalTest
{
    private static readonly Ruling WithoutA = Asking(RulingKind.Exclude, "A");

    public ApprovalTests() => Start();

    [Fact]
    public void Nobody_decides_on_their_own_request_not_even_through_a_key()
    {
        var both = Hire("bo", Roles.Operator | Roles.Supervisor);
        var key = Get<ApiKeys>().Authenticate(Get<ApiKeys>().Create(both, "scripts"), "key");
        var id = Exceptions.Request(both, "top", Review.Id, WithoutA).Id;

        Assert.All([both, key], user =>
            Refused(() => Exceptions.Approve(user, id, Shown(id), "Mine."), "someone else")
        );
        Refused(() => Exceptions.Reject(both, id, "Mine."), "someone else");
    }

    [Fact]
    public void Two_people_deciding_at_once_yield_one_decision()
    {
        RunTo(June(11));
        var id = Request(WithoutA);
        var other = Hire("sue", Roles.Supervisor);
        var shown = Shown(id);

        var errors = AtOnce(
            () => Exceptions.Approve(Supervisor, id, shown, "Yes."),
            () => Exceptions.Approve(other, id, shown, "Yes."),
            () => Exceptions.Reject(other, id, "No.")
        );

        Assert.Single(errors, error => error is null);
        Assert.Equal(2, errors.OfType<RefusalException>().Count());
        Assert.Equal(2, Get<AuditLog>().Search(Operator, "exception 1", 1).Total); // the request and the decision
    }

    [Fact]
    public void An_effect_that_changed_since_it_was_shown_cannot_be_approved()
    {
        var id = Request(Asking(RulingKind.RemovalTerms, "B") with { Date = June(7), Price = 20 });
        var shown = Shown(id);
        RunTo(June(5), "A=110");

        Refused(() => Exceptions.Approve(Supervisor, id, shown, "Yes."), "changed since you looked");
    }

    [Fact]
    public void A_new_snapshot_needs_a_new_approval_before_the_sign_off()
    {
        RunTo(June(11));
        var id = Request(WithoutA);
        Approve(id);
        SignOff();
        Reprice("E", June(11), 11);
        Reviews.Recompute(Operator, Review.Id, pullAgain: true, "New data.");
        Drain();
        Assert.Equal(ExceptionStatus.Pending, Status(id));
        Refused(() => SignOff(), "waiting for the supervisor");

        Approve(id);
        SignOff();
        RunTo(June(21));
        Assert.Equal("B C D", Members());
    }

    [Fact]
    public void An_approval_given_before_the_cut_off_is_asked_again_on_the_snapshot()
    {
        var id = Request(WithoutA);
        Approve(id);
        RunTo(June(11));

        Assert.Equal(ExceptionStatus.Pending, Status(id));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    public void New_terms_of_a_bid_need_a_new_approval_while_its_target_is_in_the_index(int closedThrough)
    {
        Enter(Event("B", June(5), ActionType.Bid) with { Amount = 60 });
        var id = Request(
            Asking(RulingKind.BidTreatment, "B") with
            {
                Treatment = BidTreatment.Cash,
                Date = June(10),
                Price = 60,
            }
        );
        Approve(id);
        RunTo(June(closedThrough));
        Assert.Equal(ExceptionStatus.Approved, Status(id));

        Supply("actions.csv", "date,id,type,amount\n2024-06-05,B,bid,65");
        Assert.Equal(ExceptionStatus.Pending, Status(id));
    }

    [Fact]
    public void New_terms_of_a_bid_reopen_an_approval_to_stay()
    {
        Enter(Event("B", June(5), ActionType.Bid) with { Amount = 60 });
        var id = Request(Asking(RulingKind.BidTreatment, "B") with { Treatment = BidTreatment.Stay });
        Approve(id);
        RunTo(June(7));
        Supply("actions.csv", "date,id,type,amount\n2024-06-05,B,bid,65");

        Assert.Equal(ExceptionStatus.Pending, Status(id));
    }

    [Fact]
    public void A_rejected_request_changes_nothing()
    {
        RunTo(June(11));
        var id = Request(WithoutA);
        Refused(() => Exceptions.Reject(Supervisor, id, " "), "a comment");
        Exceptions.Reject(Supervisor, id, "No grounds.");
        SignOff();
        RunTo(June(21));

        Assert.Equal("A B C", Members());
    }

    [Fact]
    public void A_request_expires_after_its_last_day()
    {
        var id = Request(Asking(RulingKind.RemovalTerms, "B") with { Date = June(6), Expires = June(6) });
        Assert.Equal([ExceptionStatus.Pending, ExceptionStatus.Expired], [StatusOn(June(6)), StatusOn(June(7))]);
        Refused(() => Exceptions.Approve(Supervisor, id, "", "Yes."), "already expired");

        ExceptionStatus StatusOn(DateOnly day)
        {
            At(day, "23:59");
            Get<TaskBoard>().Watch();
            return Status(id);
        }
    }

    [Fact]
    public void Only_the_supervisor_takes_an_approval_back_and_the_review_then_needs_a_new_sign_off()
    {
        RunTo(June(11));
        var id = Request(WithoutA);
        Approve(id);
        SignOff();
        Assert.Throws<AccessDeniedException>(() => Exceptions.Withdraw(Operator, id, "Not needed."));

        Exceptions.Withdraw(Supervisor, id, "Not needed.");
        Drain();
        Assert.Equal(ReviewStage.Computed, Review.Stage);
        Assert.Empty(Reviews.Get(Operator, Review.Id).Outcome.Deletions);
    }

    [Fact]
    public void An_operator_takes_a_request_back()
    {
        var id = Request(WithoutA);
        Exceptions.Withdraw(Operator, id, "Not needed.");

        Assert.Equal(ExceptionStatus.Withdrawn, Status(id));
    }

    [Fact]
    public void A_request_without_what_its_kind_needs_is_refused()
    {
        Refused(() => Request(WithoutA with { Section = "" }), "section");
        Refused(() => Request(WithoutA with { Reason = "" }), "reason");
        Refused(() => Request(WithoutA with { Expires = June(3) }), "expiry");
        Refused(() => Request(WithoutA with { Expires = June(20) }), "before the review takes effect");
        Refused(() => Request(WithoutA with { Id = "Z" }), "not a known security");
        Refused(() => Exceptions.Request(Operator, "top", null, WithoutA), "Choose the review");
        Refused(
            () => Request(Asking(RulingKind.OverrideValue, "A") with { Field = "ffcm", Value = new Value(1) }),
            "no field 'ffcm'"
        );
        Refused(
            () => Request(Asking(RulingKind.OverrideValue, "A") with { Field = "free_float", Value = new Value(85) }),
            "from 0 to 1"
        );
        Refused(() => Request(Asking(RulingKind.RemovalTerms, "A") with { Date = June(4) }), "after the last close");
        Refused(
            () => Request(Asking(RulingKind.BidTreatment, "A") with { Treatment = BidTreatment.Cash }),
            "has no bid"
        );
        Refused(() => Request(Asking(RulingKind.KeepSpinOff, "N")), "spin-off");
    }

    [Fact]
    public void Two_exceptions_cannot_contradict_each_other()
    {
        var first = Request(WithoutA);
        var second = Request(Asking(RulingKind.Include, "A"));
        Approve(first);

        Refused(() => Approve(second), "Exception 1 already decides this");
    }

    private string Shown(int id) => Exceptions.Get(Supervisor, id).Effect.Fingerprint;

    private ExceptionStatus Status(int id) => Exceptions.Get(Operator, id).Request.Status;
}
