using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// Keeps named variants of a draft. Only adopting one changes the draft, so the others leave its back-test standing.
/// </summary>
public sealed class VariantDesk(Store store, Gate gate, StudioDesk studio, Clock clock)
{
    public const int MostVariants = 5;
    public const int MostNameCharacters = 40;

    public IReadOnlyList<DraftVariant> List(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => DraftVariant.Of(db, Proposal.Load(db, id).Id));
    }

    public DraftVariant Get(ClaimsPrincipal user, int id, int variantId)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => DraftVariant.Load(db, id, variantId));
    }

    /// <param name="yaml">Its text, or null for a copy of the draft.</param>
    public DraftVariant Add(ClaimsPrincipal user, int id, string name, string? yaml) =>
        Edit(user, id, (db, by, proposal) =>
        {
            Demand.That(
                DraftVariant.Of(db, id).Count < MostVariants,
                $"A draft can have {Words.Count(MostVariants, "variant")}. Remove one first."
            );
            var variant = new DraftVariant { ProposalId = id };
            Fill(db, by, variant, name, yaml ?? proposal.Yaml);
            db.Variants.Add(variant);
            db.SaveChanges();
            Record(db, by, proposal, "added", variant);
            return variant;
        });

    /// <summary>Gives a variant another name or text, mistakes and all.</summary>
    /// <param name="variantRevision">The variant's revision that the text was edited from.</param>
    public DraftVariant Save(
        ClaimsPrincipal user,
        int id,
        int variantId,
        int variantRevision,
        string name,
        string yaml
    ) => Edit(user, id, (db, by, proposal) =>
        {
            var variant = DraftVariant.Load(db, id, variantId);
            variant.RequireUnchangedSince(variantRevision);
            Fill(db, by, variant, name, yaml);
            Record(db, by, proposal, "saved", variant);
            return variant;
        });

    /// <summary>
    /// Stores the unsaved text of someone who leaves a variant's page. It replaces the variant only if it has no
    /// mistake and nobody else has changed the variant meanwhile. Otherwise it is kept aside in the draft's history.
    /// </summary>
    public void Leave(ClaimsPrincipal user, int id, int variantId, int variantRevision, string yaml)
    {
        var by = gate.Require(user, Roles.Operator);
        var isSound = studio.Check(user, id, yaml, date: null).Mistakes.Count == 0;
        store.Write(db =>
        {
            var proposal = Proposal.LoadWithText(db, id);
            var variant = DraftVariant.Of(db, id).Find(stored => stored.Id == variantId);
            if (isSound && proposal.Stage == ProposalStage.Draft && variant?.Revision == variantRevision)
            {
                proposal.AddAuthor(by);
                Fill(db, by, variant, variant.Name, yaml);
                Record(db, by, proposal, "saved", variant);
            }
            else
            {
                new DraftTexts(db, clock, proposal).KeepAside(by, yaml, "Left unsaved on the page of a variant");
            }
        });
    }

    /// <summary>Removes a variant. Its text is kept aside in the draft's history.</summary>
    public void Remove(ClaimsPrincipal user, int id, int variantId) => Edit(user, id, (db, by, proposal) =>
        {
            var variant = DraftVariant.Load(db, id, variantId);
            new DraftTexts(db, clock, proposal).KeepAside(by, variant.Yaml, $"Removed the variant '{variant.Name}'");
            db.Variants.Remove(variant);
            Record(db, by, proposal, "removed", variant);
            return variant;
        });

    /// <summary>
    /// Makes a variant's text the draft, which then needs its own back-test. The text before it stays in the history.
    /// </summary>
    /// <param name="revision">The proposal's revision when the user last saw it.</param>
    /// <param name="variantRevision">The variant's revision when the user last saw it.</param>
    /// <returns>The proposal's new revision.</returns>
    public int Adopt(ClaimsPrincipal user, int id, int revision, int variantId, int variantRevision) =>
        Edit(user, id, (db, by, proposal) =>
        {
            var variant = DraftVariant.Load(db, id, variantId);
            variant.RequireUnchangedSince(variantRevision);
            var note = $"Made the variant '{variant.Name}' the draft";
            new DraftTexts(db, clock, proposal).Replace(by, revision, variant.Yaml, note);
            return proposal.Revision;
        });

    private void Fill(PortalDb db, string by, DraftVariant variant, string name, string yaml)
    {
        DraftTexts.RequireWithinLimit(yaml);
        var newName = Packed.WellFormed(Demand.Text(name, "the variant's name", MostNameCharacters));
        var others = DraftVariant.Of(db, variant.ProposalId).Where(other => other.Id != variant.Id);
        var taken = others.Select(other => other.Name).Append(Contender.DraftName);
        Demand.That(
            !taken.Contains(newName, StringComparer.OrdinalIgnoreCase),
            $"The name '{newName}' is taken. Choose another."
        );
        variant.Name = newName;
        variant.Yaml = yaml;
        variant.ChangedBy(by, clock.UtcNow);
    }

    private void Record(PortalDb db, string by, Proposal proposal, string verb, DraftVariant variant)
    {
        var detail = $"{variant.Name}; text {DraftTexts.HashOf(variant.Yaml)}";
        db.Record(clock, by, $"proposal.variant_{verb}", proposal.Subject, detail);
    }

    /// <summary>Works on a draft's variants in one transaction. Whoever does is an author of the proposal.</summary>
    private T Edit<T>(ClaimsPrincipal user, int id, Func<PortalDb, string, Proposal, T> edit)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var proposal = Proposal.LoadDraft(db, id);
            proposal.AddAuthor(by);
            return edit(db, by, proposal);
        });
    }
}
