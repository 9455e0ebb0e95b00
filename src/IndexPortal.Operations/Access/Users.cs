using System.Security.Claims;
using System.Text.RegularExpressions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

/// <summary>A user as the administrator's list shows them.</summary>
public sealed record StaffMember(string Name, Roles Roles, string? ExternalId, bool LockedOut);

/// <summary>A password that was just made. It is shown once, and stored only as a hash.</summary>
public sealed record NewPassword(string User, string Password);

/// <summary>Manages the staff's accounts. Each change is stored together with its audit entry.</summary>
public sealed partial class Users(Store store, Gate gate, Clock clock)
{
    public const int LeastPasswordCharacters = 12;
    private const int MostPasswordCharacters = 200;
    private const int MostSubjectCharacters = 255;

    public IReadOnlyList<StaffMember> List(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Administrator);
        var members = store.Read(db => db.Users.OrderBy(member => member.UserName).ToList());
        return [.. members.Select(Describe)];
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
        var subject = string.IsNullOrWhiteSpace(externalId)
            ? null
            : Demand.Text(externalId, "the subject", MostSubjectCharacters);
        var newRoles = roles & Roles.Staff;
        store.Write(db =>
        {
            var member = Named(db, name);
            var others = db.Users.Where(other => other.Id != member.Id);
            Demand.That(
                roles.HasFlag(Roles.Administrator) || others.Any(other => (other.Roles & Roles.Administrator) != 0),
                $"{name} is the only administrator. Make someone else one first."
            );
            Demand.That(
                subject is null || !others.Any(other => other.ExternalId == subject),
                "Another user already has that subject."
            );
            var detail = $"roles {member.Roles} to {newRoles}; subject '{member.ExternalId}' to '{subject}'";
            db.Record(clock, by, "user.changed", name, detail);
            member.Roles = newRoles;
            member.ExternalId = subject;
        });
    }

    /// <summary>Gives a user a new password. That also lifts a lockout, and signs the user out everywhere.</summary>
    public NewPassword ResetPassword(ClaimsPrincipal user, string name)
    {
        var by = gate.Require(user, Roles.Administrator);
        return ResetPassword(by, name);
    }

    /// <summary>
    /// Resets a password for whoever can run commands on the home, when no administrator can sign in.
    /// </summary>
    public NewPassword ResetPasswordFromConsole(string name) => ResetPassword(Actors.Console, name);

    public void ChangeOwnPassword(ClaimsPrincipal user, string current, string chosen)
    {
        var name = gate.Require(user, Roles.Staff);
        Demand.That(
            chosen.Length is >= LeastPasswordCharacters and <= MostPasswordCharacters,
            $"A password has {LeastPasswordCharacters} to {MostPasswordCharacters} characters."
        );
        store.Write(db =>
        {
            var member = Named(db, name);
            Demand.That(Passwords.IsRight(member, current), "That is not your current password.");
            Passwords.Set(member, chosen);
            db.Record(clock, name, "user.password_changed", name, "");
        });
    }

    /// <summary>
    /// The user whom the OpenID Connect provider knows by that subject, provided that they have a role.
    /// </summary>
    public StaffUser? FindExternal(string subject) =>
        store.Read(db => db.Users.SingleOrDefault(user => user.ExternalId == subject && user.Roles != Roles.None));

    /// <summary>
    /// Records an attempt to sign in, but only for a name that exists, so that strangers cannot fill the log.
    /// </summary>
    public void RecordSignIn(string name, string outcome) =>
        store.Write(db =>
        {
            if (Find(db, name)?.UserName is { } known)
            {
                db.Record(clock, known, $"user.{outcome}", known, "");
            }
        });

    /// <summary>
    /// Creates the first users of a home that has none: an administrator or, in a demo, one user for each role. There
    /// are no default passwords.
    /// </summary>
    internal IReadOnlyList<NewPassword> CreateFirst(bool demo)
    {
        List<Roles> roles = demo ? [Roles.Operator, Roles.Supervisor, Roles.Administrator] : [Roles.Administrator];
        return store.Write(db =>
        {
            if (db.Users.Any())
            {
                return [];
            }

            return roles.ConvertAll(role => Add(db, Actors.System, Engine.Names.Name(role), role));
        });
    }

    internal static StaffUser Named(PortalDb db, string name) =>
        Find(db, name) ?? throw new NotFoundException($"user '{name}'");

    private static StaffUser? Find(PortalDb db, string name)
    {
        var normal = name.ToUpperInvariant();
        return db.Users.SingleOrDefault(user => user.NormalizedUserName == normal);
    }

    private StaffMember Describe(StaffUser member) =>
        new(member.UserName ?? "", member.Roles, member.ExternalId, LockedOut: member.LockoutEnd > clock.RealUtcNow);

    private NewPassword Add(PortalDb db, string by, string name, Roles roles)
    {
        var member = Create(db, by, name, roles);
        Demand.That(member.Roles != Roles.None, "Give the user a role.");
        return Passwords.Generate(member);
    }

    /// <summary>Adds a user who has no password yet.</summary>
    private StaffUser Create(PortalDb db, string by, string name, Roles roles)
    {
        Demand.That(NamePattern().IsMatch(name), "A user name has 2 to 64 letters, digits and . _ @ -.");
        Demand.That(Find(db, name) is null, $"There is already a user '{name}'.");
        var member = new StaffUser
        {
            UserName = name,
            NormalizedUserName = name.ToUpperInvariant(),
            Roles = roles & Roles.Staff,
            LockoutEnabled = true,
            SecurityStamp = Passwords.NewStamp(),
        };
        db.Users.Add(member);
        db.Record(clock, by, "user.added", name, $"roles {member.Roles}");
        return member;
    }

    private NewPassword ResetPassword(string by, string name) =>
        store.Write(db =>
        {
            db.Record(clock, by, "user.password_reset", name, "");
            return Passwords.Generate(Named(db, name));
        });

    [GeneratedRegex(@"^[A-Za-z0-9._@-]{2,64}\z")]
    private static partial Regex NamePattern();
}
