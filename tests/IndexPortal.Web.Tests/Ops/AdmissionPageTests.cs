using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Web.Tests.Ops.Support;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The part of the page of users that admits those who tried single sign-on.</summary>
public sealed class AdmissionPageTests : PageTest
{
    private const string Table = "Attempts to sign in";

    public AdmissionPageTests()
    {
        Portal.Settings.OpenIdConnect = new OpenIdSettings();
        Users.RecordAttempt("s-1", "<b>Kim</b>", "kim@fund.example");
    }

    private Users Users => Portal.Get<Users>();

    [Fact]
    public async Task A_strangers_name_is_shown_as_text_and_they_become_a_user_without_a_role()
    {
        var tab = await AsAdministratorAsync("/ops/users");
        Assert.Equal(
            ["<b>Kim</b> kim@fund.example Subject s-1, last tried 4 Jun 2024 18:30 | Admit… Dismiss"],
            tab.Rows(Table)
        );

        await tab.PressAsync("Admit…");
        await tab.FillAsync("Their user name", "olive");
        await tab.PressAsync("Admit this person");
        await tab.SeeAsync("There is already a user 'olive'.");
        await tab.FillAsync("Their user name", " kim ");
        await tab.PressAsync("Admit this person");

        await tab.SeeAsync("Admitted kim. Now give them a role.");
        await tab.SeeAsync("Nobody is waiting.");
        Assert.Contains(new StaffMember("kim", Roles.None, "s-1", LockedOut: false), Users.List(Portal.Administrator));
    }

    [Fact]
    public async Task Only_users_without_a_subject_are_offered_and_each_with_their_roles()
    {
        Users.Change(Portal.Administrator, "ada", Roles.Administrator, "s-0");
        var tab = await AsAdministratorAsync("/ops/users");

        await tab.PressAsync("Admit…");
        Assert.Equal(
            ["A new user, without a role", "olive (roles: Operator)", "sam (roles: Supervisor)"],
            tab.Texts("option")
        );
        await tab.FillAsync("Admit as", "sam");
        await tab.PressAsync("Admit this person");

        await tab.SeeAsync("That person now signs in as sam.");
        Assert.Equal("sam", Users.FindExternal("s-1").UserName);
    }

    [Fact]
    public async Task A_dismissed_attempt_goes_and_takes_its_open_form_along()
    {
        var tab = await AsAdministratorAsync("/ops/users");
        await tab.PressAsync("Admit…");

        await tab.PressAsync("Dismiss");

        await tab.SeeAsync("Nobody is waiting.");
        Assert.DoesNotContain("Admit this person", tab.Buttons);
        Assert.False(Users.IsLinked("s-1"));
    }
}
