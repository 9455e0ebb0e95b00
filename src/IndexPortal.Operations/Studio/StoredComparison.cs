using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>The last request to compare a draft's variants, and its result.</summary>
internal sealed class StoredComparison
{
    public int ProposalId { get; init; }

    /// <summary>Counts the requests, so that the job of an earlier one cannot store its result.</summary>
    public int Request { get; set; }

    public TestStatus Status { get; set; }

    public DateOnly From { get; set; }

    public double? Progress { get; set; }

    public string? Problem { get; set; }

    /// <summary>The packed <see cref="Comparison"/>. It is null unless the request is done.</summary>
    public byte[]? Data { get; set; }

    /// <summary>The requests that wait, for proposals that are still drafts.</summary>
    public static IQueryable<StoredComparison> Queue(PortalDb db) =>
        db
            .Comparisons.Where(request => request.Status == TestStatus.Queued)
            .Where(request =>
                db.Proposals.Any(proposal => proposal.Id == request.ProposalId && proposal.Stage == ProposalStage.Draft)
            )
            .OrderBy(request => request.ProposalId);

    public static StoredComparison? Of(PortalDb db, int proposalId) =>
        db.Comparisons.SingleOrDefault(request => request.ProposalId == proposalId);
}
