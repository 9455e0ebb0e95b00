using System.Security.Claims;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Access;

public class UserTests : PortalTest
{
    private Users Users => Get<Users>();

    private ApiKeys Keys => Get<ApiKeys>();

    [Fact]
    public void A_revoked_role_is_gone_at_once_from_an_open_session_and_from_keys()
    {
        var key = Keys.Authenticate(Keys.Create(Operator, "scripts"), "key");
        Users.Change(Administrator, "olive", Roles.None, null);

        Assert.All([Operator, key], user => Assert.Throws<AccessDeniedException>(() => Reviews.Indices(user)));
    }

    [Fact]
    public void A_key_is_stored_hashed_and_stops_working_once_revoked()
    {
        var secret = Keys.Create(Operator, "scripts");
        var key = Keys.Authenticate(secret, "key");
        Assert.Equal(Roles.Operator, RolesOf(key));
        Assert.DoesNotContain(
            secret[4..],
            Read(db => db.ApiKeys.Single().Hash) + Get<AuditLog>().Export(Operator, null),
            StringComparison.Ordinal
        );
        Assert.Throws<NotFoundException>(() => Keys.Revoke(Supervisor, 1));

        Keys.Revoke(Administrator, 1);
        Assert.Equal((null, Roles.None), (Keys.Authenticate(secret, "key"), RolesOf(key)));
    }

    [Fact]
    public void A_reset_password_ends_sessions_and_a_lockout_and_is_the_only_one_that_works()
    {
        Write(db => db.Users.Single(user => user.UserName == "olive").LockoutEnd = UtcNow.AddHours(1));
        Assert.True(Users.List(Administrator).Single(member => member.Name == "olive").LockedOut);

        var password = Users.ResetPassword(Administrator, "olive").Password;
        Assert.Equal(Roles.None, RolesOf(Operator));
        Assert.DoesNotContain(Users.List(Administrator), member => member.LockedOut);

        var again = Gate.Principal(Read(db => Users.Named(db, "olive")), "test");
        Refused(() => Users.ChangeOwnPassword(again, "a guess", "long enough to be one"), "not your current password");
        Refused(() => Users.ChangeOwnPassword(again, password, "short"), "12 to 200");
        Users.ChangeOwnPassword(again, password, "long enough to be one");
    }

    [Fact]
    public void The_last_administrator_stays_one_even_if_two_step_down_at_once()
    {
        Refused(() => Users.Change(Administrator, "ada", Roles.Operator, null), "only administrator");
        var other = Hire("abe", Roles.Administrator);

        Assert.Single(
            AtOnce(
                () => Users.Change(Administrator, "ada", Roles.None, null),
                () => Users.Change(other, "abe", Roles.None, null)
            ),
            error => error is null
        );
    }

    [Theory]
    [InlineData("OLIVE", Roles.Operator, "already a user")]
    [InlineData("(system)", Roles.Operator, "A user name")]
    [InlineData("newcomer", Roles.None, "a role")]
    public void A_user_needs_a_name_of_their_own_and_a_role(string name, Roles roles, string reason) =>
        Refused(() => Users.Add(Administrator, name, roles), reason);

    [Fact]
    public void An_outside_subject_belongs_to_one_user_who_has_a_role()
    {
        Users.Change(Administrator, "olive", Roles.Operator, "subject");
        Assert.Equal("olive", Users.FindExternal("subject").UserName);
        Refused(() => Users.Change(Administrator, "sam", Roles.Supervisor, "subject"), "Another user");

        Users.Change(Administrator, "olive", Roles.None, "subject");
        Assert.Null(Users.FindExternal("subject"));
    }

    [Fact]
    public void Only_the_first_start_makes_an_administrator_with_a_generated_password()
    {
        Write(db => db.Users.ExecuteDelete());

        var first = Assert.Single(Start().Passwords);
        Assert.Equal("administrator", first.User);
        Assert.NotEqual(first.Password, Users.ResetPasswordFromConsole(first.User).Password);
        Assert.Empty(Start().Passwords);
    }

    private Roles RolesOf(ClaimsPrincipal user) => Get<Gate>().RolesOf(user);
}
