using System.Security.Claims;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using IndexPortal.Operations.Storage;
using Microsoft.AspNetCore.Identity;

namespace IndexPortal.Operations.Access;

public sealed record StaffMember(string Name, Roles Roles, string? ExternalId, bool LockedOut);

/// <summary>Shown once, and stored only as a hash.</summary>
public sealed record NewPassword(string User, string Password);

/// <summary>Who the staff are. Each change is stored together with its audit entry.</summary>
public sealed partial class Users(Store store, Gate gate, Clock clock)
{
    public const int LeastPasswordCharacters = 12;
    private readonly PasswordHasher<StaffUser> hasher = new();

    public IReadOnlyList<StaffMember> List(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Administrator);
        return
        [
            .. store
                .Read(db => db.Users.OrderBy(member => member.UserName).ToList())
                .Select(member => new StaffMember(
                    member.UserName ?? "",
                    member.Roles,
                    member.ExternalId,
                    member.LockoutEnd > clock.RealUtcNow
                )),
        ];
    }

    public NewPassword Add(ClaimsPrincipal user, string name, Roles roles)
    {
        var by = gate.Require(user, Roles.Administrator);
        return store.Write(db => Add(db, by, name, roles));
    }

    /// <param name="externalId">The user's subject at the OpenID Connect provider, or empty.</param>
    public void Change(ClaimsPrincipal user, string name, Roles roles, string? externalId)
    {
        var by = gate.Require(user, Roles.Administrator);
        var subject = string.IsNullOrWhiteSpace(externalId) ? null : Demand.Text(externalId, "the subject", 255);
        store.Write(db =>
        {
            var member = Named(db, name);
            Demand.That(
                roles.HasFlag(Roles.Administrator)
                    || db.Users.Any(other => other.Id != member.Id && (other.Roles & Roles.Administrator) != 0),
                $"{name} is the only administrator. Make someone else one first."
            );
            Demand.That(
                subject is null || !db.Users.Any(other => other.Id != member.Id && other.ExternalId == subject),
                "Another user already has that subject."
            );
            db.Record(
                clock,
                by,
                "user.changed",
                name,
                $"roles {member.Roles} to {roles & Roles.Staff}; subject '{member.ExternalId}' to '{subject}'"
            );
            (member.Roles, member.ExternalId) = (roles & Roles.Staff, subject);
        });
    }

    /// <summary>Also lifts a lockout and signs the user out everywhere.</summary>
    public NewPassword ResetPassword(ClaimsPrincipal user, string name) =>
        ResetPassword(gate.Require(user, Roles.Administrator), name);

    /// <summary>For whoever can run commands on the home, when no administrator can sign in.</summary>
    public NewPassword ResetPasswordFromConsole(string name) => ResetPassword(Actors.Console, name);

    public void ChangeOwnPassword(ClaimsPrincipal user, string current, string chosen)
    {
        var name = gate.Require(user, Roles.Staff);
        Demand.That(
            chosen.Length is >= LeastPasswordCharacters and <= 200,
            $"A password has {LeastPasswordCharacters} to 200 characters."
        );
        store.Write(db =>
        {
            var member = Named(db, name);
            Demand.That(
                hasher.VerifyHashedPassword(member, member.PasswordHash ?? "", current)
                    != PasswordVerificationResult.Failed,
                "That is not your current password."
            );
            SetPassword(member, chosen);
            db.Record(clock, name, "user.password_changed", name, "");
        });
    }

    public StaffUser? FindExternal(string subject) =>
        store.Read(db => db.Users.SingleOrDefault(user => user.ExternalId == subject && user.Roles != Roles.None));

    /// <summary>Only for a name that exists, so that strangers cannot fill the log.</summary>
    public void RecordSignIn(string name, string outcome) =>
        store.Write(db =>
        {
            if (Find(db, name)?.UserName is { } known)
            {
                db.Record(clock, known, $"user.{outcome}", known, "");
            }
        });

    /// <summary>There are no default passwords. A real home starts with an administrator, a demo with one user for each role.</summary>
    internal IReadOnlyList<NewPassword> CreateFirst(bool demo) =>
        store.Write<IReadOnlyList<NewPassword>>(db =>
            db.Users.Any()
                ? []
                :
                [
                    .. (
                        demo ? [Roles.Operator, Roles.Supervisor, Roles.Administrator] : new[] { Roles.Administrator }
                    ).Select(role => Add(db, Actors.System, Engine.Names.Name(role), role)),
                ]
        );

    internal static StaffUser Named(PortalDb db, string name) =>
        Find(db, name) ?? throw new NotFoundException($"user '{name}'");

    private static StaffUser? Find(PortalDb db, string name)
    {
        var normal = name.ToUpperInvariant();
        return db.Users.SingleOrDefault(user => user.NormalizedUserName == normal);
    }

    private NewPassword Add(PortalDb db, string by, string name, Roles roles)
    {
        Demand.That(NamePattern().IsMatch(name), "A user name has 2 to 64 letters, digits and . _ @ -.");
        Demand.That(Find(db, name) is null, $"There is already a user '{name}'.");
        Demand.That((roles & Roles.Staff) != Roles.None, "Give the user a role.");
        var member = new StaffUser
        {
            UserName = name,
            NormalizedUserName = name.ToUpperInvariant(),
            Roles = roles & Roles.Staff,
            LockoutEnabled = true,
        };
        db.Users.Add(member);
        db.Record(clock, by, "user.added", name, $"roles {member.Roles}");
        return GeneratePassword(member);
    }

    private NewPassword ResetPassword(string by, string name) =>
        store.Write(db =>
        {
            db.Record(clock, by, "user.password_reset", name, "");
            return GeneratePassword(Named(db, name));
        });

    private NewPassword GeneratePassword(StaffUser member)
    {
        var password = string.Join(
            '-',
            Enumerable.Range(0, 4).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 5))
        );
        SetPassword(member, password);
        return new NewPassword(member.UserName ?? "", password);
    }

    private void SetPassword(StaffUser member, string password) =>
        (member.PasswordHash, member.SecurityStamp, member.LockoutEnd, member.AccessFailedCount) = (
            hasher.HashPassword(member, password),
            RandomNumberGenerator.GetHexString(32),
            null,
            0
        );

    [GeneratedRegex(@"^[A-Za-z0-9._@-]{2,64}\z")]
    private static partial Regex NamePattern();
}
