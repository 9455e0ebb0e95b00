using System.Security.Claims;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

// Admits people who tried to sign in through the OpenID Connect provider. That is the only way to learn the subject
// from a provider such as Entra ID, which gives each application a different one.
public sealed partial class Users
{
    private DateTime OldestKeptAttempt => clock.UtcNow.AddDays(-SignInAttempt.KeptDays);

    /// <summary>Whether some user has that subject, with or without a role.</summary>
    public bool IsLinked(string subject) => store.Read(db => db.Users.Any(user => user.ExternalId == subject));

    /// <summary>Whether a provider's subject can be stored and shown exactly as it is.</summary>
    public static bool IsUsableSubject(string subject) =>
        subject.Length is > 0 and <= MostSubjectCharacters && subject == subject.Trim() && !subject.Any(char.IsControl);

    /// <summary>
    /// Notes that someone with an unknown subject tried to sign in. Strangers can cause this, so it drops the oldest
    /// attempts, adds nothing to the audit log, and leaves the caches alone.
    /// </summary>
    public void RecordAttempt(string subject, string? name, string? account)
    {
        Demand.That(IsUsableSubject(subject), $"A subject has 1 to {MostSubjectCharacters} visible characters.");
        store.WriteQuietly(db =>
        {
            var latestFirst = db.SignInAttempts.OrderByDescending(stored => stored.TriedAt).ToList();
            var others = latestFirst.FindAll(stored => stored.Subject != subject);
            var kept = others.Where(other => other.TriedAt >= OldestKeptAttempt).Take(SignInAttempt.MostKept - 1);
            db.SignInAttempts.RemoveRange(others.Except(kept));

            var attempt = latestFirst.Find(stored => stored.Subject == subject);
            attempt ??= db.SignInAttempts.Add(new SignInAttempt { Subject = subject }).Entity;
            attempt.Name = SignInAttempt.Tidy(name);
            attempt.Account = SignInAttempt.Tidy(account);
            attempt.TriedAt = clock.UtcNow;
        });
    }

    /// <summary>Those who tried to sign in and are still no user, the latest first.</summary>
    public IReadOnlyList<SignInAttempt> Attempts(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Administrator);
        return store.Read(db => OpenAttempts(db).OrderByDescending(attempt => attempt.TriedAt).ToList());
    }

    /// <summary>Admits someone who tried as a new user, who has neither a role nor a password.</summary>
    public void AdmitAsNewUser(ClaimsPrincipal user, string subject, string name)
    {
        var by = gate.Require(user, Roles.Administrator);
        store.Write(db => Admit(db, by, subject, Create(db, by, name, Roles.None)));
    }

    /// <summary>Lets someone who tried sign in as an existing user, whose roles stay as they are.</summary>
    public void AdmitAs(ClaimsPrincipal user, string subject, string name)
    {
        var by = gate.Require(user, Roles.Administrator);
        store.Write(db =>
        {
            var member = Named(db, name);
            Demand.That(member.ExternalId is null, $"{member.UserName} already has a subject. Clear that first.");
            Admit(db, by, subject, member);
        });
    }

    /// <summary>Takes an attempt off the list. It comes back if the person tries again.</summary>
    public void DismissAttempt(ClaimsPrincipal user, string subject)
    {
        var by = gate.Require(user, Roles.Administrator);
        store.Write(db => db.Record(clock, by, "user.attempt_dismissed", "sign-in", RemoveAttempt(db, subject)));
    }

    private void Admit(PortalDb db, string by, string subject, StaffUser member)
    {
        var person = RemoveAttempt(db, subject);
        member.ExternalId = subject;
        db.Record(clock, by, "user.admitted", member.UserName ?? "", $"roles {member.Roles}; {person}");
    }

    /// <returns>Who had tried, in words for the audit log.</returns>
    private string RemoveAttempt(PortalDb db, string subject)
    {
        var attempt = OpenAttempts(db).SingleOrDefault(open => open.Subject == subject);
        Demand.That(attempt is not null, "That attempt is no longer on the list. Ask the person to sign in again.");
        db.SignInAttempts.Remove(attempt);
        return $"subject '{subject}'; at the provider: name '{attempt.Name}', account '{attempt.Account}'";
    }

    private IQueryable<SignInAttempt> OpenAttempts(PortalDb db)
    {
        var oldest = OldestKeptAttempt;
        return db.SignInAttempts.Where(attempt =>
            attempt.TriedAt >= oldest && !db.Users.Any(user => user.ExternalId == attempt.Subject)
        );
    }
}
