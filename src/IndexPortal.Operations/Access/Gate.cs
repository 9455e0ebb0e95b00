using System.Security.Claims;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

/// <summary>The user has none of the roles that an operation needs.</summary>
public sealed class AccessDeniedException(Roles needed) : Exception(Describe(needed))
{
    private static string Describe(Roles needed)
    {
        if (needed == Roles.Staff)
        {
            return "This is for staff only.";
        }

        var names = needed.ToString().ToLowerInvariant().Replace(", ", " or ", StringComparison.Ordinal);
        return $"This needs the {names} role.";
    }
}

/// <summary>
/// Checks a user's roles, which every operation does first. Roles come from the database each time, never from the
/// cookie, so a revoked one is gone at once. This is not the gate that judges a close.
/// </summary>
public sealed class Gate(Store store)
{
    internal const string KeyClaim = "indexportal:key";
    private const string StampClaim = "AspNet.Identity.SecurityStamp";

    public Roles RolesOf(ClaimsPrincipal principal) => Find(principal)?.Roles ?? Roles.None;

    /// <summary>Denies access unless the user has one of the roles.</summary>
    /// <returns>The user's name, for the record.</returns>
    internal string Require(ClaimsPrincipal principal, Roles anyOf)
    {
        var user = Find(principal);
        if (user?.UserName is null || (user.Roles & anyOf) == Roles.None)
        {
            throw new AccessDeniedException(anyOf);
        }

        return user.UserName;
    }

    /// <summary>The user as signed in: with the API key of that id or, without one, by the security stamp.</summary>
    internal static ClaimsPrincipal Principal(StaffUser user, string scheme, int? key = null)
    {
        var id = new Claim(ClaimTypes.NameIdentifier, user.Id);
        var name = new Claim(ClaimTypes.Name, user.UserName ?? "");
        var proof = key is { } number
            ? new Claim(KeyClaim, FormattableString.Invariant($"{number}"))
            : new Claim(StampClaim, user.SecurityStamp ?? "");
        return new ClaimsPrincipal(new ClaimsIdentity([id, name, proof], scheme));
    }

    /// <summary>The stored user; null if there is none, or the sign-in no longer holds.</summary>
    private StaffUser? Find(ClaimsPrincipal principal)
    {
        var id = principal.FindFirstValue(ClaimTypes.NameIdentifier);
        if (id is null)
        {
            return null;
        }

        return store.Read(db =>
        {
            var user = db.Users.SingleOrDefault(stored => stored.Id == id);
            return user is not null && SignInHolds(db, principal, user) ? user : null;
        });
    }

    /// <summary>A key holds until it is revoked, and a cookie until a new password changes the user's stamp.</summary>
    private static bool SignInHolds(PortalDb db, ClaimsPrincipal principal, StaffUser user)
    {
        if (int.TryParse(principal.FindFirstValue(KeyClaim), out var key))
        {
            return db.ApiKeys.Any(stored => stored.Id == key && stored.RevokedAt == null);
        }

        return user.SecurityStamp == principal.FindFirstValue(StampClaim);
    }
}
