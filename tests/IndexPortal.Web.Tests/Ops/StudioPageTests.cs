using IndexPortal.Operations.Studio;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>Drafting a rule book, and taking it to approval.</summary>
public sealed class StudioPageTests : PageTest
{
    [Fact]
    public async Task A_step_is_edited_in_the_form_and_the_preview_follows()
    {
        var tab = await DraftChangeAsync();
        Assert.False(tab.CanPress("Saved"));

        await tab.PressAsync("Add a selection step");
        Assert.Equal("1", tab.ValueOf("Place"));
        await tab.FillAsync("Test", "where");
        await tab.FillAsync("Expression", "prize >= 45");
        await tab.PressAsync("Apply");
        await tab.SeeAsync("it needs the column 'prize'");
        Assert.False(tab.CanPress("Open the consultation"));

        await EditYamlAsync(tab, "prize >= 45", "price <= 60");
        await tab.UntilAsync(() =>
            Assert.Equal(["Birch", "Cedar", "Dogwood"], tab.Texts("[aria-label=Constituents] td:first-child").Order())
        );
        await tab.PressAsync("Save");
        Assert.Contains("price <= 60", Saved().Yaml, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Leaving_the_page_saves_the_draft()
    {
        var tab = await DraftChangeAsync();
        await EditYamlAsync(tab, "count: 3", "count: 2");

        await tab.GoAsync("/ops/studio");

        await tab.UntilAsync(() => Assert.DoesNotContain("Save", tab.Buttons));
        Assert.Contains("count: 2", Saved().Yaml, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_draft_is_not_saved_over_what_someone_else_saved_meanwhile()
    {
        var tab = await DraftChangeAsync();
        await EditYamlAsync(tab, "count: 3", "count: 2");
        var theirs = Saved().Yaml.Replace("count: 3", "count: 4", StringComparison.Ordinal);
        Portal.Get<StudioDesk>().Save(Portal.Operator, Saved().Id, Saved().Revision, theirs);
        await tab.RefreshAsync();

        await tab.PressAsync("Save");

        await tab.SeeAsync("Someone has saved this draft since you opened it.");
        Assert.Contains("count: 2", tab.ValueOf("The rule book"), StringComparison.Ordinal);
        Assert.Equal(theirs, Saved().Yaml);
    }

    [Fact]
    public async Task A_back_test_waits_for_its_turn_and_can_be_cancelled()
    {
        var tab = await DraftChangeAsync();

        await tab.PressAsync("Run the back-test");
        await tab.SeeAsync("Waiting for its turn");
        await tab.PressAsync("Cancel the back-test");

        await tab.SeeAsync("It was cancelled.");
    }

    [Fact]
    public async Task A_new_index_goes_from_its_draft_through_a_consultation_to_approval()
    {
        var tab = await DraftCopyAsync();
        await tab.FillAsync("Reasons and expected impact, for the public", "A second index.");
        await tab.FillAsync("Days for comments", "0");
        await tab.PressAsync("Open the consultation");
        await tab.SeeAsync("Back-test the draft as it now stands first");
        await tab.PressAsync("Run the back-test");
        await Portal.RunJobsAsync();
        await tab.RefreshAsync();
        await tab.SeeAsync("Review by review");
        await tab.PressAsync("Open the consultation");
        await tab.SeeAsync("Informal: the public page took no comments.");

        await tab.FillAsync("Comment from", "A fund");
        await tab.FillAsync("What they said", "Three is few.");
        await tab.PressAsync("Record it");
        await tab.SeeAsync("A fund 4 Jun 2024 18:30, recorded by olive Three is few.");
        await tab.FillAsync("Summary of the comments, for the public", "One fund found it narrow.");
        await tab.PressAsync("Publish the summary and submit");
        await tab.SeeAsync("It is with the supervisor.");
        Assert.DoesNotContain("Approve", tab.Buttons);

        var supervisor = await AsSupervisorAsync(tab.Address);
        await supervisor.FillAsync("Comment", "Sound.");
        await supervisor.PressAsync("Approve");
        await supervisor.SeeAsync("Stage: Approved sam: Sound.");
        Assert.Equal(
            ["Draft", "Impact analysis", "Consultation", "Approved and announced"],
            supervisor.Texts(".stages .done")
        );
    }

    [Fact]
    public async Task A_withdrawn_proposal_can_be_drafted_again()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/studio");
        Assert.False(tab.CanPress("Propose to cease it"));
        await tab.FillAsync("Index", "top");
        await tab.PressAsync("Propose to cease it");
        await tab.SeeAsync("This publishes the proposal.");

        await tab.FillAsync("Why", "Too early.");
        await tab.PressAsync("Withdraw");
        await tab.PressAsync("Draft it again");

        await tab.SeeAsync("Proposal 2, by olive.");
    }

    [Fact]
    public async Task A_supervisor_reads_a_draft_but_cannot_start_or_edit_one()
    {
        await DraftChangeAsync();

        var tab = await AsSupervisorAsync("/ops/studio");
        Assert.Empty(tab.Buttons);
        await tab.FollowAsync("No. 1");

        await tab.SeeAsync("count: 3");
        Assert.Empty(tab.Buttons);
    }

    private static async Task EditYamlAsync(Tab tab, string from, string to)
    {
        await tab.PressAsync("Edit as YAML");
        await tab.FillAsync("The rule book", tab.ValueOf("The rule book").Replace(from, to, StringComparison.Ordinal));
    }

    private Proposal Saved() => Portal.Get<StudioDesk>().Get(Portal.Operator, id: 1).Proposal;

    private async Task<Tab> DraftChangeAsync()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/studio");
        await tab.FillAsync("Index", "top");
        await tab.PressAsync("Draft a change");
        await tab.SeeAsync("Constituents on 4 Jun 2024");
        return tab;
    }

    private async Task<Tab> DraftCopyAsync()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/studio");
        await tab.PressAsync("Start the draft");
        await tab.SeeAsync("Choose a rule book to start from.");
        await tab.FillAsync("Start from", "top");
        await tab.FillAsync("Name", "Second");
        await tab.FillAsync("Id", "second");
        await tab.FillAsync("Codes start with", "SEC");
        await tab.PressAsync("Start the draft");
        await tab.SeeAsync("Constituents on 4 Jun 2024");
        return tab;
    }
}
