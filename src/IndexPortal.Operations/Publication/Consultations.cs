using System.Collections.Concurrent;
using IndexPortal.Engine.Analytics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Publication;

/// <summary>A proposal as the public sees it: without its authors, the comments on it, or any company's figures.</summary>
/// <param name="Effective">Null until it is approved.</param>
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

/// <summary>Proposals from the opening of their consultation on.</summary>
public sealed class Consultations(Store store, Clock clock)
{
    private const int MostComments = 10_000;

    private readonly ConcurrentDictionary<int, Outline> outlines = new();

    /// <summary>The latest first.</summary>
    public IReadOnlyList<Consultation> All() =>
        store.Read(db =>
            Public(db).OrderByDescending(proposal => proposal.OpenedAt).AsEnumerable().Select(Describe).ToList()
        );

    /// <returns>The back-test's levels and turnover, where there is one.</returns>
    public (Consultation Consultation, Impact? Impact)? Find(int id) =>
        store.Read<(Consultation, Impact?)?>(db =>
            Public(db).SingleOrDefault(proposal => proposal.Id == id) is { } found
                ? (Describe(found), StoredImpact.Of(db, found) is { } impact ? impact with { Reviews = [] } : null)
                : null
        );

    /// <summary>The proposed rules in words. Their text is frozen once it is public.</summary>
    public Outline OutlineOf(Consultation consultation) =>
        outlines.GetOrAdd(consultation.Id, _ => RuleBookOutline.Of(RuleBookDraft.File(consultation.Yaml)));

    /// <summary>Anyone can do this, so it leaves the site's caches alone.</summary>
    public void Comment(int id, string? from, string? text) =>
        store.WriteQuietly(db =>
        {
            Demand.That(
                Describe(
                    Public(db).SingleOrDefault(proposal => proposal.Id == id)
                        ?? throw new NotFoundException("such consultation")
                ).TakesComments,
                "This consultation has closed."
            );
            Demand.That(
                db.ProposalComments.Count(comment => comment.ProposalId == id) < MostComments,
                "This page can take no more comments. Please write to the administrator."
            );
            db.ProposalComments.Add(
                new ProposalComment
                {
                    ProposalId = id,
                    At = clock.UtcNow,
                    From = Demand.Text(from, "your name", 200),
                    Text = Demand.Text(text, "your comment", GovernanceDesk.MostCharacters),
                }
            );
        });

    private static IQueryable<Proposal> Public(PortalDb db) =>
        db.Proposals.Where(proposal => proposal.OpenedAt != null);

    private Consultation Describe(Proposal proposal) =>
        new(
            proposal.Id,
            proposal.Title,
            proposal.Kind,
            proposal.Stage,
            proposal.Rationale ?? "",
            proposal.OpenedAt.GetValueOrDefault(),
            proposal.ClosesAt.GetValueOrDefault(),
            proposal.Stage == ProposalStage.Consultation && clock.UtcNow < proposal.ClosesAt,
            proposal.Summary,
            proposal.Stage is ProposalStage.Approved or ProposalStage.InForce ? proposal.Effective : null,
            proposal.Yaml,
            proposal.Kind == ProposalKind.Change ? proposal.BaseYaml : null
        );
}
