using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Shows the texts that a draft has had, brings one back, and keeps those that would be lost.</summary>
public sealed class HistoryDesk(Store store, Gate gate, StudioDesk studio, Clock clock)
{
    public const int MostRevisions = DraftTexts.MostRevisions;

    /// <summary>How far a page can undo into what was saved before it was opened.</summary>
    private const int MostEarlierTexts = 20;

    public DraftHistory Get(ClaimsPrincipal user, int id) => Read(user, id, texts => texts.History());

    public string Text(ClaimsPrincipal user, int id, int number) => Read(user, id, texts => texts.Text(number));

    /// <summary>The last few texts that the draft had before its present one, the oldest first.</summary>
    public IReadOnlyList<string> EarlierTexts(ClaimsPrincipal user, int id) => Read(user, id, texts =>
        {
            var earlier = texts.History().Revisions.Where(revision => !revision.IsAside).Skip(1);
            return earlier.Take(MostEarlierTexts).Reverse().Select(revision => texts.Text(revision.Number)).ToList();
        });

    /// <summary>Makes a text of the history the draft again. That is a new revision, so it can be undone too.</summary>
    /// <param name="revision">The proposal's revision when the user last saw it.</param>
    /// <param name="number">The text to restore, or null for the last one that reads.</param>
    /// <returns>The proposal's new revision.</returns>
    public int Restore(ClaimsPrincipal user, int id, int revision, int? number)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var proposal = Proposal.LoadDraft(db, id);
            var texts = new DraftTexts(db, clock, proposal);
            var chosen = number ?? texts.History().LastThatReads;
            Demand.That(chosen is not null, "No revision of this draft reads. Mend its text.");
            texts.Replace(by, revision, texts.Text(chosen.Value), $"Restored revision {chosen}");
            return proposal.Revision;
        });
    }

    /// <summary>
    /// Keeps a text in the history without making it the draft. This works at every stage, because a consultation can
    /// open while someone else is still typing.
    /// </summary>
    /// <returns>The number of the revision that has the text.</returns>
    public int KeepAside(ClaimsPrincipal user, int id, string yaml)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var proposal = Proposal.LoadWithText(db, id);
            return new DraftTexts(db, clock, proposal).KeepAside(by, yaml, "Not saved, and kept aside");
        });
    }

    /// <summary>
    /// Stores the unsaved text of someone who leaves the page. It becomes the draft only if it has no mistake and
    /// nobody else has changed the draft meanwhile. Otherwise it is kept aside.
    /// </summary>
    /// <param name="revision">The proposal's revision that the text was edited from.</param>
    public void Leave(ClaimsPrincipal user, int id, int revision, string yaml)
    {
        var by = gate.Require(user, Roles.Operator);
        var isSound = studio.Check(user, id, yaml, date: null).Mistakes.Count == 0;
        store.Write(db =>
        {
            var proposal = Proposal.LoadWithText(db, id);
            var texts = new DraftTexts(db, clock, proposal);
            if (isSound && proposal.Stage == ProposalStage.Draft && proposal.Revision == revision)
            {
                texts.Replace(by, revision, yaml, "Saved on leaving the page");
            }
            else
            {
                texts.KeepAside(by, yaml, isSound ? "Left after someone else's change" : "Left with a mistake");
            }
        });
    }

    private T Read<T>(ClaimsPrincipal user, int id, Func<DraftTexts, T> query)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => query(new DraftTexts(db, clock, Proposal.Load(db, id))));
    }
}
