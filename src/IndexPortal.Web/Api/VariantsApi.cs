using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Studio;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes for a draft's variants, and for comparing them.</summary>
internal static class VariantsApi
{
    public static void MapVariants(this RouteGroupBuilder proposal)
    {
        proposal.MapGet("variants", (ClaimsPrincipal user, VariantDesk desk, int id) => desk.List(user, id));
        proposal.MapPost("variants", (ClaimsPrincipal user, VariantDesk desk, int id, NewVariant body) =>
            desk.Add(user, id, body.Name, body.Yaml)
        );
        proposal.MapGet("variants/{variantId:int}", (ClaimsPrincipal user, VariantDesk desk, int id, int variantId) =>
            desk.Get(user, id, variantId)
        );

        var variant = proposal.MapGroup("variants/{variantId:int}").For(Roles.Operator);
        variant.MapPost("save", Save);
        variant.MapPost("adopt", Adopt);
        variant.MapPost("remove", (ClaimsPrincipal user, VariantDesk desk, int id, int variantId) =>
            desk.Remove(user, id, variantId)
        );
    }

    public static void MapComparison(this RouteGroupBuilder proposal)
    {
        proposal.MapGet("comparison", (ClaimsPrincipal user, ComparisonDesk desk, int id) => desk.Get(user, id));
        proposal.MapPost("compare", (ClaimsPrincipal user, ComparisonDesk desk, int id, NewComparison body) =>
            desk.Start(user, id, body.From)
        );
        proposal.MapPost("cancel-comparison", (ClaimsPrincipal user, ComparisonDesk desk, int id) =>
            desk.Cancel(user, id)
        );
    }

    /// <summary>Changes the name, the text or both. It is refused if either has changed meanwhile.</summary>
    private static DraftVariant Save(ClaimsPrincipal user, VariantDesk desk, int id, int variantId, VariantChange body)
    {
        var seen = Given.Value(body.VariantRevision, "variant_revision");
        var stored = desk.Get(user, id, variantId);
        return desk.Save(user, id, variantId, seen, body.Name ?? stored.Name, body.Yaml ?? stored.Yaml);
    }

    private static NewRevision Adopt(ClaimsPrincipal user, VariantDesk desk, int id, int variantId, Adoption body)
    {
        var revision = Given.Value(body.Revision, "revision");
        var variantRevision = Given.Value(body.VariantRevision, "variant_revision");
        return new NewRevision(desk.Adopt(user, id, revision, variantId, variantRevision));
    }

    /// <param name="Yaml">Its text, or null for a copy of the draft.</param>
    private sealed record NewVariant(string? Yaml, string Name = "");

    private sealed record VariantChange(int? VariantRevision, string? Name, string? Yaml);

    /// <summary>A request to make a variant the draft, with the revisions of both that the caller saw.</summary>
    private sealed record Adoption(int? Revision, int? VariantRevision);

    private sealed record NewComparison(DateOnly? From);
}
