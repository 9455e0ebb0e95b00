using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Ops.Studio;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for starting a proposal, and for taking it through its stages.</summary>
internal static class ProposalsApi
{
    public static void MapProposals(this RouteGroupBuilder ops)
    {
        ops.MapGet("starting-points", (ClaimsPrincipal user, StudioDesk desk) => desk.StartingPoints(user));
        ops.MapGet("proposals", (ClaimsPrincipal user, StudioDesk desk, int page = 1) => desk.List(user, page));
        ops.For(Roles.Operator).MapPost("proposals", Start);
        ops.MapGet("proposals/{id:int}", (ClaimsPrincipal user, StudioDesk desk, int id) => desk.Get(user, id));

        var proposal = ops.MapGroup("proposals/{id:int}");
        proposal.MapPost("redraft", (ClaimsPrincipal user, StudioDesk desk, int id) =>
            desk.Get(user, desk.Redraft(user, id)).Proposal
        );
        proposal.MapStages();
        proposal.MapDrafts();
        proposal.MapRevisions();
        proposal.MapVariants();
        proposal.MapComparison();
        proposal.MapComparisonFiles();
    }

    private static void MapStages(this RouteGroupBuilder proposal)
    {
        var operators = proposal.For(Roles.Operator);
        var supervisors = proposal.For(Roles.Supervisor);
        operators.MapPost("consult", (ClaimsPrincipal user, GovernanceDesk desk, int id, Opening body) =>
        {
            var revision = Given.Value(body.Revision, "revision");
            desk.Consult(user, id, revision, body.Rationale, Given.Value(body.Days, "days"));
        });
        operators.MapPost("comments", (ClaimsPrincipal user, GovernanceDesk desk, int id, Response body) =>
            desk.RecordComment(user, id, body.From, body.Text)
        );
        operators.MapPost("submit", (ClaimsPrincipal user, GovernanceDesk desk, int id, Submission body) =>
            desk.Submit(user, id, body.Summary, Given.Value(body.Effective, "effective"))
        );
        supervisors.MapPost("approve", (ClaimsPrincipal user, GovernanceDesk desk, int id, Verdict body) =>
            desk.Approve(user, id, Given.Value(body.Revision, "revision"), body.Comment)
        );
        supervisors.MapPost("reject", (ClaimsPrincipal user, GovernanceDesk desk, int id, Verdict body) =>
            desk.Reject(user, id, body.Comment)
        );
        proposal.MapPost("withdraw", (ClaimsPrincipal user, GovernanceDesk desk, int id, ReasonBody body) =>
            desk.Withdraw(user, id, body.Reason)
        );
    }

    private static Proposal Start(ClaimsPrincipal user, StudioDesk desk, NewProposal body)
    {
        var id = Given.Value(body.Kind, "kind") switch
        {
            ProposalKind.Launch => desk.Copy(user, body.Source, body.Index, body.Name, body.Code),
            ProposalKind.Change => desk.Amend(user, body.Index, cease: false),
            ProposalKind.Cease => desk.Amend(user, body.Index, cease: true),
            _ => throw new BadHttpRequestException("'kind' must be launch, change or cease."),
        };
        return desk.Get(user, id).Proposal;
    }

    /// <summary>A request to start a proposal. Only a launch has a source, a name and a code.</summary>
    /// <param name="Index">The id of the running index or, for a launch, of the new one.</param>
    private sealed record NewProposal(
        ProposalKind? Kind,
        string Index = "",
        string Source = "",
        string Name = "",
        string Code = ""
    );

    /// <summary>A request to open the consultation.</summary>
    private sealed record Opening(int? Revision, int? Days, string Rationale = "");

    /// <summary>A response to a consultation that came by another way than the public page.</summary>
    private sealed record Response(string From = "", string Text = "");

    /// <summary>A request to put a proposal before the supervisor.</summary>
    private sealed record Submission(DateOnly? Effective, string Summary = "");

    /// <summary>The supervisor's decision.</summary>
    private sealed record Verdict(int? Revision, string Comment = "");
}
