using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>A draft's forms on the preview's data.</summary>
public sealed class StudioFormPageTests : PageTest
{
    [Fact]
    public async Task A_threshold_shows_what_it_removes_as_it_is_typed_and_the_preview_agrees()
    {
        var tab = await DraftChangeAsync();
        await tab.SeeAsync("Take the best · 5.2 · lets through 3 of 5");
        await tab.PressAsync("Add a selection step");
        await tab.SeeAsync("Country · text · 100% covered");
        await tab.FillAsync("Field", "price");

        // Elm is worth 10 of 250, and Dogwood 40.
        await tab.FillAsync("Value", "40");
        await tab.SeeAsync("5 companies reach this step on 4 Jun 2024. It removes 1, with 4.0% of their");
        await tab.FillAsync("Value", "45");
        await tab.SeeAsync("It removes 2, with 20.0% of their free-float weight. That leaves 3.");
        Assert.Equal(["€45"], tab.Texts(".histogram b"));
        await tab.PressAsync("Apply");

        await tab.SeeAsync("Screen companies out · Selection · lets through 3 of 5");
        await tab.UntilAsync(() => Assert.EndsWith("2 | 3", tab.Rows("Funnel")[1], StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_change_is_tried_on_the_running_constituents_and_a_category_offers_its_values()
    {
        var tab = await DraftChangeAsync();
        await tab.PressAsync("Add a selection step");
        await tab.SeeAsync("Country · text · 100% covered");

        await tab.FillAsync("Field", "country");
        await tab.SeeAsync("DE (2) FR (3)");
        await tab.FillAsync("Value", "DE");
        await tab.FillAsync("Applies to", "constituents");

        // Of the three French companies, only Alder is a constituent.
        await tab.SeeAsync("It removes 1, with 40.0% of their free-float weight.");
    }

    [Fact]
    public async Task A_derived_series_and_following_shares_are_set_in_forms()
    {
        var tab = await DraftChangeAsync();

        await tab.PressAsync("Add a series");
        await tab.FillAsync("Code", "TOPS");
        await tab.FillAsync("Name", "Short");
        await tab.FillAsync("Kind", "leveraged");
        await tab.SeeAsync("Still needed: “Follows”.");
        await tab.FillAsync("Follows", "TOP");
        await tab.FillAsync("Leverage", "-1");
        await tab.FillAsync("Interest rate", "ESTR");
        await tab.FillAsync("A year has", "360");
        await tab.PressAsync("Apply");
        await tab.PressAsync("Edit: Members and shares between reviews");
        await tab.ToggleAsync("Follow share counts");
        await tab.FillAsync("Announce changes from", "5");
        await tab.SeeAsync("A change of 5% or more in the free float shares is announced.");
        await tab.PressAsync("Apply");
        await tab.PressAsync("Save");

        var yaml = Portal.Get<StudioDesk>().Get(Portal.Operator, id: 1).Proposal.Yaml;
        Assert.Contains(
            "kind: leveraged, code: TOPS, name: Short, factor: -1, of: TOP",
            yaml,
            StringComparison.Ordinal
        );
        Assert.Contains("days}\n  follow_shares: {announce_from: 5%}\n", yaml, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_parent_is_set_changed_and_removed_in_its_form()
    {
        var tab = await DraftChangeAsync();
        await tab.SeeAsync("Top is shown alone.");

        await tab.PressAsync("Edit: Parent");
        await tab.FillAsync("Name", "All five");
        await tab.PressAsync("Add a step");
        await tab.SeeAsync("The companies that pass these steps, at free-float weights, which we calculate.");
        await tab.PressAsync("Apply");
        var own = (await SaveAsync(tab)).Read().Parent;
        Assert.Equal((ParentKind.Universe, "All five"), (own.Kind, own.Name));

        await tab.PressAsync("Edit: Parent");
        Assert.Equal(["Step 1 Start from what can be bought"], tab.Texts(".fold"));
        await tab.PressAsync("Remove step 1");
        await tab.PressAsync("Add a delivered series");
        await tab.FillAsync("Name in the levels table", "World");
        await tab.FillAsync("Currency", "EUR");
        await tab.PressAsync("Apply");
        await tab.SeeAsync("The delivered levels of World.");
        Assert.Equal(ParentKind.Levels, (await SaveAsync(tab)).Read().Parent.Kind);

        await tab.PressAsync("Edit: Parent");
        await tab.PressAsync("Remove delivered series 1");
        await tab.FillAsync("Name", "");
        await tab.PressAsync("Apply");
        Assert.Null((await SaveAsync(tab)).Read().Parent);
    }

    [Fact]
    public async Task A_forms_edit_is_one_step_of_undo_and_an_open_form_cannot_write_to_another_text()
    {
        var tab = await DraftChangeAsync();
        await tab.PressAsync("Add a selection step");
        await tab.FillAsync("Field", "price");
        await tab.FillAsync("Value", "60");
        Assert.False(tab.CanPress("Undo"));
        await tab.PressAsync("Apply");
        await tab.SeeAsync("lets through 1 of 5");

        await tab.PressAsync("Edit");
        await tab.FillAsync("Section", "Never applied");
        await tab.PressAsync("Undo");
        await tab.SeeAsync("Take the best · 5.2 · lets through 3 of 5");
        Assert.DoesNotContain("Apply", tab.Buttons);
        Assert.Contains("Saved", tab.Buttons);

        await tab.PressAsync("Edit TOP");
        await tab.PressAsync("Redo");
        await tab.SeeAsync("lets through 1 of 5");
        Assert.DoesNotContain("Apply", tab.Buttons);
        var yaml = (await SaveAsync(tab)).Texts[0].Yaml;
        Assert.Contains("field: price, at_least: 60}", yaml, StringComparison.Ordinal);
        Assert.DoesNotContain("Never applied", yaml, StringComparison.Ordinal);

        // An edit after an undo starts from the older text, and ends what could be redone.
        await tab.PressAsync("Undo");
        await tab.PressAsync("Edit");
        await tab.FillAsync("Section", "First");
        await tab.PressAsync("Apply");
        Assert.False(tab.CanPress("Redo"));
        Assert.DoesNotContain("field: price", (await SaveAsync(tab)).Texts[0].Yaml, StringComparison.Ordinal);
    }

    private async Task<RuleBookFile> SaveAsync(Tab tab)
    {
        await tab.PressAsync("Save");
        return RuleBookDraft.File(Portal.Get<StudioDesk>().Get(Portal.Operator, id: 1).Proposal.Yaml);
    }

    private async Task<Tab> DraftChangeAsync()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/studio");
        await tab.FillAsync("Index", "top");
        await tab.PressAsync("Draft a change");
        await tab.SeeAsync("Constituents on 4 Jun 2024");
        return tab;
    }
}
