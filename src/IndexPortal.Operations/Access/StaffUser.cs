using Microsoft.AspNetCore.Identity;

namespace IndexPortal.Operations.Access;

/// <summary>What a member of staff may do. One user can have several roles.</summary>
[Flags]
public enum Roles
{
    None = 0,

    /// <summary>Loads data, resolves findings, runs reviews and requests exceptions.</summary>
    Operator = 1,

    /// <summary>Decides on exceptions and corrections.</summary>
    Supervisor = 2,

    /// <summary>Manages users, keys and jobs.</summary>
    Administrator = 4,

    /// <summary>Any of the roles, which is enough to read.</summary>
    Staff = Operator | Supervisor | Administrator,
}

/// <summary>A member of staff. Users are never deleted, since the audit log names them.</summary>
public sealed class StaffUser : IdentityUser
{
    /// <summary>The user's roles. A user without one can do nothing.</summary>
    public Roles Roles { get; set; }

    /// <summary>The subject by which the OpenID Connect provider knows this user.</summary>
    public string? ExternalId { get; set; }
}

/// <summary>
/// A key for the staff API. It acts as its user, so it can do no more than they can, and cannot approve what they
/// requested.
/// </summary>
public sealed class ApiKey
{
    public int Id { get; init; }

    public required string UserId { get; init; }

    public required string Name { get; init; }

    /// <summary>The key's SHA-256. The key is 256 random bits, so a slow hash would add nothing.</summary>
    public required string Hash { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime? RevokedAt { get; set; }
}
