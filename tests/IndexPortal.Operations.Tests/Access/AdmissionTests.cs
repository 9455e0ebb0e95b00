using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Access;

/// <summary>Admitting those who tried to sign in through the OpenID Connect provider.</summary>
public class AdmissionTests : PortalTest
{
    private Users Users => Get<Users>();

    private List<string> Waiting => [.. Users.Attempts(Administrator).Select(attempt => attempt.Subject)];

    [Fact]
    public void A_new_user_is_admitted_without_a_role_or_a_password_and_the_log_says_who_it_was()
    {
        Users.RecordAttempt("s-1", "Kim", "kim@fund.example");

        Users.AdmitAsNewUser(Administrator, "s-1", "kim");

        var kim = Read(db => Users.Named(db, "kim"));
        Assert.Equal(("s-1", Roles.None, null), (kim.ExternalId, kim.Roles, kim.PasswordHash));
        Assert.Null(Users.FindExternal("s-1"));
        Assert.Empty(Waiting);
        var entry = Read(db => db.Audit.Single(stored => stored.Action == "user.admitted"));
        Assert.Equal(("ada", "kim"), (entry.Actor, entry.Subject));
        Mentions(entry.Detail, "'s-1'", "'Kim'", "'kim@fund.example'");

        Users.Change(Administrator, "kim", Roles.Operator, "s-1");
        Assert.Equal(Roles.Operator, Get<Gate>().RolesOf(Gate.Principal(Users.FindExternal("s-1"), "test")));
    }

    [Fact]
    public void An_existing_user_is_linked_only_on_purpose_and_only_while_they_have_no_subject()
    {
        Users.RecordAttempt("s-1", "Olive", null);
        Users.Change(Administrator, "olive", Roles.Operator, "old");

        Refused(() => Users.AdmitAsNewUser(Administrator, "s-1", "olive"), "already a user");
        Refused(() => Users.AdmitAs(Administrator, "s-1", "olive"), "Clear that first");
        Users.Change(Administrator, "olive", Roles.Operator, "");
        Users.AdmitAs(Administrator, "s-1", "olive");

        var linked = Users.FindExternal("s-1");
        Assert.Equal(("olive", Roles.Operator), (linked.UserName, linked.Roles));
    }

    [Fact]
    public void Someone_who_was_dismissed_or_linked_meanwhile_cannot_be_admitted()
    {
        Users.RecordAttempt("s-1", null, null);
        Users.RecordAttempt("s-2", null, null);
        Users.DismissAttempt(Administrator, "s-1");
        Users.Change(Administrator, "sam", Roles.Supervisor, "s-2");

        Assert.Empty(Waiting);
        Refused(() => Users.AdmitAsNewUser(Administrator, "s-1", "kim"), "sign in again");
        Refused(() => Users.AdmitAs(Administrator, "s-2", "olive"), "no longer on the list");

        Users.RecordAttempt("s-1", null, null);
        Users.AdmitAsNewUser(Administrator, "s-1", "kim");
        Assert.True(Users.IsLinked("s-1"));
    }

    [Fact]
    public void Strangers_fill_neither_the_database_nor_the_log_and_empty_no_cache()
    {
        var beat = Get<Pulse>().Beat;
        foreach (var number in Enumerable.Range(1, 52).Append(10))
        {
            UtcNow = UtcNow.AddMinutes(1);
            Users.RecordAttempt($"s-{number}", null, null);
        }

        Assert.Equal((50, 0), Read(db => (db.SignInAttempts.Count(), db.Audit.Count())));
        Assert.Equal(("s-10", "s-52", "s-3"), (Waiting[0], Waiting[1], Waiting[^1]));
        Assert.Equal(beat, Get<Pulse>().Beat);

        UtcNow = UtcNow.AddDays(31);
        Assert.Empty(Waiting);
        Users.RecordAttempt("late", null, null);
        Assert.Equal(1, Read(db => db.SignInAttempts.Count()));
    }

    [Fact]
    public void A_strangers_text_is_cut_short_and_loses_what_cannot_be_seen()
    {
        Users.RecordAttempt("s-1", " Ada\u202E\0\n L ", new string('x', 5000));

        var attempt = Assert.Single(Users.Attempts(Administrator));
        Assert.Equal(("Ada L", 100), (attempt.Name, attempt.Account.Length));
        Assert.All(["", "s-1 ", "s\01", new string('s', 256)], subject => Assert.False(Users.IsUsableSubject(subject)));
    }
}
