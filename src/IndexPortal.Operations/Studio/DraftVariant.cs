using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Another text of a draft, kept under a name so that the two can be compared.</summary>
public sealed class DraftVariant
{
    public int Id { get; init; }

    public int ProposalId { get; init; }

    public string Name { get; internal set; } = "";

    /// <summary>The text of its rule book, which may have mistakes, as a draft's may.</summary>
    public string Yaml { get; internal set; } = "";

    /// <summary>Rises with each change, so that nobody overwrites or adopts what they have not seen.</summary>
    public int Revision { get; internal set; }

    /// <summary>Who changed it last.</summary>
    public string By { get; internal set; } = "";

    public DateTime At { get; internal set; }

    /// <summary>A proposal's variants, the oldest first.</summary>
    internal static List<DraftVariant> Of(PortalDb db, int proposalId) =>
        [.. db.Variants.Where(variant => variant.ProposalId == proposalId).OrderBy(variant => variant.Id)];

    internal static DraftVariant Load(PortalDb db, int proposalId, int id) =>
        db.Variants.SingleOrDefault(variant => variant.ProposalId == proposalId && variant.Id == id)
        ?? throw new NotFoundException($"variant {id} of proposal {proposalId}");

    internal void RequireUnchangedSince(int seen) =>
        Demand.That(
            Revision == seen,
            $"{By} has changed the variant '{Name}' since you opened it. Look at it as it is now."
        );

    internal void ChangedBy(string user, DateTime at)
    {
        By = user;
        At = at;
        Revision++;
    }
}
