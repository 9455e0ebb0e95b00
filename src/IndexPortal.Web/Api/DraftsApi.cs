using System.Security.Claims;
using IndexPortal.Engine.Analytics.Drafts;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Shared;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for saving, checking and back-testing a draft, and for its history.</summary>
internal static class DraftsApi
{
    public static void MapDrafts(this RouteGroupBuilder proposal)
    {
        var operators = proposal.For(Roles.Operator);
        operators.MapPost("save", (ClaimsPrincipal user, StudioDesk desk, int id, NewText body) =>
            new NewRevision(desk.Save(user, id, Given.Value(body.Revision, "revision"), Given.Text(body.Yaml, "yaml")))
        );
        proposal.MapPost("check", (ClaimsPrincipal user, StudioDesk desk, int id, Attempt body) =>
            desk.Check(user, id, body.Yaml ?? desk.Get(user, id).Proposal.Yaml, body.Date)
        );
        proposal.MapPost("try-step", TryStep);
        operators.MapPost("back-test", (ClaimsPrincipal user, StudioDesk desk, int id, NewBackTest body) =>
            new NewRevision(desk.StartBackTest(user, id, Given.Value(body.Revision, "revision"), body.From))
        );
        operators.MapPost("cancel-back-test", (ClaimsPrincipal user, StudioDesk desk, int id) =>
            desk.CancelBackTest(user, id)
        );
    }

    public static void MapRevisions(this RouteGroupBuilder proposal)
    {
        var operators = proposal.For(Roles.Operator);
        proposal.MapGet("history", (ClaimsPrincipal user, HistoryDesk desk, int id) => desk.Get(user, id));
        proposal.MapGet("history/{number:int}", (ClaimsPrincipal user, HistoryDesk desk, int id, int number) =>
            new { Number = number, Yaml = desk.Text(user, id, number) }
        );
        proposal.MapGet("history/{number:int}/changes", Changes);
        operators.MapPost(
            "history/{number:int}/restore",
            (ClaimsPrincipal user, HistoryDesk desk, int id, int number, Seen body) =>
                new NewRevision(desk.Restore(user, id, Given.Value(body.Revision, "revision"), number))
        );
        operators.MapPost("restore-last-that-reads", (ClaimsPrincipal user, HistoryDesk desk, int id, Seen body) =>
            new NewRevision(desk.Restore(user, id, Given.Value(body.Revision, "revision"), number: null))
        );
        operators.MapPost("keep-aside", (ClaimsPrincipal user, HistoryDesk desk, int id, NewText body) =>
            new { Number = desk.KeepAside(user, id, Given.Text(body.Yaml, "yaml")) }
        );
    }

    private static TriedStep TryStep(ClaimsPrincipal user, StudioDesk studio, StepDesk steps, int id, StepAttempt body)
    {
        var number = Given.Value(body.Step, "step");
        var yaml = body.Yaml ?? studio.Get(user, id).Proposal.Yaml;
        var trial = steps.Trial(user, id, yaml, body.Date);
        var draft = DraftText.Read(yaml);
        var review = body.Review ?? draft.Steps.Select(step => step.Place.Review).FirstOrDefault() ?? "";
        var place = new StepPlace(review, body.Part ?? StepPlace.Selection, number - 1);
        var words = draft.Steps.FirstOrDefault(step => step.Place == place)?.Words
            ?? throw new NotFoundException($"{place.Part} step {number} in the review '{review}'");
        var sentence = words.Mistake is null ? words.Lines[0] : null;
        return new TriedStep(trial.Day, sentence, words.Mistake, trial.Effect(draft, place));
    }

    /// <param name="against">The text to compare with. By default it is the draft before this one came.</param>
    private static TextChanges Changes(ClaimsPrincipal user, HistoryDesk desk, int id, int number, int? against)
    {
        var text = desk.Text(user, id, number);
        var earlier = against ?? desk.Get(user, id).Before(number);
        var earlierText = earlier is null ? "" : desk.Text(user, id, earlier.Value);
        return new TextChanges(earlier, [.. ChangedLine.Between(earlierText, text)]);
    }

    /// <summary>A request that names the proposal's revision which the caller saw.</summary>
    private sealed record Seen(int? Revision);

    /// <summary>A text, and the proposal's revision that it was edited from.</summary>
    private sealed record NewText(int? Revision, string? Yaml);

    /// <summary>A request to check and preview a text or, without one, the draft.</summary>
    private sealed record Attempt(string? Yaml, DateOnly? Date);

    /// <summary>A request to run one step of a text or, without one, of the draft.</summary>
    /// <param name="Step">Its number in its list, from 1.</param>
    private sealed record StepAttempt(int? Step, string? Review, string? Part, string? Yaml, DateOnly? Date);

    /// <param name="Effect">Null for a weighting step that is no cap.</param>
    private sealed record TriedStep(DateOnly Date, string? Sentence, string? Mistake, StepEffect? Effect);

    private sealed record NewBackTest(int? Revision, DateOnly? From);

    /// <param name="Against">The number of the text that it is compared with; null if there is no earlier one.</param>
    private sealed record TextChanges(int? Against, IReadOnlyList<ChangedLine> Lines);
}

/// <summary>The answer to a change of a draft: the proposal's revision, which the next change must name.</summary>
internal sealed record NewRevision(int Revision);
