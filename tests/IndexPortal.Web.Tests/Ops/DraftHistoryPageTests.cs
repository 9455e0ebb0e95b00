using IndexPortal.Operations.Access;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>A draft's undo, history and variants, as an operator works them.</summary>
public sealed class DraftHistoryPageTests : PageTest
{
    private const string Address = "/ops/studio/1";
    private const string Editor = "The rule book";

    private StudioDesk Studio => Portal.Get<StudioDesk>();

    private Proposal Saved => Studio.Get(Portal.Operator, id: 1).Proposal;

    private DraftHistory History => Portal.Get<HistoryDesk>().Get(Portal.Operator, id: 1);

    [Fact]
    public async Task A_broken_text_is_kept_aside_on_leaving_and_one_press_goes_back_from_it()
    {
        var tab = await OpenDraftAsync();
        await TypeAsync(tab, "count: 3", "cont: 3");
        await tab.SeeAsync("Line 23: 'selection' needs 'count', and has 'cont'.");

        tab = await LeaveAndComeBackAsync(tab);

        Assert.Equal(Saved.BaseYaml, Saved.Yaml);
        await tab.SeeAsync("A text of olive's is kept aside as revision 2.");
        await tab.PressAsync("Edit that text");
        await tab.PressAsync("Save");
        await tab.SeeAsync("This text cannot be read as a rule book. Revision 1 can.");
        await tab.PressAsync("Back to the last revision that reads");

        await tab.SeeAsync("Restored revision 1 olive, 4 Jun 2024 18:30 Reads The draft");
        await tab.SeeAsync("Constituents on 4 Jun 2024");
        Assert.Equal(Saved.BaseYaml, Saved.Yaml);
    }

    [Fact]
    public async Task Undo_reaches_what_was_saved_earlier_and_the_history_shows_and_restores_it()
    {
        var tab = await OpenDraftAsync(savedFirst: "count: 2");

        await tab.PressAsync("Undo");
        Assert.Equal(Saved.BaseYaml, tab.ValueOf(Editor));
        Assert.False(tab.CanPress("Undo") || tab.CanPress("Restore revision 1"));
        await tab.PressAsync("Redo");
        Assert.Equal(Saved.Yaml, tab.ValueOf(Editor));

        await tab.PressAsync("Show revision 2");
        Assert.Contains("count: 3", Assert.Single(tab.Texts(".diff .down")), StringComparison.Ordinal);
        Assert.Equal("23", Assert.Single(tab.All(".diff .up")).GetAttribute("data-line"));
        await tab.PressAsync("Restore revision 1");
        await tab.UntilAsync(() => Assert.Equal(Saved.BaseYaml, tab.ValueOf(Editor)));
    }

    [Theory]
    [InlineData("Take theirs", "count: 4", "count: 2")]
    [InlineData("Replace it with mine", "count: 2", "count: 4")]
    public async Task Of_two_writers_the_second_chooses_and_both_texts_are_kept(string choice, string wins, string kept)
    {
        var tab = await OpenDraftAsync();
        await TypeAsync(tab, "count: 3", "count: 2");
        Studio.Save(Portal.Hire("otto", Roles.Operator), 1, Saved.Revision, With("count: 4"));
        await tab.RefreshAsync();
        await tab.SeeAsync("otto has saved another text while you were editing.");

        await tab.PressAsync(choice);

        await tab.UntilAsync(() =>
            Assert.Equal((With(wins), true), (tab.ValueOf(Editor), tab.Buttons.Contains("Saved")))
        );
        Assert.Equal(With(wins), Saved.Yaml);
        Assert.Contains(With(kept), new[] { 2, 3 }.Select(TextOf));
    }

    [Fact]
    public async Task A_text_that_is_unsaved_when_its_editor_goes_is_kept_aside()
    {
        var tab = await OpenDraftAsync(savedFirst: "count: 2");
        await tab.PressAsync("Undo");

        Portal.Get<GovernanceDesk>().Withdraw(Portal.Operator, id: 1, "Not now.");
        await tab.RefreshAsync();

        await tab.SeeAsync("Draft it again");
        Assert.True(SpinWait.SpinUntil(() => History.Revisions[0].IsAside, TimeSpan.FromSeconds(45)));
        Assert.Equal(Saved.BaseYaml, TextOf(3));
        Assert.True(tab.CanPress("Draft it again"));
    }

    [Fact]
    public async Task A_variant_is_kept_edited_compared_and_made_the_draft()
    {
        var tab = await OpenDraftAsync();
        await Portal.RunThroughAsync(June(5), "A=110 B=50 C=50 D=40 E=10");
        await tab.FillAsync("Name of a new variant", "<b>Two</b>");
        await tab.PressAsync("Keep as a variant");
        await tab.FollowAsync("<b>Two</b>");
        await tab.SeeAsync("Saving it does not change the draft.");
        await tab.SeeAsync("Constituents on");
        await tab.PressAsync("Edit as YAML");
        await TypeAsync(tab, "count: 3", "count: 2");
        tab = await LeaveAndComeBackAsync(tab);

        await tab.SeeAsync("Compare from");
        await tab.PressAsync("Back-test and compare");
        await Portal.RunJobsAsync();
        await tab.RefreshAsync();

        await tab.SeeAsync("3 Jun 2024 to 5 Jun 2024, price return in EUR");
        await tab.SeeAsync("Parent is not shown. The rule book names none.");
        Assert.Equal(["Draft", "<b>Two</b>", "Running index"], tab.Texts(".comparison .legend li"));
        Assert.Contains("Return | 5.00% | 6.67% | 5.00%", tab.Rows("Figures of the comparison"));
        Assert.Contains("Stocks | 3 | 2 | 3", tab.Rows("Figures of the comparison"));

        await tab.PressAsync("Make it the draft: <b>Two</b>");
        await tab.SeeAsync("Draft is not shown. Its text is newer than this comparison.");
        Assert.Equal(With("count: 2"), Saved.Yaml);
    }

    private static Task TypeAsync(Tab tab, string from, string to) =>
        tab.FillAsync(Editor, tab.ValueOf(Editor).Replace(from, to, StringComparison.Ordinal));

    private string With(string count) => Saved.BaseYaml.Replace("count: 3", count, StringComparison.Ordinal);

    private string TextOf(int number) => Portal.Get<HistoryDesk>().Text(Portal.Operator, id: 1, number);

    /// <summary>
    /// Follows a link, and opens the draft in a new tab. bunit's router cannot go on after a handler that had to wait.
    /// </summary>
    private async Task<Tab> LeaveAndComeBackAsync(Tab tab)
    {
        await tab.GoAsync("/ops/studio");
        await tab.UntilAsync(() => Assert.DoesNotContain("Save", tab.Buttons));
        return await AsOperatorAsync(Address);
    }

    private async Task<Tab> OpenDraftAsync(string savedFirst = null)
    {
        await Portal.StartAsync(Top);
        Studio.Amend(Portal.Operator, "top", cease: false);
        if (savedFirst is not null)
        {
            Studio.Save(Portal.Operator, id: 1, Saved.Revision, With(savedFirst));
        }

        var tab = await AsOperatorAsync(Address);
        await tab.SeeAsync("Constituents on 4 Jun 2024");
        await tab.PressAsync("Edit as YAML");
        return tab;
    }
}
