using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Makes the first draft of each kind of proposal. It neither checks nor stores it.</summary>
internal static class NewProposals
{
    /// <summary>A launch of a new index.</summary>
    /// <param name="comparedWith">The index that it was copied from, if the portal runs that one.</param>
    public static Proposal Launch(string yaml, string baseYaml, string? comparedWith) =>
        new()
        {
            Kind = ProposalKind.Launch,
            ComparedWith = comparedWith,
            Yaml = yaml,
            BaseYaml = baseYaml,
        };

    /// <summary>A change or a cessation of a running index. It starts as the text of the rules in force.</summary>
    public static Proposal Against(IndexRecord index, ProposalKind kind)
    {
        var inForce = RuleBookDraft.Whole(index.RuleBook);
        return new Proposal
        {
            Kind = kind,
            IndexId = index.Id,
            ComparedWith = index.Id,
            Yaml = inForce,
            BaseYaml = inForce,
            BaseHash = index.RuleBookHash,
        };
    }

    /// <summary>A successor to a proposal that has ended, with its authors and the text that they wrote.</summary>
    public static Proposal After(PortalDb db, Proposal old)
    {
        var next =
            old.Kind == ProposalKind.Launch
                ? Launch(old.Yaml, old.BaseYaml, old.ComparedWith)
                : Against(ProposalChecks.Running(db, old.IndexId), old.Kind);
        if (old.Kind == ProposalKind.Change)
        {
            next.Yaml = old.Yaml;
        }

        next.IndexId = old.IndexId;
        next.Name = old.Name;
        next.Authors = old.Authors;
        return next;
    }
}
