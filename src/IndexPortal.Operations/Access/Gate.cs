using System.Security.Claims;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

public sealed class AccessDeniedException(Roles needed)
    : Exception(
        needed == Roles.Staff
            ? "This is for staff only."
            : $"This needs the {needed.ToString().ToLowerInvariant().Replace(", ", " or ", StringComparison.Ordinal)} role."
    );

/// <summary>Every operation asks here first. Roles come from the database each time, never from the cookie, so a revoked one is gone at once.</summary>
public sealed class Gate(Store store)
{
    internal const string KeyClaim = "indexportal:key";
    private const string StampClaim = "AspNet.Identity.SecurityStamp";

    public Roles RolesOf(ClaimsPrincipal principal) => Find(principal)?.Roles ?? Roles.None;

    /// <summary>The user's name, for the record.</summary>
    /// <param name="anyOf">One of these is enough.</param>
    internal string Require(ClaimsPrincipal principal, Roles anyOf) =>
        Find(principal) is { UserName: { } name } user && (user.Roles & anyOf) != Roles.None
            ? name
            : throw new AccessDeniedException(anyOf);

    internal static ClaimsPrincipal Principal(StaffUser user, string scheme, int? key = null) =>
        new(
            new ClaimsIdentity(
                [
                    new Claim(ClaimTypes.NameIdentifier, user.Id),
                    new Claim(ClaimTypes.Name, user.UserName ?? ""),
                    key is { } number
                        ? new Claim(KeyClaim, FormattableString.Invariant($"{number}"))
                        : new Claim(StampClaim, user.SecurityStamp ?? ""),
                ],
                scheme
            )
        );

    private StaffUser? Find(ClaimsPrincipal principal) =>
        principal.FindFirstValue(ClaimTypes.NameIdentifier) is not { } id
            ? null
            : store.Read(db =>
            {
                var user = db.Users.SingleOrDefault(user => user.Id == id);
                var valid = int.TryParse(principal.FindFirstValue(KeyClaim), out var key)
                    ? db.ApiKeys.Any(stored => stored.Id == key && stored.RevokedAt == null)
                    : user?.SecurityStamp == principal.FindFirstValue(StampClaim);
                return valid ? user : null;
            });
}
