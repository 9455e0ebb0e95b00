using IndexPortal.Operations.Access;
using IndexPortal.Web.Tests.Ops.Support;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The pages of users, of one's own account and of the audit log.</summary>
public sealed class StaffPageTests : PageTest
{
    [Fact]
    public async Task An_administrator_adds_a_user_and_changes_their_roles()
    {
        var tab = await AsAdministratorAsync("/ops/users");
        await tab.FillAsync("User name", "olive");
        await tab.PressAsync("Add");
        await tab.SeeAsync("There is already a user 'olive'.");
        await tab.FillAsync("User name", " kim ");
        await tab.PressAsync("Add");
        await tab.SeeAsync("The password of kim is");

        await tab.ToggleAsync("Supervisor", group: "Roles of kim");
        await tab.ToggleAsync("Operator", group: "Roles of kim");

        await tab.SeeAsync("Changed the roles of kim.");
        var kim = Portal.Get<Users>().List(Portal.Administrator).Single(member => member.Name == "kim");
        Assert.Equal(Roles.Supervisor, kim.Roles);
    }

    [Fact]
    public async Task The_only_administrator_keeps_the_role_and_can_reset_only_the_others_passwords()
    {
        var tab = await AsAdministratorAsync("/ops/users");

        await tab.ToggleAsync("Administrator", group: "Roles of ada");
        await tab.SeeAsync("ada is the only administrator.");
        Assert.Single(tab.All("[aria-label='Roles of ada'] input[checked]"));

        Assert.Equal(["Reset and unlock", "Reset and unlock", "Add"], tab.Buttons);
        await tab.PressAsync("Reset and unlock");
        await tab.SeeAsync("The password of olive is");
    }

    [Fact]
    public async Task A_key_is_shown_once_and_can_be_revoked()
    {
        var tab = await AsOperatorAsync("/ops/account");
        await tab.SeeAsync("olive: operator.");

        await tab.FillAsync("What the key is for", "Monitoring");
        await tab.PressAsync("Make a key");
        await tab.SeeAsync("The key is ipk_");
        await tab.PressAsync("Revoke");

        Assert.Equal(["Monitoring | olive | 4 Jun 2024 18:30 | Revoked 4 Jun 2024 18:30"], tab.Rows("API keys"));
        Assert.DoesNotContain("ipk_", tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_password_is_changed_only_with_the_current_one()
    {
        var tab = await AsOperatorAsync("/ops/account");

        await tab.FillAsync("Current password", "a guess");
        await tab.FillAsync("New password", "long enough to be taken");
        await tab.PressAsync("Change");

        await tab.SeeAsync("That is not your current password.");
    }

    [Fact]
    public async Task The_audit_log_is_searched_from_its_first_page_and_its_chain_is_checked()
    {
        Portal.Get<ApiKeys>().Create(Portal.Operator, "Monitoring");
        Portal.Get<ApiKeys>().Create(Portal.Supervisor, "Reports");
        var tab = await AsOperatorAsync("/ops/audit?page=2");

        await tab.SearchAsync("Person, action, subject or reason", "sam");
        await tab.UntilAsync(() => Assert.Single(tab.Rows("Audit log")));
        Assert.Equal("/ops/audit?search=sam", tab.Address);
        Assert.Equal("/ops/audit.csv?search=sam", tab.All("a[download]").Single().GetAttribute("href"));

        await tab.PressAsync("Check the chain");
        await tab.SeeAsync("All 2 entries are intact.");
    }
}
