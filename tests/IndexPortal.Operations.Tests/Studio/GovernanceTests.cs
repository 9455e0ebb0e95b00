using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Tests.Studio;

public class GovernanceTests : StudioTest
{
    private int Two => Test(Change(("count: 3", "count: 2")));

    [Fact]
    public void A_consultation_takes_comments_until_it_closes_and_publishes_only_their_summary()
    {
        var id = Two;
        Assert.Null(Consultations.Find(id));
        Assert.Throws<NotFoundException>(() => Consultations.Comment(id, "A fund", "Too soon."));

        Consult(id, days: 1);
        At(June(5), "23:58");
        Consultations.Comment(id, "A fund", "Too few stocks.");
        Refused(() => Submit(id, June(10)), "still open");
        Refused(() => Studio.Save(Operator, id, Proposal(id).Revision, "other"), "Only the draft");
        At(June(6), "00:00");
        Refused(() => Consultations.Comment(id, "A fund", "Too late."), "closed");
        Assert.Contains(Tasks, task => task.Title.StartsWith("Sum up", StringComparison.Ordinal));
        Agree(Submit(id, June(10)));

        Assert.Equal("Too few stocks.", Studio.Get(Supervisor, id).Comments.Single().Text);
        Assert.Equal(
            ["consultation", "summary of the consultation", "approved"],
            Notices.Where(notice => notice.ProposalId == id).Select(notice => notice.Title.Split(": ")[1])
        );
        Assert.DoesNotContain(Notices, notice => notice.Body.Contains("Too few", StringComparison.Ordinal));
        Assert.Empty(Consultations.Find(id).Value.Impact.Reviews);
    }

    [Fact]
    public void The_notice_runs_from_the_approval()
    {
        var id = Consult(Two);
        Refused(() => Submit(id, June(5)), "§8", "2 trading days", "2024-06-06");

        Submit(id, June(6));
        At(June(5), "09:00");

        Refused(() => Agree(id), "2024-06-07");
        Assert.Equal(ProposalStage.Approved, Proposal(Agree(Submit(id, June(7)))).Stage);
    }

    [Theory]
    [InlineData("world-select-75", "2024-08-05")]
    [InlineData("low-carbon-100", "2024-07-04")]
    public void The_rule_books_give_their_own_notice(string id, string earliest) =>
        Assert.Equal(earliest, Files.RuleBooks.RuleBookFile.Load(id).Read().Changes.Earliest(June(4)).Iso());

    [Theory]
    [InlineData(12)]
    [InlineData(21)]
    public void No_change_comes_into_force_inside_a_review(int day) =>
        Refused(() => Submit(Consult(Two), June(day)), "review is under way", "2024-06-11");

    [Fact]
    public void Nobody_decides_on_their_own_work_or_on_what_they_have_not_seen()
    {
        var id = Consult(Two);
        var both = Hire("bo", Roles.Operator | Roles.Supervisor);
        Governance.Submit(both, id, "None.", June(7));
        var seen = Proposal(id).Revision;
        Refused(() => Governance.Approve(both, id, seen, "Fine."), "someone else");

        Submit(id, June(10));

        Refused(() => Governance.Approve(Supervisor, id, seen, "Fine."), "changed since");
    }

    [Theory]
    [InlineData("currency: EUR", "currency: USD", "'currency'")]
    [InlineData("base_value: 1000", "base_value: 100", "'base_value'")]
    [InlineData("code: TOPG", "code: TOPX", "series")]
    [InlineData("quarterly:", "other:", "'quarterly'")]
    public void What_gives_the_levels_their_meaning_cannot_change(string old, string next, string named) =>
        Refused(() => Test(Change((old, next))), named);

    [Fact]
    public void One_change_waits_at_a_time_and_a_draft_of_earlier_rules_cannot_undo_it()
    {
        var rival = Consult(Test(Change(("count: 3", "count: 4"))));
        Agree(Submit(Consult(Two), June(6)));
        Refused(() => Submit(rival, June(10)), "Another proposal");

        RunTo(June(5));

        Refused(() => Submit(rival, June(10)), "rules have changed");
    }

    [Fact]
    public void Only_the_supervisor_withdraws_an_approved_change_and_it_then_has_no_effect()
    {
        var id = Agree(Submit(Consult(Two), June(7)));
        var hash = Index().RuleBookHash;
        Assert.Throws<AccessDeniedException>(() => Governance.Withdraw(Operator, id, "No."));

        Governance.Withdraw(Supervisor, id, "Second thoughts.");
        RunTo(June(10));

        Assert.Equal(hash, Index().RuleBookHash);
        Assert.EndsWith("withdrawn", Notices[^1].Title, StringComparison.Ordinal);
        Assert.Contains("count: 2", Proposal(Studio.Redraft(Operator, id)).Yaml, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_index_needs_an_id_and_codes_of_its_own()
    {
        Refused(() => Studio.Copy(Operator, "top", "top", "Again", "X"), "has the id");
        Refused(() => Studio.Copy(Operator, "top", "again", "Again", "TOP"), "has a series TOPG");
    }
}
