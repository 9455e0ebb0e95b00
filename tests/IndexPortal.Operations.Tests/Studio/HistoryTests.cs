using IndexPortal.Operations.Studio;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Studio;

public class HistoryTests : StudioTest
{
    private HistoryDesk Histories => Get<HistoryDesk>();

    [Fact]
    public void Each_saved_text_is_kept_and_the_last_that_reads_comes_back()
    {
        var id = Change(("count: 3", "count: 2"));
        var good = Proposal(id).Yaml;
        At(June(4), "19:00");
        Studio.Save(Hire("otto", Roles.Operator), id, Proposal(id).Revision, "id: [");
        Refused(() => Histories.Restore(Operator, id, Proposal(id).Revision - 1, 1), "Someone has saved");

        Histories.Restore(Operator, id, Proposal(id).Revision, number: null);

        var revisions = Histories.Get(Supervisor, id).Revisions;
        Assert.Equal(
            [
                (4, "olive", "Restored revision 2", true),
                (3, "otto", "Saved", false),
                (2, "olive", "Saved", true),
                (1, "olive", "Drafted", true),
            ],
            revisions.Select(revision => (revision.Number, revision.By, revision.Note, revision.Reads))
        );
        Assert.Equal(TimeSpan.FromMinutes(30), revisions[1].At - revisions[2].At);
        Assert.Equal((good, "id: ["), (Proposal(id).Yaml, Histories.Text(Operator, id, 3)));
        Assert.Equal([Proposal(id).BaseYaml, good, "id: ["], Histories.EarlierTexts(Operator, id));
    }

    [Theory]
    [InlineData("cont: 2", 0, "Left with a mistake")]
    [InlineData("count: 9", 0, "Left with a mistake")]
    [InlineData("count: 4", 1, "Left after someone else's change")]
    public void Leaving_keeps_a_doubtful_text_aside_and_the_back_test_stands(string count, int behind, string note)
    {
        var id = Test(Change(("count: 3", "count: 2")));
        var before = Proposal(id);
        var left = before.Yaml.Replace("count: 2", count, StringComparison.Ordinal);

        Histories.Leave(Operator, id, before.Revision - behind, left);

        var history = Histories.Get(Operator, id);
        Assert.Equal((before.Yaml, TestStatus.Done), (Proposal(id).Yaml, Proposal(id).Test));
        Assert.Equal((2, note, left), (history.Current, history.Revisions[0].Note, Histories.Text(Operator, id, 3)));
    }

    [Fact]
    public void Only_the_text_that_was_back_tested_can_be_frozen()
    {
        var id = Test(Change(("count: 3", "count: 2")));
        var tested = Proposal(id).Yaml;
        var other = Histories.KeepAside(Operator, id, tested.Replace("count: 2", "count: 4", StringComparison.Ordinal));
        Histories.Restore(Operator, id, Proposal(id).Revision, other);
        Refused(() => Consult(id), "Back-test");
        Refused(() => Studio.StartBackTest(Operator, id, Proposal(id).Revision - 1, June(3)), "Someone has saved");

        Histories.Restore(Operator, id, Proposal(id).Revision, number: 2);
        Consult(Test(id));
        Histories.Leave(Operator, id, Proposal(id).Revision, tested + "\n# typed while it was frozen");

        Assert.Equal(tested, Consultations.Find(id).Value.Consultation.Yaml);
        Assert.True(Histories.Get(Operator, id).Revisions[0].IsAside);
        Refused(() => Histories.Restore(Operator, id, Proposal(id).Revision, 1), "Only the draft");
    }

    [Fact]
    public void Whoever_wrote_a_text_that_was_kept_aside_cannot_approve()
    {
        var both = Hire("bo", Roles.Operator | Roles.Supervisor);
        var id = Change();
        var aside = Histories.KeepAside(both, id, Proposal(id).Yaml.Replace("count: 3", "count: 2"));
        Histories.Restore(Operator, id, Proposal(id).Revision, aside);
        Submit(Consult(Test(id)), June(7));

        Refused(() => Governance.Approve(both, id, Proposal(id).Revision, "Mine."), "You have worked on");
    }

    [Fact]
    public void A_draft_from_before_histories_has_its_text_as_the_first_revision()
    {
        var id = Change(("count: 3", "count: 2"));
        var stored = Proposal(id).Yaml;
        Write(db => db.DraftRevisions.ExecuteDelete());

        var only = Assert.Single(Histories.Get(Operator, id).Revisions);
        Assert.Equal((1, null, true, stored), (only.Number, only.By, only.Reads, Histories.Text(Operator, id, 1)));

        Edit(id, ("count: 2", "cont: 2"));
        Histories.Restore(Operator, id, Proposal(id).Revision, number: null);
        Assert.Equal((stored, 3), (Proposal(id).Yaml, Histories.Get(Operator, id).Current));
    }

    [Fact]
    public void The_history_is_bounded_and_keeps_the_first_text_and_the_last_that_reads()
    {
        var id = Change(("count: 3", "count: 2"));
        var broken = Enumerable.Range(3, 98).Select(Broken);
        Write(db => db.DraftRevisions.AddRange(broken));

        Studio.Save(Operator, id, Proposal(id).Revision, "one more");
        Histories.KeepAside(Operator, id, "and another");

        var numbers = Histories.Get(Operator, id).Revisions.Select(revision => revision.Number);
        Assert.Equal([1, 2, .. Enumerable.Range(5, 98)], numbers.Order());
        Assert.Throws<NotFoundException>(() => Histories.Text(Operator, id, 3));
        Refused(() => Histories.KeepAside(Operator, id, new string('x', 40_001)), "A draft can have");

        StoredRevision Broken(int number) =>
            new()
            {
                ProposalId = id,
                Number = number,
                Note = "Saved",
                Problem = "It is broken.",
                Yaml = $"broken {number}",
            };
    }
}
