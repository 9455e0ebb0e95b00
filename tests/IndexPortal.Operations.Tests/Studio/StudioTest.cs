using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Tests.Studio;

/// <summary>The top index, with a notice of two trading days, on the evening of 4 June.</summary>
public abstract class StudioTest : PortalTest
{
    protected StudioTest() => Start(Book("top", "count: 3", "rule_changes: {section: '8', notice: 2 trading days}"));

    internal StudioDesk Studio => Get<StudioDesk>();

    internal GovernanceDesk Governance => Get<GovernanceDesk>();

    internal Consultations Consultations => Get<Consultations>();

    internal Proposal Proposal(int id) => Studio.Get(Operator, id).Proposal;

    internal int Edit(int id, params (string Old, string New)[] edits)
    {
        Assert.All(edits, edit => Assert.Contains(edit.Old, Proposal(id).Yaml, StringComparison.Ordinal));
        Studio.Save(
            Operator,
            id,
            Proposal(id).Revision,
            edits.Aggregate(Proposal(id).Yaml, (text, edit) =>
                text.Replace(edit.Old, edit.New, StringComparison.Ordinal)
            )
        );
        return id;
    }

    internal int Change(params (string Old, string New)[] edits) =>
        Edit(Studio.Amend(Operator, "top", cease: false), edits);

    internal int Test(int id)
    {
        Studio.StartBackTest(Operator, id, June(3));
        Drain();
        return id;
    }

    internal int Consult(int id, int days = 0)
    {
        Governance.Consult(Operator, id, Proposal(id).Revision, "It suits investors.", days);
        return id;
    }

    internal int Submit(int id, DateOnly effective)
    {
        Governance.Submit(Operator, id, "Nobody objected.", effective);
        return id;
    }

    internal int Agree(int id)
    {
        Governance.Approve(Supervisor, id, Proposal(id).Revision, "Agreed.");
        Drain();
        return id;
    }

    internal int Enact(int id, DateOnly effective) => Agree(Submit(Consult(Test(id)), effective));
}
