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
