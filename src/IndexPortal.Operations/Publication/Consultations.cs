using System.Collections.Concurrent;
using IndexPortal.Engine.Analytics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// A proposal as the public sees it: without its authors, the comments on it, or any company's figures.
/// </summary>
/// <param name="Effective">The day from which it is in force; null until it is approved.</param>
/// <param name="BaseYaml">The rules in force, for a change.</param>
public sealed record Consultation(
    int Id,
    string Title,
    ProposalKind Kind,
    ProposalStage Stage,
    string Rationale,
    DateTime OpenedAt,
    DateTime ClosesAt,
    bool TakesComments,
    string? Summary,
    DateOnly? Effective,
    string Yaml,
    string? BaseYaml
);

/// <summary>Shows proposals to the public from the opening of their consultation on, and takes comments.</summary>
public sealed class Consultations(Store store, Clock clock)
{
    private const int MostComments = 10_000;
    private const int MostNameCharacters = 200;

    private readonly ConcurrentDictionary<int, Outline> outlines = new();

    /// <summary>Every proposal that was opened for consultation, the latest first.</summary>
    public IReadOnlyList<Consultation> All() =>
        store.Read(db =>
            Public(db).OrderByDescending(proposal => proposal.OpenedAt).AsEnumerable().Select(Describe).ToList()
        );

    /// <summary>One consultation; null if there is no public one with that id.</summary>
    /// <returns>With it come the back-test's levels and turnover, where there is one.</returns>
    public (Consultation Consultation, Impact? Impact)? Find(int id) => store.Read(db => Find(db, id));

    /// <summary>The proposed rules in words. Their text is frozen once it is public.</summary>
    public Outline OutlineOf(Consultation consultation) =>
        outlines.GetOrAdd(consultation.Id, _ => RuleBookOutline.Of(RuleBookDraft.File(consultation.Yaml)));

    /// <summary>Stores a comment. Anyone can do this, so it leaves the site's caches alone.</summary>
    public void Comment(int id, string? from, string? text) =>
        store.WriteQuietly(db =>
        {
            var proposal = FindPublic(db, id) ?? throw new NotFoundException("such consultation");
            Demand.That(TakesComments(proposal), "This consultation has closed.");
            var hasRoom = db.ProposalComments.Count(stored => stored.ProposalId == id) < MostComments;
            Demand.That(hasRoom, "This page can take no more comments. Please write to the administrator.");
            var comment = new ProposalComment
            {
                ProposalId = id,
                At = clock.UtcNow,
                From = Demand.Text(from, "your name", MostNameCharacters),
                Text = Demand.Text(text, "your comment", GovernanceDesk.MostCharacters),
            };
            db.ProposalComments.Add(comment);
        });

    private static IQueryable<Proposal> Public(PortalDb db) =>
        db.Proposals.Where(proposal => proposal.OpenedAt != null);

    private static Proposal? FindPublic(PortalDb db, int id) =>
        Public(db).SingleOrDefault(proposal => proposal.Id == id);

    private (Consultation Consultation, Impact? Impact)? Find(PortalDb db, int id)
    {
        if (FindPublic(db, id) is not { } proposal)
        {
            return null;
        }

        var consultation = Describe(proposal);
        var impact = StoredImpact.Of(db, proposal);
        var withoutReviews = impact is null ? null : impact with { Reviews = [] };
        return (consultation, withoutReviews);
    }

    private bool TakesComments(Proposal proposal) =>
        proposal.Stage == ProposalStage.Consultation && clock.UtcNow < proposal.ClosesAt;

    private Consultation Describe(Proposal proposal)
    {
        var isApproved = proposal.Stage is ProposalStage.Approved or ProposalStage.InForce;
        return new Consultation(
            proposal.Id,
            proposal.Title,
            proposal.Kind,
            proposal.Stage,
            proposal.Rationale ?? "",
            proposal.OpenedAt.GetValueOrDefault(),
            proposal.ClosesAt.GetValueOrDefault(),
            TakesComments(proposal),
            proposal.Summary,
            Effective: isApproved ? proposal.Effective : null,
            proposal.Yaml,
            BaseYaml: proposal.Kind == ProposalKind.Change ? proposal.BaseYaml : null
        );
    }
}
