using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>What a delivery changed, and withdrawing it.</summary>
public sealed class DeliveryPageTests : PageTest
{
    private const string Subject = "Only this id, currency, country or exchange";

    [Fact]
    public async Task A_withdrawn_value_links_to_its_withdrawal_and_is_left_out_when_it_is_sent_again()
    {
        var tab = await OpenDeliveryAsync();
        await tab.SearchAsync(Subject, "A");
        await tab.UntilAsync(() => Assert.Single(tab.Rows("Changes")));
        Assert.Equal(["Alder A Close, 5 Jun 2024 | None | 1000 | 100 +900.00% | Withdraw…"], tab.Rows("Changes"));
        await tab.PressAsync("Withdraw…");
        await tab.SeeAsync("You are withdrawing the close of A on 2024-06-05, given as 1000. Unless a later delivery");
        await tab.PressAsync("Withdraw this value");
        await tab.SeeAsync("Give a reason");
        await tab.FillAsync("Reason", "Ten times too large.");
        await tab.PressAsync("Withdraw this value");
        await tab.SeeAsync("It takes back data of delivery 2.");
        await tab.FollowAsync("delivery 2");
        await tab.SeeAsync("Partly withdrawn Delivery 3 takes back some of its values.");

        await tab.GoAsync("/ops/deliveries/upload");
        tab.Upload("prices.csv", Prices(June(5), June(5), "B=50 A=1000"));
        await tab.SeeAsync("What was withdrawn before is not used: the close of A on 2024-06-05 (1000)");
        await tab.PressAsync("Load");
        await tab.SeeAsync("Applied as data version 4.");
        await tab.SeeAsync("What was withdrawn before is not used");
    }

    [Fact]
    public async Task A_whole_delivery_is_withdrawn_and_the_list_says_what_became_of_each()
    {
        var tab = await OpenDeliveryAsync();
        await tab.PressAsync("Withdraw the delivery…");
        await tab.PressAsync("Keep it");
        Assert.DoesNotContain("Withdraw all of it", tab.Buttons);
        await tab.PressAsync("Withdraw the delivery…");
        await tab.FillAsync("Reason", "The wrong file.");
        await tab.PressAsync("Withdraw all of it");
        await tab.SeeAsync("It takes back data of delivery 2.");
        Assert.Equal(["Withdraw the delivery…", "Search"], tab.Buttons);

        await Portal.DeliverAsync("prices.csv", "date,id\n2024-06-05,A");
        await tab.GoAsync("/ops/deliveries");

        await tab.SeeAsync("prices.csv");
        Assert.Equal(["Refused", "Applied", "Withdrawn", "Applied"], tab.Texts("[aria-label=Deliveries] .tag"));
        await tab.FollowAsync("No. 4");
        await tab.SeeAsync("Refused: none of it was applied.");
        Assert.Empty(tab.Buttons);
    }

    [Fact]
    public async Task A_supervisor_can_search_a_delivery_but_not_withdraw_it()
    {
        await OpenDeliveryAsync();
        var tab = await AsSupervisorAsync("/ops/deliveries/2");
        Assert.Equal(["Search"], tab.Buttons);

        await tab.SearchAsync(Subject, "a");
        await tab.SeeAsync("It changed nothing about 'a'.");
        await tab.GoAsync("/ops/deliveries/2?page=2");
        await tab.SeeAsync("There are no more changes.");
    }

    private async Task<Tab> OpenDeliveryAsync()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), "A=1000 B=50");
        return await AsOperatorAsync("/ops/deliveries/2");
    }
}
